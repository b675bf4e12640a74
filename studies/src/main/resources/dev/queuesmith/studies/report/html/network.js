// The drawing of a network in one design: its arcs, the ways in and out, and its legend.

function arrowHead([fromX, fromY], [x, y], size) {
  const degrees = (Math.atan2(y - fromY, x - fromX) * 180) / Math.PI;
  return svg('path', {
    class: 'head',
    d: `M0 0L${-size} ${-size / 2}V${size / 2}Z`,
    transform: `translate(${x} ${y}) rotate(${degrees})`,
  });
}

/** A route as cubic curves, each four points, from the station that sends to the one that takes. */
function routeCurves(plan, route) {
  const half = plan.length / 2;
  if (route.from.layer === route.to.layer) {
    const edge = plan.breadth / 2;
    const loop = [
      [0, 0.5],
      [0.7 * plan.box.gap, 0.3],
      [0.7 * plan.box.gap, 1.1],
      [0, 0.85],
    ];
    return [
      loop.map(([out, side], k) => plan.at(k < 2 ? route.from : route.to, half + out, edge * side)),
    ];
  }
  // An arc that leads back docks beside the main flow, on the side where it runs.
  const {path} = route;
  const side = node =>
    path.length > 2 ? plan.sideOf(node, node === path[0] ? path[1] : path.at(-2)) : 1;
  const port = node => (route.back && node.station ? 0.32 * plan.breadth * side(node) : 0);
  const curves = route.path.slice(1).map((next, k) => {
    const node = route.path[k];
    const pull = half + (plan.turns(node, next) ? 1.1 * plan.box.margin : 0.6 * plan.gap);
    return [
      plan.at(node, half, port(node)),
      plan.at(node, pull, port(node)),
      plan.at(next, -pull, port(next)),
      plan.at(next, -half, port(next)),
    ];
  });
  return route.back ? curves.reverse().map(curve => curve.reverse()) : curves;
}

function headSize(plan) {
  return plan.box.gap / 4.6;
}

/** An arc, as wide as its part of the largest flow, with its share unless it takes all jobs. */
function drawRoute(plan, route, design, before, largestFlow) {
  const share = design.shares[route.arc];
  const was = before?.shares[route.arc] ?? share;
  const curves = routeCurves(plan, route);
  const flow = (share * design.rows[route.from.index].throughput) / largestFlow || 0;
  const changed = shareText(was) !== shareText(share);
  // A label sits two thirds of the way along, as arcs that cross do so in the middle.
  const along = k => sum([1, 6, 12, 8].map((weight, p) => weight * curves[0][p][k])) / 27;
  const [x, y] = route.from === route.to ? curves[0][2] : [along(0), along(1)];
  const reached = design.rows[route.from.index].throughput > 0;
  const labelled = reached && (shareText(share) !== '100%' || changed) && plan.box.kind !== 'dots';
  const kind = `${route.back ? ' back' : ''}${flow === 0 ? ' unused' : ''}`;
  return {
    line: svg(
      'g',
      {class: 'arc' + kind},
      svg(
        'title',
        {},
        `${route.from.station.id} → ${route.to.station.id}: ${change(was, share, shareText)}`,
      ),
      svg('path', {
        class: 'line',
        'stroke-width': (1.1 + 1.3 * flow) * Math.max(0.7, headSize(plan) / 9),
        d: curves
          .map(([start, ...rest], k) => `${k === 0 ? 'M' : 'L'}${start}C${rest.join(' ')}`)
          .join(''),
      }),
      arrowHead(...curves.at(-1).slice(2), headSize(plan)),
    ),
    label:
      labelled &&
      svg('text', {x, y: y + 3.5, class: changed ? 'share changed' : 'share'}, shareText(share)),
  };
}

/** The short arrows by which jobs come in and go out. They slant where arcs take the middle. */
function drawDoors(plan, node, row) {
  const half = plan.length / 2;
  const reach = 0.62 * plan.box.gap;
  const door = (sense, crowded, words) => {
    const side = crowded ? -0.3 * plan.breadth : 0;
    const inner = plan.at(node, sense * half, side);
    const outer = plan.at(node, sense * (half + reach), crowded ? side - reach / 2 : 0);
    const [from, to] = sense < 0 ? [outer, inner] : [inner, outer];
    const [x, y] = plan.downwards
      ? [outer[0] + 20, (inner[1] + outer[1]) / 2 + 3]
      : [(inner[0] + 3 * outer[0]) / 4, outer[1] - 7];
    return svg(
      'g',
      {class: 'arc door'},
      svg('path', {class: 'line', d: `M${from}L${to}`}),
      arrowHead(from, to, headSize(plan)),
      words && plan.box.kind === 'cards' && svg('text', {x, y, class: 'share'}, words),
    );
  };
  return [
    node.isSource &&
      door(
        -1,
        node.earlier.length > 0,
        rateText(node.station.saturated ? Infinity : node.station.arrivalRate, 3),
      ),
    row.exit > 0 && door(1, node.later.length > 0, row.exit < 1 && shareText(row.exit)),
  ];
}

