package dev.queuesmith.problems.reallocation;

/**
 * Takes a plan to a local optimum of the whole programme. Each round first tries to open and close
 * stations, then follows the analytic derivatives for some {@link GradientSweep sweeps}, and lastly
 * goes on in the direction that those sweeps took. No step raises the cost.
 */
final class PlanDescent {
  private static final int SWEEPS_PER_ROUND = 4;

  /** Stations are opened and closed in one of this many rounds, and before the descent ends. */
  private static final int ROUNDS_PER_LEAP = 6;

  /** The work of settling a station and of solving its cut, in visits. */
  private static final int OVERHEAD = 4;

  private final Plan plan;
  private final Margins margins;
  private final GradientSweep sweep;
  private final Cuts cuts;
  private final Plan earlier;
  private final Plan latest;
  private double cost;
  private int sweeps;

  PlanDescent(Plan plan, Prices prices) {
    this.plan = plan;
    margins = new Margins(plan, prices);
    sweep = new GradientSweep(plan, prices, margins);
    cuts = new Cuts(plan, prices);
    earlier = plan.copy();
    latest = plan.copy();
    cost = margins.refresh();
  }

  /**
   * Descends until a round gains less than a share of the cost.
   *
   * @return false if the limit of work came first
   */
  boolean run(double tolerance, long maxWork) {
    boolean stalled = false;
    for (int round = 1; work() < maxWork; round++) {
      double before = cost;
      double negligible = 0.01 * tolerance * cost / plan.layers.size;
      if (stalled || round % ROUNDS_PER_LEAP == 0) {
        leap(negligible);
      }
      for (int n = 0; n < SWEEPS_PER_ROUND && work() < maxWork; n++, sweeps++) {
        sweep.run(false, negligible);
      }
      cost = margins.refresh();
      extrapolate();
      boolean little = !(before - cost > tolerance * cost);
      if (little && stalled) {
        return true;
      }
      stalled = little;
    }
    return false;
  }

  private void leap(double negligible) {
    cuts.sweep();
    margins.refresh();
    sweep.run(true, negligible);
    sweeps += 2;
  }

  /** Goes on along the line through the ends of the last two rounds, in doubling steps. */
  private void extrapolate() {
    latest.set(plan);
    double best = 0;
    for (double stretch = 0.5; stretch < 1e6; stretch *= 2) {
      double stretched = stretch(stretch);
      if (!(stretched < cost)) {
        break;
      }
      cost = stretched;
      best = stretch;
    }
    cost = stretch(best);
    earlier.set(latest);
  }

  private double stretch(double stretch) {
    stretch(plan.flow, earlier.flow, latest.flow, stretch);
    stretch(plan.moved, earlier.moved, latest.moved, stretch);
    return margins.refresh();
  }

  private static void stretch(double[] into, double[] from, double[] through, double stretch) {
    for (int n = 0; n < into.length; n++) {
      into[n] = Math.max(0, through[n] + stretch * (through[n] - from[n]));
    }
  }

  double cost() {
    return cost;
  }

  int sweeps() {
    return sweeps;
  }

  /** The visits to stations so far. */
  long work() {
    return sweep.work() + (long) OVERHEAD * sweeps * plan.layers.size;
  }
}
