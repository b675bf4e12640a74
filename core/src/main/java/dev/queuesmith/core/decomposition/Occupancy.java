package dev.queuesmith.core.decomposition;

import dev.queuesmith.core.network.Station;

/**
 * Reads the queue of a station from its solved chain, in real places in place of stretched ones.
 */
final class Occupancy {
  /** The mean number of jobs that wait for a server. */
  double queue;

  /** The probability that there is no room. */
  double full;

  /**
   * Spreads the time with every server taken over the buffer, geometrically. The ratio is the one
   * that gives the Pollaczek-Khinchine mean if the buffer is unlimited.
   */
  void read(Node node) {
    if (node.saturated) {
      queue = 0;
      full = 0;
      return;
    }
    double load = node.supplyRate / node.drain.top;
    double scv = (node.supply.longScv + node.drain.stream.longScv) / 2;
    double queueing = Math.max(0, Math.min(node.queueing, 1 - node.overflowing));
    if (node.buffer == Station.UNLIMITED) {
      // Without any variation, a load of exactly 1 builds no queue.
      double atFullLoad = scv < 1e-12 && load < 1 + 1e-12 ? 0 : Double.POSITIVE_INFINITY;
      queue = load < 1 ? queueing * scv * load / (1 - load) : atFullLoad;
      full = 0;
      return;
    }
    double light = Math.min(load, 1 / load);
    double decay = light == 1 ? 0 : Math.log1p((1 - light) / Math.max(scv * light, 1e-100));
    double states = node.buffer + 1.0;
    double distance = node.buffer / 2.0;
    double nearEnd = 1 / states;
    if (decay * states > 1e-6) {
      distance = 1 / Math.expm1(decay) - states / Math.expm1(decay * states);
      nearEnd = Math.expm1(-decay) / Math.expm1(-decay * states);
    }
    double atLimit = load > 1 ? nearEnd : nearEnd * Math.exp(-decay * node.buffer);
    double taken = Math.min(1, node.overflowing + queueing);
    queue = queueing * (load > 1 ? node.buffer - distance : distance);
    queue = Math.min(queue + node.overflowing * node.buffer, taken * node.buffer);
    boolean seenByPoisson = node.outsideRate > 0 && node.outsideScv == 1;
    full = Math.min(1, seenByPoisson ? node.refused : node.overflowing + queueing * atLimit);
  }
}
