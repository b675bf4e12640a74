package dev.queuesmith.core.decomposition.internal;

/**
 * The loss of even arrivals at a station without a buffer. A server that comes free waits for the
 * next arrival, so each job takes it for a whole number of intervals: a service of 1.2 intervals
 * takes two. A chain cannot see this, as its times have no phase.
 */
final class PacedArrivals {
  /** From this standard deviation on, rounding up adds a half. */
  private static final double EVEN_ROUNDING = 0.8;

  /** Gives the logistic distribution a standard deviation of 1. */
  private static final double LOGISTIC = Math.PI / Math.sqrt(3);

  private PacedArrivals() {}

  /** Lowers the flow of a solved chain to what whole intervals allow. */
  static void limit(Center center) {
    double taken = Math.max(0, center.capacity() / center.flow - center.idle);
    double mean = center.outsideRate * taken / center.rate;
    // Blocking comes and goes, which blunts the steps.
    double stalled = center.drain.stall / (1 + center.drain.stall);
    double variance =
        mean * (mean * center.drain.stream.shortScv + center.outsideScv + stalled / 4);
    double intervals = roundedUp(mean * (1 - 1e-9) + center.outsideScv / 2, Math.sqrt(variance));
    double kept = center.servers * center.outsideRate / (intervals * center.flow);
    if (kept < 1) {
      center.flow *= kept;
      center.idle = center.capacity() / center.flow - taken;
      center.admitted *= kept;
      center.refused = 1 - center.admitted;
      center.queueing *= kept;
    }
  }

  /** The mean of a bell-shaped random number after it is rounded up. */
  private static double roundedUp(double mean, double deviation) {
    if (deviation > EVEN_ROUNDING) {
      return mean + 0.5;
    }
    double first = Math.floor(mean) - 7;
    double sum = first;
    for (int k = 0; k < 16; k++) {
      sum += 1 / (1 + Math.exp(LOGISTIC * (first + k - mean) / (deviation + 1e-12)));
    }
    return sum;
  }
}
