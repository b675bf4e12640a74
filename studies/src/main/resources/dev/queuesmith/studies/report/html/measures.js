// Figures of a whole network: {evaluator, values, halfWidths}, the last two by measure.

/** `better` is 1 if more is better, and -1 if less is. A `shape` needs no evaluator. */
const MEASURES = {
  throughput: {label: 'throughput', better: 1, meaning: 'jobs out per unit of time'},
  loss: {label: 'loss', better: -1, meaning: 'of arrivals are turned away'},
  wip: {label: 'work in process', better: -1, meaning: 'jobs inside, on average'},
  cycleTime: {label: 'cycle time', better: -1, meaning: 'time inside, on average'},
  totalFullProbability: {label: 'sum of full probabilities', better: -1},
  totalServers: {label: 'servers', plural: true, shape: true},
  totalBuffer: {label: 'buffer places', plural: true, shape: true},
  totalServiceRate: {label: 'total service rate', shape: true},
  cost: {label: 'cost', better: -1},
  profit: {label: 'profit', better: 1},
  holdingCost: {label: 'holding cost', better: -1},
  stations: {label: 'stations', plural: true, shape: true},
};

function measureTitle(measure) {
  return capitalized(MEASURES[measure].label);
}

function measureText(measure, value, digits) {
  return measure === 'loss' && Number.isFinite(value)
    ? number(100 * value, digits ?? 3) + '%'
    : number(value, digits);
}

function goalText(objectives) {
  return listed(
    objectives.map(
      ({measure, maximized}) => `${maximized ? 'maximise' : 'minimise'} ${MEASURES[measure].label}`,
    ),
  );
}

/** A figure, with half its 95% interval if it was simulated. */
function figure(figures, measure, digits) {
  const value = figures.values[measure];
  const halfWidth = figures.halfWidths[measure];
  return [
    measureText(measure, value, digits),
    halfWidth > 0 &&
      Number.isFinite(value) && [
        ' ',
        html('small', `±\u00a0${measureText(measure, halfWidth, 2)}`),
      ],
  ];
}

function source(figures) {
  if (figures.settled === false) return `${figures.evaluator}, which has not settled`;
  const simulated = figures.halfWidths.throughput > 0;
  return figures.evaluator + (simulated ? ', with 95% intervals' : '');
}

/** A change in percent; that of a loss in percentage points, and one from zero as an amount. */
function difference(measure, before, after) {
  const sign = after < before ? '−' : '+';
  if (before === after) return '0%';
  if (!Number.isFinite(after - before)) return after < before ? 'lower' : 'higher';
  if (measure !== 'loss') return relativeChange(before, after) || sign + number(Math.abs(after));
  return `${sign}${number(100 * Math.abs(after - before), 2)} points`;
}

/** A change as a badge that says whether it is for the better. */
function changeBadge(measure, before, after) {
  const text = difference(measure, before, after);
  if (text === '0%') return badge('plain', 'no change');
  const gain = Math.sign(after - before) * (MEASURES[measure].better ?? 0);
  return badge(gain > 0 ? 'good' : gain < 0 ? 'doubt' : 'plain', text);
}

/** "throughput rises from 3.9 to 4.8". */
function changeClause(measure, before, after) {
  const [from, to] = [before, after].map(figures => figures.values[measure]);
  const {label, plural} = MEASURES[measure];
  const verb = stem => `${label} ${stem}${plural ? '' : 's'}`;
  const [old, now] = [from, to].map(value => measureText(measure, value));
  return old === now
    ? `${verb('stay')} at ${now}`
    : `${verb(to > from ? 'rise' : 'fall')} from ${old} to ${now}`;
}

/** A measure in large figures, and how it differs from `before` if that is given. */
function measureTile(measure, figures, before) {
  const value = figures.values[measure];
  const was = before?.values[measure];
  const meaning = value === Infinity ? 'a queue grows without end' : MEASURES[measure].meaning;
  return tile(
    measureTitle(measure),
    figure(figures, measure),
    before ? [changeBadge(measure, was, value), ` from ${measureText(measure, was)}`] : meaning,
  );
}

function bottleneckTile({bottleneck}) {
  const element = tile(
    'Bottleneck',
    named(shortened(bottleneck.id, 40)),
    `busy ${percent(bottleneck.busy)} of the time`,
  );
  element.classList.add('bottleneck');
  return element;
}

/** Two sets of figures side by side, each under its title and its evaluator. */
function comparisonTable(measures, [firstTitle, first], [secondTitle, second], lastField) {
  const heading = (title, figures) => [title, html('small', `by ${figures.evaluator}`)];
  return html(
    'div.comparison',
    table(
      [
        {title: 'Measure', text: true, cell: measureTitle},
        {title: heading(firstTitle, first), cell: measure => figure(first, measure)},
        {title: heading(secondTitle, second), cell: measure => figure(second, measure)},
        lastField ?? {
          title: 'Change',
          cell: m => changeBadge(m, first.values[m], second.values[m]),
        },
      ],
      measures,
    ),
  );
}
