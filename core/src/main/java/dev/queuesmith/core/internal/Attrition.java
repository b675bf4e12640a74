package dev.queuesmith.core.internal;

import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Topology;
import java.util.Arrays;

/**
 * The outside arrivals that get into a network and are lost there: they give up, or pile up in an
 * unstable queue. A queue loses jobs from outside and jobs from saturated stations in the
 * proportion in which it gets them. It allocates nothing, and serves one thread.
 */
public final class Attrition {
  private final Topology topology;

  /** The share of each station's jobs that arrived from outside. */
  private final double[] fromOutside;

  /** For the designs of a network. */
  public Attrition(Network network) {
    topology = network.topology();
    fromOutside = new double[network.size()];
  }

  /**
   * Their rate.
   *
   * @param figures those of the stations
   * @param admitted the rate of the outside arrivals that get into each station
   */
  public double rate(Design design, Workspace figures, double[] admitted) {
    double rate = 0;
    Arrays.fill(fromOutside, 1);
    for (int k = 0; k < admitted.length; k++) {
      int j = topology.order(k);
      double all = admitted[j];
      double outsiders = admitted[j];
      for (int at = topology.firstInArc(j); at < topology.firstInArc(j + 1); at++) {
        int arc = topology.inArc(at);
        double flow = design.onwardShare(arc) * figures.throughput(topology.source(arc));
        all += flow;
        outsiders += flow * fromOutside[topology.source(arc)];
      }
      fromOutside[j] = all > 0 ? outsiders / all : 0;
      if (Double.isInfinite(figures.wip(j))
          || figures.network().station(j).patience().isPresent()) {
        rate += Math.max(0, all - figures.throughput(j)) * fromOutside[j];
      }
    }
    return rate;
  }
}
