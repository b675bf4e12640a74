package dev.queuesmith.core.decomposition.internal;

/**
 * Makes the flows of a settled model add up exactly, by passing the work that is admitted down the
 * network. If that takes a bottleneck a hair past its capacity, the sources that are held back
 * anyway admit a hair less.
 */
final class Balance {
  private static final double ROUNDING = 1e-12;
  private static final int MOST_CUTS = 16;
  private static final double LARGEST_CUT = 0.01;

  /** The most times that work is passed round a cycle. */
  private static final int MOST_LAPS = 200;

  private Balance() {}

  /** Balances {@code count} stations, which are in the order of the flow. */
  static void restore(Center[] centers, int count, boolean cyclic) {
    for (int cuts = 0; !Thread.currentThread().isInterrupted(); cuts++) {
      int laps = 1;
      while (pass(centers, count) > 100 * ROUNDING && cyclic && laps < MOST_LAPS) {
        laps++;
      }
      double excess = excess(centers, count);
      if (!(excess > ROUNDING) || cuts == MOST_CUTS) {
        return;
      }
      // Only part of the bottleneck's work may come from those sources, so the cuts grow.
      for (int i = 0; i < count; i++) {
        holdBack(centers[i], Math.min(excess * (1 << cuts), LARGEST_CUT));
      }
    }
  }

  /** Passes the work on, and returns the largest share by which a flow changed. */
  private static double pass(Center[] centers, int count) {
    double change = 0;
    for (int i = 0; i < count; i++) {
      Center center = centers[i];
      if (!center.saturated) {
        double flow =
            Math.min(center.inflow(), pilesUp(center) ? center.flow : center.meanCapacity());
        change = Math.max(change, Math.abs(flow / center.flow - 1));
        center.flow = flow;
      }
    }
    return change;
  }

  /** The largest share by which a station's work exceeds its capacity. */
  private static double excess(Center[] centers, int count) {
    double excess = 0;
    for (int i = 0; i < count; i++) {
      Center center = centers[i];
      if (!pilesUp(center)) {
        excess = Math.max(excess, center.inflow() / center.meanCapacity() - 1);
      }
    }
    return excess;
  }

  private static boolean pilesUp(Center center) {
    return center.saturated || center.isUnstable() || center.isOverrun();
  }

  private static void holdBack(Center center, double cut) {
    if (pilesUp(center)) {
      center.flow *= 1 - Math.min(cut, center.blockedStall());
    } else {
      double less = Math.min(cut * center.admitted, center.refused);
      center.admitted -= less;
      center.refused += less;
    }
  }
}
