package dev.queuesmith.core.decomposition;

import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Station;

/**
 * A station in the present design, with the latest solution of its chain. Repairs and immediate
 * repeats of a service are part of its service time.
 */
final class Node {
  /** A repair that lasts for many jobs adds less to the short-term variability than to the scv. */
  private static final double LONG_REPAIRS = 0.67;

  final double outsideRate;
  final double outsideScv;
  final boolean saturated;
  private final double ownScv;
  private final double availability;
  private final double repairScvPerRate;
  private final double repairTime;

  /** The links that bring work from earlier stations. */
  final Links feeds;

  /** The links that bring work back from later stations. */
  final Links returns;

  /** The links that take work away. */
  final Links outlets;

  /** The servers as the drain of the chain, by how many hold a job. */
  final Pool drain = new Pool();

  /** The variability of the arrivals while there is room. */
  final Stream supply = new Stream();

  /** The variability of the service alone. */
  final Stream service = new Stream();

  final Pauses starving = new Pauses();
  final Pauses blocking = new Pauses();

  int servers;
  int buffer;
  double rate;
  double scv;
  double shortCv;

  /** The square root of the servers: the scale on which the number in use fluctuates. */
  double width;

  /** The servers that feed the station. */
  double feeders;

  /** The width of the servers that feed the station. */
  double supplyWidth;

  /** The places that can store work for this station's servers, or room for its feeders. */
  double places;

  /** The services that a job has in a row. */
  double repeats;

  /** Whether any work reaches the station in this design. */
  boolean used;

  /** Whether more rework comes back than the station can pass on. */
  boolean jammed;

  /** Whether it sends work back, so that its flow is needed before it is solved. */
  boolean reworks;

  /** How far the drain slows as a queue forms, having used up the room downstream. */
  double slowing;

  /** The drain's variability that comes from rare pauses, which govern a seldom full buffer. */
  double tailScv;

  /** The buffer after {@link Stretch}. */
  double length;

  /** The rate of arrivals while there is room. */
  double supplyRate;

  /** The part of it that comes back from later stations. */
  double reworkRate;

  /** The jobs that leave for another station or the exit, per unit of time. */
  double flow;

  /** The mean number of servers without a job. */
  double idle;

  /** The probability that every server is taken and no job is blocked for this station. */
  double queueing;

  /** The probability that a job is blocked for this station. */
  double overflowing;

  /** The share of arrivals that find no room. */
  double refused;

  /** One minus {@link #refused}, without the rounding. */
  double admitted;

  Node(Station station, int arcsIn, int arcsOut) {
    feeds = new Links(arcsIn);
    returns = new Links(arcsIn);
    outlets = new Links(arcsOut);
    outsideRate = station.arrivalRate();
    outsideScv = station.arrivalScv();
    saturated = station.saturated();
    ownScv = station.scv();
    availability = station.availability();
    repairScvPerRate = station.breakdowns().map(Breakdowns::scvPerRate).orElse(0.0);
    repairTime = station.breakdowns().map(Breakdowns::meanTimeToRepair).orElse(0.0);
  }

  /** Takes on a design's numbers, and forgets the last design's links and solution. */
  void reset(int servers, int buffer, double serviceRate, double repeatShare) {
    this.servers = servers;
    this.buffer = buffer;
    width = Math.sqrt(servers);
    double leaving = Math.max(1 - repeatShare, 1e-12);
    repeats = 1 / leaving;
    rate = serviceRate * availability * leaving;
    double plainScv = repeatShare + leaving * ownScv;
    double repairScv = leaving * repairScvPerRate * serviceRate;
    scv = plainScv + repairScv;
    shortCv = Math.sqrt(plainScv + repairScv / (1 + LONG_REPAIRS * repairTime * rate));
    service.setRenewal(scv);
    feeds.clear();
    returns.clear();
    outlets.clear();
    starving.clear();
    used = false;
    jammed = false;
    reworks = false;
    flow = 0;
    refused = 0;
    admitted = 0;
  }

  /** Whether other stations send work here. */
  boolean isFed() {
    return !feeds.isEmpty() || !returns.isEmpty();
  }

  /** Whether the queue grows without end. */
  boolean isUnstable() {
    return !saturated && buffer == Station.UNLIMITED && supplyRate >= drain.top;
  }

  /** The most jobs that the servers can finish per unit of time. */
  double capacity() {
    return servers * rate;
  }

  /** The mean number of servers at work. */
  double working() {
    return flow / rate;
  }
}
