package dev.queuesmith.core.internal;

import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What the servers of a design can do at most, whatever its buffers and its variability. */
public final class Capacity {
  private Capacity() {}

  /** The jobs that a station finishes per unit of time if it is never idle and never blocked. */
  public static double of(Network network, Design design, int station) {
    return design.servers(station)
        * design.serviceRate(station)
        * network.station(station).availability();
  }

  /** Whether a station has room for every job, whatever comes. */
  public static boolean isNeverFull(Network network, Design design, int station) {
    return design.buffer(station) == Station.UNLIMITED
        || design.servers(station) == Station.UNLIMITED
        || network.station(station).saturated();
  }

  /** The flow out of each station if each passed on all that it could. No true flow is higher. */
  public static double[] greatestFlows(Network network, Design design) {
    double[] outside = new double[network.size()];
    double[] capacity = new double[network.size()];
    for (int i = 0; i < outside.length; i++) {
      Station station = network.station(i);
      outside[i] = station.saturated() ? Double.POSITIVE_INFINITY : station.arrivalRate();
      capacity[i] = of(network, design, i);
    }
    double[] flow = new double[network.size()];
    new TrafficEquations(network.topology()).solve(design, outside, capacity, flow);
    Arrays.setAll(flow, i -> Math.min(flow[i], capacity[i]));
    return flow;
  }

  /** A bound on the network's throughput. */
  public static double greatestThroughput(Network network, Design design) {
    double[] flow = greatestFlows(network, design);
    return IntStream.range(0, flow.length).mapToDouble(i -> flow[i] * design.outputShare(i)).sum();
  }
}
