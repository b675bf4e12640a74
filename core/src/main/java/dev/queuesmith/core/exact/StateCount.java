package dev.queuesmith.core.exact;

import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.network.Topology;

/**
 * Counts the states of a chain without building it, in one pass over the stations.
 *
 * <p>A station hands its successors the number of its states with b servers blocked, as a multiple
 * of those with none. A full station counts every order in which these servers can wait for it. The
 * count is exact where no station has two successors. At a split each successor counts as if it
 * could block all the servers, so the count is somewhat too high.
 */
final class StateCount {
  /** Stands for any count from here up. */
  static final double COUNTLESS = 1e100;

  private StateCount() {}

  static double of(Network network, Design design) {
    Topology topology = network.topology();
    double[][] withBlocked = new double[network.size()][];
    double states = 1;
    for (int k = 0; k < network.size() && states < COUNTLESS; k++) {
      int j = topology.order(k);
      Station station = network.station(j);
      double[] orders = {1};
      boolean reached = station.isSource();
      for (int at = topology.firstInArc(j); at < topology.firstInArc(j + 1); at++) {
        int arc = topology.inArc(at);
        if (design.onwardShare(arc) > 0 && withBlocked[topology.source(arc)] != null) {
          orders = interleave(orders, withBlocked[topology.source(arc)]);
          reached = true;
        }
      }
      if (reached) {
        double[] own = ownStates(station, design.servers(j), design.buffer(j), sum(orders));
        states *= own[0] * Phases.ofArrivals(station).count();
        for (int blocked = own.length - 1; blocked >= 0; blocked--) {
          own[blocked] /= own[0];
        }
        withBlocked[j] = own;
      }
    }
    return states < COUNTLESS ? Math.rint(states) : COUNTLESS;
  }

  /** A station's states by the number of its servers that are blocked. */
  private static double[] ownStates(Station station, int servers, int buffer, double whenFull) {
    int modes = Phases.modes(station);
    double[] states = new double[servers + 1];
    double spreads = 1; // The ways to spread the working servers over their modes.
    double withIdleServer = 0;
    for (int working = 0; working <= servers; working++) {
      states[servers - working] =
          station.saturated() ? spreads : withIdleServer + spreads * (buffer + whenFull);
      withIdleServer += spreads;
      spreads = spreads * (working + modes) / (working + 1);
    }
    return states;
  }

  /** The ways to queue t servers of two groups, given the ways for each group alone. */
  private static double[] interleave(double[] first, double[] second) {
    if ((long) first.length * second.length > 10_000_000) {
      return new double[] {COUNTLESS};
    }
    double[] both = new double[first.length + second.length - 1];
    for (int a = 0; a < first.length; a++) {
      double binomial = 1;
      for (int b = 0; b < second.length; b++) {
        both[a + b] += binomial * first[a] * second[b];
        binomial = binomial * (a + b + 1) / (b + 1);
      }
    }
    return both;
  }

  private static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }
}
