package dev.queuesmith.core.network;

import java.util.Arrays;
import java.util.List;

/**
 * The numbers of a network that a search may change: servers, buffers and service rates by station,
 * and shares by arc, numbered as in {@link Topology}.
 *
 * <p>A design is mutable and unchecked, so that a search can try millions without allocating. Get
 * one from {@link Network#design()}; {@link Network#with} checks it and makes it a network again.
 */
public final class Design {
  private final Topology topology;
  private final int[] servers;
  private final int[] buffer;
  private final double[] serviceRate;
  private final double[] share;

  /** The share of each station's finished jobs that is not scrap. It never changes. */
  private final double[] good;

  Design(Topology topology, List<Station> stations) {
    this.topology = topology;
    good = stations.stream().mapToDouble(s -> 1 - s.scrap()).toArray();
    servers = stations.stream().mapToInt(Station::servers).toArray();
    buffer = stations.stream().mapToInt(Station::buffer).toArray();
    serviceRate = stations.stream().mapToDouble(Station::serviceRate).toArray();
    share =
        stations.stream().flatMap(s -> s.next().values().stream()).mapToDouble(s -> s).toArray();
  }

  private Design(Design original) {
    topology = original.topology;
    good = original.good;
    servers = original.servers.clone();
    buffer = original.buffer.clone();
    serviceRate = original.serviceRate.clone();
    share = original.share.clone();
  }

  /** An independent copy. */
  public Design copy() {
    return new Design(this);
  }

  /** The servers at a station. */
  public int servers(int station) {
    return servers[station];
  }

  /** The waiting places at a station, or {@link Station#UNLIMITED}. */
  public int buffer(int station) {
    return buffer[station];
  }

  /** The rate of one server at a station. */
  public double serviceRate(int station) {
    return serviceRate[station];
  }

  /** The share of its source's finished jobs, scrap apart, that takes an arc. It may be 0. */
  public double share(int arc) {
    return share[arc];
  }

  /** The share of a station's finished jobs, scrap apart, that leaves the network. */
  public double exitShare(int station) {
    double left = 1;
    for (int arc = topology.firstArc(station); arc < topology.firstArc(station + 1); arc++) {
      left -= share[arc];
    }
    return left > Station.SHARE_TOLERANCE ? left : 0;
  }

  /**
   * The share of all its source's finished jobs that takes an arc: less than its share, by scrap.
   */
  public double onwardShare(int arc) {
    return share[arc] * good[topology.source(arc)];
  }

  /** The share of all a station's finished jobs that leaves the network as good output. */
  public double outputShare(int station) {
    return exitShare(station) * good[station];
  }

  /** Sets {@link #servers}. */
  public void setServers(int station, int value) {
    servers[station] = value;
  }

  /** Sets {@link #buffer}. */
  public void setBuffer(int station, int value) {
    buffer[station] = value;
  }

  /** Sets {@link #serviceRate}. */
  public void setServiceRate(int station, double value) {
    serviceRate[station] = value;
  }

  /** Sets {@link #share}. */
  public void setShare(int arc, double value) {
    share[arc] = value;
  }

  @Override
  public String toString() {
    return "servers %s, buffers %s, rates %s, shares %s"
        .formatted(
            Arrays.toString(servers),
            Arrays.toString(buffer),
            Arrays.toString(serviceRate),
            Arrays.toString(share));
  }
}
