package dev.queuesmith.core.decomposition.internal;

/** Reads the queue of a station from its solved chain, in real places, not effective ones. */
final class Occupancy {
  /** The mean number of jobs in the buffer. */
  double queue;

  /** The probability that there is no room. */
  double full;

  /** Reads a station. */
  void read(Center center) {
    queue = 0;
    full = 0;
    if (center.saturated || center.delay) {
      return;
    }
    double queueing = Math.max(0, Math.min(center.queueing, 1 - center.overflowing));
    if (Double.isInfinite(center.buffer)) {
      queue = unlimitedQueue(center, queueing);
      return;
    }
    JumpDiffusion level = center.level;
    spread(center, queueing, scv(center) / (1 - level.absorbedShare + 1e-15));
    // The level of the outages counts by their share of the variance.
    double odds = level.fill * Math.exp(-center.tilt);
    queue += level.absorbedShare * (center.buffer * odds / (odds + (1 - level.fill)) - queue);
    double stopped = 1 - center.unblocked;
    queue = center.running * queue + stopped * center.buffer;
    boolean seenByPoisson = center.outsideRate > 0 && center.outsideScv == 1;
    full = Math.min(1, seenByPoisson ? center.refused : stopped + center.running * full);
  }

  /** The jobs that have finished at a pure delay, and wait there for the end of a link. */
  static double backlog(Link link) {
    Center center = link.to;
    if (center.isOverrun()) {
      return Double.POSITIVE_INFINITY;
    }
    double ahead = 1;
    for (int k = 0; k < center.feeds.size(); k++) {
      ahead += center.feeds.get(k).blocked;
    }
    double inOutages = (1 - center.unblocked) * center.drainOutages.length() * center.meanDrain;
    double load = center.insertedLoad();
    double jobs = (center.refused * ahead * scv(center) + inOutages) * load / (1 - load);
    return jobs * link.flow / center.unhinderedRate;
  }

  private static double scv(Center center) {
    return (center.supply.longScv + center.drain.stream.longScv) / 2;
  }

  /** The mean of Pollaczek and Khinchine. Without any variation, a load of 1 builds no queue. */
  private static double unlimitedQueue(Center center, double queueing) {
    double rate = center.meanSupply;
    double load = rate / center.meanDrain;
    if (load >= 1) {
      boolean steady = scv(center) + center.level.absorbedShare < 1e-6 && load < 1 + 1e-12;
      return steady ? 0 : Double.POSITIVE_INFINITY;
    }
    double outages = center.level.absorbedVariance * rate * rate * Math.exp(-center.tilt);
    return (center.running * queueing * scv(center) * load + outages) / (1 - load);
  }

  /**
   * Spreads the time with every server taken over the buffer, geometrically. The ratio is the one
   * that gives the Pollaczek-Khinchine mean if the buffer is unlimited.
   */
  private void spread(Center center, double queueing, double scv) {
    double load = center.supplyRate / center.drain.top;
    double light = Math.min(load, 1 / load);
    double decay = light == 1 ? 0 : Math.log1p((1 - light) / Math.max(scv * light, 1e-100));
    double states = center.buffer + 1;
    double distance = center.buffer / 2;
    double nearEnd = 1 / states;
    if (decay * states > 1e-6) {
      distance = 1 / Math.expm1(decay) - states / Math.expm1(decay * states);
      nearEnd = Math.expm1(-decay) / Math.expm1(-decay * states);
    }
    double atLimit = load > 1 ? nearEnd : nearEnd * Math.exp(-decay * center.buffer);
    double taken = Math.min(1, center.overflowing + queueing);
    queue = queueing * (load > 1 ? center.buffer - distance : distance);
    queue = Math.min(queue + center.overflowing * center.buffer, taken * center.buffer);
    full = center.overflowing + queueing * atLimit;
  }
}