/** The arrow by which scrap drops out of a station. */
function drawScrap(plan, node) {
  const {box} = plan;
  const [x, y] = plan.at(node);
  const from = [x + box.width / 2 - 8, y + box.height / 2];
  const to = [from[0], from[1] + 0.7 * box.space];
  const words = `${shareText(node.station.scrap)}${box.kind === 'cards' ? ' scrap' : ''}`;
  return svg(
    'g',
    {class: 'arc door scrap'},
    svg('path', {class: 'line', d: `M${from}L${to}`}),
    arrowHead(from, to, 0.8 * headSize(plan)),
    box.kind !== 'dots' && svg('text', {x: to[0] - 6, y: to[1] - 1, class: 'share'}, words),
  );
}

function networkLegend(plan, graph, compared) {
  const detailed = plan.box.kind !== 'dots';
  return legend(
    ...timeShares.map(key => ['square', COLOURS[key], timeShareName(key)]),
    report.network.scraps && ['arrow', COLOURS.down, 'scrap'],
    ['frame', COLOURS.alarm, 'bottleneck'],
    detailed && ['dot', COLOURS.muted, 'servers'],
    detailed && canBlock && ['slot', COLOURS.muted, 'buffer places'],
    detailed && compared && ['square', COLOURS.good, 'changed'],
    graph.routes.some(route => route.back) && ['dashes', COLOURS.knee, 'leads back'],
  );
}

function drawNetwork(graph, plan, design, before) {
  const nodes = graph.nodes.filter(node => design.rows[node.index]);
  const largestFlow = Math.max(...nodes.map(node => design.rows[node.index].throughput));
  const busiest = design.bottleneck?.id ?? 'none';
  const isBottleneck = node => node.station.id === design.bottleneck?.id;
  const routes = graph.routes
    .filter(route => design.rows[route.from.index] && design.rows[route.to.index])
    .map(route => drawRoute(plan, route, design, before, largestFlow));
  return svg(
    'svg',
    {
      class: `network ${plan.box.kind}`,
      role: 'img',
      viewBox: `0 0 ${plan.width} ${plan.height}`,
      'aria-label': `${count(nodes.length, 'station')}; the bottleneck is ${busiest}`,
    },
    routes.map(route => route.line),
    nodes.map(node => drawDoors(plan, node, design.rows[node.index])),
    nodes.filter(node => node.station.scrap > 0).map(node => drawScrap(plan, node)),
    // The bottleneck comes last, so that nothing covers its flag.
    [...nodes]
      .sort((a, b) => isBottleneck(a) - isBottleneck(b))
      .map(node => drawStation(plan, node, design, before)),
    routes.map(route => route.label),
  );
}

const networkGraph = layeredGraph(report.network);
let lastArrangement = {};

/** The drawing of a design, with what differs from `before` if that is given. */
function networkView(design, before) {
  const element = html('div');
  return view(element, width => {
    if (lastArrangement.width !== width) {
      lastArrangement = {width, plan: bestArrangement(networkGraph, BOXES, width)};
    }
    const {plan} = lastArrangement;
    const drawing = drawNetwork(networkGraph, plan, design, before);
    // A small network is enlarged, as far as it stays within half a screen.
    drawing.setAttribute('width', plan.width * clamp(420 / plan.height, 1, 1.35));
    fill(element, drawing, networkLegend(plan, networkGraph, before));
  });
}

function networkNote(design, centre = 'the bottleneck') {
  const drawn = networkGraph.nodes.length;
  const part =
    drawn < report.network.size
      ? `The network is too large to draw: these are the ${drawn} stations nearest to ${centre}. `
      : '';
  return (
    `${part}Bars show how the servers spend their time, by ${design.figures.evaluator}. ` +
    `Arrows show the share of ${report.network.scraps ? 'good ' : ''}jobs that go each way.`
  );
}

/** A network that can be switched between two designs, each given as [title, design]. */
function beforeAndAfterPanel([beforeTitle, before], [afterTitle, after], centre) {
  const body = html('div');
  const show = index =>
    fill(
      body,
      html('p.note', networkNote(index === 0 ? before : after, centre)),
      index === 0 ? networkView(before) : networkView(after, before),
    );
  show(1);
  return panel('The network', null, tabs([beforeTitle, afterTitle], 1, show), body);
}
