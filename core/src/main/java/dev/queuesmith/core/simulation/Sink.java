package dev.queuesmith.core.simulation;

import static dev.queuesmith.core.simulation.Spans.positivePart;

import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;

/**
 * A station without successors or outside arrivals, which needs no events of its own.
 *
 * <p>Nothing blocks it, and jobs enter in the order in which they ask. With c servers and B places,
 * and D(k) the time of the k-th departure, a job that is the k-th to ask, at time t,
 *
 * <pre>
 * enters at max(t, D(k - c - B))    and starts at max(t, D(k - c))
 * </pre>
 *
 * <p>A job counts as served once its times are known. The time integrals follow the clock.
 */
final class Sink {

  private final Durations service;
  private final int serverCount;
  private final int buffer;

  /** When each server is next free, as the bits of that time with the server in the last few. */
  private final Tournament servers;

  private final long serverMask;

  /** The last B + 1 departures or more, in a ring. The latest frees a server for the next job. */
  private final double[] departures;

  private int asked;
  private int askedBefore;

  // When the next job may enter, and when it may start.
  private double room;
  private double free;
  private int freeServer;

  private double busyTime;
  private double waitingTime;
  private double fullTime;

  Sink(Durations service, int serverCount, int buffer) {
    this.service = service;
    this.serverCount = serverCount;
    this.buffer = buffer;
    servers = new Tournament(serverCount);
    serverMask = (1L << servers.slotBits()) - 1;
    departures = new double[Integer.highestOneBit(2 * buffer + 1)];
    for (int server = 0; server < serverCount; server++) {
      setFree(server, 0);
    }
  }

  static boolean suits(Network network, Design design, int station) {
    return !network.station(station).isSource()
        && network.topology().firstArc(station) == network.topology().firstArc(station + 1)
        && (long) design.servers(station) + design.buffer(station) <= Node.MOST_PLACES_BY_RECURSION;
  }

  /** Takes a job that asks to enter now, and returns how long it must wait for room. */
  double take(double now) {
    double delay = positivePart(room - now);
    double untilStart = positivePart(free - now);
    double duration = service.next();
    waitingTime += untilStart - delay;
    busyTime += duration;
    double finish = now + untilStart + duration;
    free = serverCount == 1 ? finish : setFree(freeServer, finish);
    double[] ring = departures;
    int job = ++asked;
    ring[job & (ring.length - 1)] = free;
    room = ring[(job - buffer) & (ring.length - 1)];
    fullTime += positivePart(room - now - delay);
    return delay;
  }

  /** Returns when the first of all servers is free. */
  private double setFree(int server, double time) {
    long first = servers.set(server, (Double.doubleToRawLongBits(time) & ~serverMask) | server);
    freeServer = (int) (first & serverMask);
    return Double.longBitsToDouble(first);
  }

  /** Moves the sums up to now into a tally, keeps what lies ahead, and makes now time 0. */
  void settle(double now, int station, Tally tally) {
    double busyAhead = 0;
    for (int server = 0; server < serverCount; server++) {
      double until = serverCount == 1 ? free : Double.longBitsToDouble(servers.key(server));
      busyAhead += positivePart(until - now);
      setFree(server, positivePart(until - now));
    }
    // Each of the departures that are not the latest lets one waiting job start.
    double waitingAhead = 0;
    for (int age = 0; age <= buffer; age++) {
      int at = (asked - age) & (departures.length - 1);
      departures[at] = positivePart(departures[at] - now);
      waitingAhead += age > 0 ? departures[at] : 0;
    }
    free = positivePart(free - now);
    room = positivePart(room - now);
    tally.services += asked - askedBefore;
    tally.add(station, Tally.SERVED, asked - askedBefore);
    tally.add(station, Tally.BUSY, busyTime - busyAhead);
    tally.add(station, Tally.WAITING, waitingTime - waitingAhead);
    tally.add(station, Tally.FULL, fullTime - room);
    askedBefore = asked;
    busyTime = busyAhead;
    waitingTime = waitingAhead;
    fullTime = room;
  }
}
