// The page of an optimisation. Most of it shows one design, and follows the choice on the front.

const askedMeasures = distinct(
  [...report.objectives, ...report.constraints].map(aim => aim.measure),
);

/** The measures that the study names, and then those that tell something of this design. */
function tellingMeasures({figures}) {
  const differs = measure => figures.values[measure] !== report.present?.figures.values[measure];
  return distinct([
    ...askedMeasures,
    'throughput',
    ...(figures.values.cost ? ['cost'] : []),
    'cycleTime',
    'wip',
    'loss',
    ...['totalServers', 'totalBuffer', 'totalServiceRate'].filter(differs),
  ]);
}

function subject(design) {
  const draft = report.draftEffort ? 'draft ' : '';
  if (report.objectives.length === 1) return `the ${draft || 'recommended '}design`;
  return `${draft}design ${design.number}${design === report.designs[report.chosen] ? ', the knee' : ''}`;
}

function optimizationHeadline(design) {
  const measures = distinct([...askedMeasures, 'throughput']).slice(
    0,
    Math.max(2, report.objectives.length),
  );
  const state = measure =>
    `${MEASURES[measure].label} ${measureText(measure, design.figures.values[measure])}`;
  const name = subject(design) + (subject(design).includes(',') ? ',' : '');
  if (design.unchanged)
    return `${capitalized(name)} is the present one, with ${listed(measures.map(state))}.`;
  if (!report.present) return `${capitalized(name)} has ${listed(measures.map(state))}.`;
  const extra = design.figures.values.cost - report.present.figures.values.cost;
  const priced = Number.isFinite(extra) && extra !== 0;
  const clauses = measures
    .filter(measure => !priced || measure !== 'cost' || measures.length === 1)
    .map(measure => changeClause(measure, report.present.figures, design.figures));
  if (!priced) return `With ${subject(design)}, ${listed(clauses)}.`;
  const cost = `${number(Math.abs(extra), 6)} ${extra > 0 ? 'more' : 'less'}`;
  return `${capitalized(name)} costs ${cost} than the present one: ${listed(clauses)}.`;
}

function designSummary(design) {
  return [
    html('p.headline', optimizationHeadline(design)),
    html(
      'div.tiles',
      tellingMeasures(design)
        .slice(0, Math.max(4, report.objectives.length))
        .map(measure => measureTile(measure, design.figures, report.present?.figures)),
      bottleneckTile(design),
    ),
    verdict(design),
  ];
}

function designDetails(design) {
  const {present} = report;
  const title = report.objectives.length > 1 ? designTitle(design) : 'Recommended';
  const measures = tellingMeasures(design);
  if (!present) {
    return [
      panel('The network', networkNote(design), networkView(design)),
      timePanel('Where the time goes', design),
      checkPanel(design, measures),
    ];
  }
  return [
    beforeAndAfterPanel(
      ['Present', present],
      [title, design],
      'the recommended design’s bottleneck',
    ),
    columns(
      timePanel('Where the time goes at present', present),
      timePanel(`With ${subject(design)}`, design),
    ),
    columns(
      panel(
        'Before and after',
        'The whole network, as it is and as it would be.',
        comparisonTable(measures, ['Present', present.figures], [title, design.figures]),
      ),
      checkPanel(design, measures),
    ),
  ];
}

function showOptimization({designs, present, objectives, constraints}) {
  [...designs, present].forEach(unpack);
  const summary = withAttributes(html('section.summary'), {'aria-live': 'polite'});
  const [details, stations] = [html('div.stack'), html('div.stack')];
  const fillIn = design => {
    fill(summary, designSummary(design));
    fill(details, designDetails(design));
    fill(stations, stationPanel(design, present));
  };
  fillIn(designs[report.chosen]);
  const conditions =
    constraints.length > 0 ? `, with ${listed(constraints.map(constraintText))}` : '';
  const front =
    objectives.length > 1 &&
    frontPanel(design => {
      // A shorter headline must not pull the front away from under the pointer.
      summary.style.minHeight = `${summary.offsetHeight}px`;
      fillIn(design);
      drawViews();
    });
  showPage(
    [count(report.network.size, 'station'), `Goal: ${goalText(objectives)}${conditions}`],
    summary,
    warningList(report.warnings),
    front,
    details,
    columns(convergencePanel(), agreementPanel()),
    stations,
  );
}

showOptimization(report);
