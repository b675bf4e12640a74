package dev.queuesmith.problems.reallocation;

/**
 * One pass of the descent over all cuts, from the bottom up.
 *
 * <p>The marginal cost of a route is that of its station plus that of the cut which it reaches. At
 * each cut, flow shifts from dearer routes to the cheapest, and capacity from where it saves least
 * to where it saves most. When nothing shifts, the first-order conditions of the programme hold.
 *
 * <p>A shift of flow between successors touches all stations below them. A cut where it touches m
 * stations takes its turn only about every √m sweeps, which keeps the mean sweep close to linear.
 */
final class GradientSweep {
  /** Shifts that touch up to this many stations are tried in every sweep. */
  private static final double SMALL_SHIFT = 48;

  private final Plan plan;
  private final Layers layers;
  private final Prices prices;
  private final Margins margins;
  private final Shift shift;
  private final StepLengthSearch search;
  private final double[] cutMargin;
  private final int[] bestRoute;
  private final int[] wait;
  private double negligible;

  GradientSweep(Plan plan, Prices prices, Margins margins) {
    this.plan = plan;
    this.prices = prices;
    this.margins = margins;
    layers = plan.layers;
    shift = new Shift(plan, prices, margins);
    search = new StepLengthSearch(shift);
    cutMargin = new double[layers.size];
    bestRoute = new int[layers.size];
    wait = new int[layers.size];
  }

  /** Takes small steps at each cut, or with {@code leaping} long ones. Returns the gain. */
  double run(boolean leaping, double negligibleGain) {
    negligible = negligibleGain;
    search.reset(negligible);
    for (int n = layers.givers.length - 1; n >= 0; n--) {
      int giver = layers.givers[n];
      if (!layers.generates()) {
        shiftCapacity(giver);
      } else if (leaping) {
        leapBypasses(giver);
      } else {
        shiftBypasses(giver);
      }
      price(giver);
      if (leaping ? wait[giver] == 0 : --wait[giver] < 0) {
        wait[giver] = 0;
        shiftRoutes(giver, leaping);
        price(giver);
      }
    }
    return search.gain();
  }

  long work() {
    return shift.work();
  }

  private double margin(int giver, int route) {
    int successor = layers.target[Plan.arcOf(route)];
    return cutMargin[successor]
        + (Plan.isBypass(route) ? margins.byLever(giver) : margins.byLoad(successor));
  }

  /** Finds the cheapest route of a cut, and the cost of one more job through the cut. */
  private void price(int giver) {
    double least = Double.POSITIVE_INFINITY;
    double weighted = 0;
    double total = 0;
    int stride = plan.newLoad[giver] > 0 ? 1 : 2;
    bestRoute[giver] = plan.firstRoute(giver);
    for (int route = plan.firstRoute(giver); route < plan.firstRoute(giver + 1); route += stride) {
      double margin = margin(giver, route);
      if (margin < least) {
        least = margin;
        bestRoute[giver] = route;
      }
      weighted += plan.flow[route] * margin;
      total += plan.flow[route];
    }
    cutMargin[giver] = total > 0 ? weighted / total : least;
  }

  /** Shifts flow between each successor and the new station. The levels below see no change. */
  private void shiftBypasses(int giver) {
    for (int arc = layers.firstArc[giver]; arc < layers.firstArc[giver + 1]; arc++) {
      boolean divert = margins.byLever(giver) < margins.byLoad(layers.target[arc]);
      int from = divert ? Plan.direct(arc) : Plan.bypass(arc);
      if (plan.flow[from] > 0) {
        between(giver, from, from ^ 1);
        search.descend(plan.flow[from]);
      }
    }
  }

  /** Tries to empty or refill each successor, and then all of them at once. */
  private void leapBypasses(int giver) {
    int first = plan.firstRoute(giver);
    int end = plan.firstRoute(giver + 1);
    for (int from = first; from < end; from++) {
      if (plan.flow[from] > 0) {
        between(giver, from, from ^ 1);
        search.leap(plan.flow[from]);
      }
    }
    for (int side = 0; side < 2 && layers.successors(giver) > 1; side++) {
      shift.start(giver);
      for (int from = first + side; from < end; from += 2) {
        shift.addFlow(giver, from, -plan.flow[from]);
        shift.addFlow(giver, from ^ 1, plan.flow[from]);
      }
      search.leap(1);
    }
  }

  private void between(int giver, int from, int to) {
    shift.start(giver);
    shift.addFlow(giver, from, -1);
    shift.addFlow(giver, to, 1);
  }

  /** Shifts flow from each other arc to the cheapest route. */
  private void shiftRoutes(int giver, boolean leaping) {
    int to = bestRoute[giver];
    for (int arc = layers.firstArc[giver]; arc < layers.firstArc[giver + 1]; arc++) {
      int from = dearerRoute(giver, arc);
      if (arc == Plan.arcOf(to) || plan.flow[from] == 0) {
        continue;
      }
      if (leaping) {
        leapBetween(giver, from, to);
        leapBetween(giver, to, from);
      } else if ((margin(giver, from) - margin(giver, to)) * plan.flow[from] > negligible) {
        descendBetween(giver, from, to);
      }
    }
  }

  /** The dearer of the routes of an arc that are in use. */
  private int dearerRoute(int giver, int arc) {
    int direct = Plan.direct(arc);
    int bypass = Plan.bypass(arc);
    if (plan.flow[bypass] == 0 || plan.flow[direct] == 0) {
      return plan.flow[bypass] == 0 ? direct : bypass;
    }
    return margin(giver, direct) > margin(giver, bypass) ? direct : bypass;
  }

  private void descendBetween(int giver, int from, int to) {
    between(giver, from, to);
    shift.spread(bestRoute);
    wait[giver] = (int) Math.sqrt((shift.size() - 1) / SMALL_SHIFT);
    search.descend(plan.flow[from]);
    if (!layers.generates() && plan.flow[from] > 0) {
      between(giver, from, to);
      shift.spread(bestRoute);
      shift.carryCapacity(-1);
      search.descend(plan.flow[from]);
    }
  }

  private void leapBetween(int giver, int from, int to) {
    if (plan.flow[from] > 0) {
      between(giver, from, to);
      shift.spread(bestRoute);
      if (!layers.generates()) {
        shift.carryCapacity(Plan.arcOf(to));
      }
      search.leap(plan.flow[from]);
    }
  }

  /** Shifts capacity to the successor that gains most by it, and between the giver and each. */
  private void shiftCapacity(int giver) {
    int first = layers.firstArc[giver];
    int end = layers.firstArc[giver + 1];
    int best = first;
    for (int arc = first + 1; arc < end; arc++) {
      if (margins.byLever(layers.target[arc]) < margins.byLever(layers.target[best])) {
        best = arc;
      }
    }
    for (int arc = first; arc < end; arc++) {
      if (arc != best && plan.moved[arc] > 0) {
        shift.start(giver);
        shift.addMove(giver, arc, -1);
        shift.addMove(giver, best, 1);
        search.descend(plan.moved[arc]);
      }
      boolean give =
          margins.byLever(layers.target[arc]) + prices.move[giver] < margins.byLever(giver);
      if (give ? !shift.isAtCap(giver) : plan.moved[arc] > 0) {
        shift.start(giver);
        shift.addMove(giver, arc, give ? 1 : -1);
        search.descend(Double.POSITIVE_INFINITY);
      }
    }
  }
}
