package dev.queuesmith.core.simulation;

import dev.queuesmith.core.internal.Capacity;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import org.jspecify.annotations.Nullable;

/**
 * A station in the {@link EventEngine}. It counts its jobs, unless an {@link Entrance} or a {@link
 * Sink} works out their times.
 *
 * <p>The time integrals cost one addition a change: the clock is subtracted when a spell begins and
 * added when it ends. Spells that are open when the clock is set back to 0 are closed for the
 * tally, and begin again at 0.
 */
final class Node {
  /** Larger stations get events for everything, since a recursion keeps a time for each place. */
  static final int MOST_PLACES_BY_RECURSION = 1 << 8;

  /** The jobs at a saturated station: more than any run uses up. */
  private static final long ENDLESS = Long.MAX_VALUE / 2;

  final int index;
  final int servers;
  final Holders holders = new Holders();

  // At most one of these is set.
  final @Nullable Entrance entrance;
  final @Nullable Arrivals arrivals;
  final @Nullable Sink sink;

  private final long capacity;
  private final Durations service;
  private final Router router;

  // The present block of jobs: how long each takes, and the label of its route.
  private final double[] durations;
  private final int[] routes;
  private int used;

  private long jobs;
  private long jobsTallied;
  long served;
  double blockedTime;
  double awaitedTime;
  private double busyTime;
  private double waitingTime;
  private double fullTime;

  // The parts of the sums that lie ahead of the clock, while it is being set back.
  private double busyAhead;
  private double blockedAhead;

  Node(Network network, Design design, int index, Labels labels, long seed) {
    Station station = network.station(index);
    int blockSize = network.size() > 2000 ? 2 : 32;
    int buffer = design.buffer(index);
    this.index = index;
    servers = design.servers(index);
    boolean neverFull = Capacity.isNeverFull(network, design, index);
    capacity = neverFull ? Long.MAX_VALUE : (long) servers + buffer;
    jobs = station.saturated() ? ENDLESS : 0;
    service = Durations.ofService(station, index, design.serviceRate(index), seed, 1, blockSize);
    router = Router.of(network, design, index, labels.firstRoute(index), seed, blockSize);
    durations = service.block();
    routes = router.block;
    used = blockSize;
    Source source =
        station.arrivalRate() > 0 ? new Source(station, index, seed, 1, blockSize) : null;
    entrance =
        source != null && Entrance.suits(network, design, index)
            ? new Entrance(source, servers, buffer)
            : null;
    arrivals =
        source != null && entrance == null ? new Arrivals(source, labels.arrival(index)) : null;
    sink = Sink.suits(network, design, index) ? new Sink(service, servers, buffer) : null;
  }

  /** Adds the first events of a station that starts empty or, if it is large, full. */
  void open(boolean full, EventList events) {
    if (full) {
      jobs = capacity;
      jobsTallied = jobs;
    }
    for (int server = 0; server < servers && (entrance != null || jobs > 0); server++) {
      start(entrance == null ? 0 : entrance.nextStart(0), events);
    }
    if (arrivals != null && !full) {
      arrivals.wake(0, events);
    }
  }

  boolean isFull() {
    return jobs == capacity;
  }

  /** Takes in a job for which there is room. */
  void enter(double now, EventList events) {
    long before = jobs++;
    fullTime -= Spans.ifNegative(capacity - 2 - before, now);
    if (before < servers) {
      start(now, events);
    } else {
      waitingTime -= now;
    }
  }

  /** Lets a job go while no blocked job waits for its place. */
  void leave(double now, EventList events) {
    served++;
    if (entrance != null) {
      start(entrance.nextStart(now), events);
      return;
    }
    long before = jobs--;
    fullTime += Spans.ifNegative(capacity - 1 - before, now);
    if (before > servers) {
      waitingTime += now;
      start(now, events);
    }
    if (arrivals != null) {
      arrivals.wake(now, events);
    }
  }

  /** Lets a job go and takes in another, so that the count stays. */
  void exchange(double now, EventList events) {
    served++;
    start(now, events);
  }

  private void start(double time, EventList events) {
    if (used == durations.length) {
      service.nextBlock();
      router.nextBlock();
      used = 0;
    }
    int job = used++;
    double duration = durations[job];
    busyTime += duration;
    events.add(routes[job], time + duration);
  }

  /** Keeps this much of the busy time for the next tally. */
  void deferBusy(double span) {
    busyAhead += span;
  }

  /** Keeps this much of the blocked time for the next tally. */
  void deferBlocked(double span) {
    blockedAhead += span;
  }

  /** Moves the sums up to now into a tally, and makes now time 0. */
  void settle(double now, Tally tally) {
    if (sink != null) {
      sink.settle(now, index, tally);
    } else if (entrance != null) {
      entrance.settle(now, this, tally);
    } else if (jobs < ENDLESS / 2) {
      tally.add(index, Tally.GROWTH, (double) (jobs - jobsTallied));
      tally.add(index, Tally.FULL, fullTime + (isFull() ? now : 0));
      tally.add(index, Tally.WAITING, waitingTime + (double) Math.max(0, jobs - servers) * now);
    }
    if (arrivals != null) {
      arrivals.settle(now, index, tally);
    }
    tally.services += served;
    tally.add(index, Tally.SERVED, (double) served);
    tally.add(index, Tally.BUSY, busyTime - busyAhead);
    tally.add(index, Tally.BLOCKED, blockedTime - blockedAhead);
    tally.add(index, Tally.AWAITED, awaitedTime + holders.size() * now);
    jobsTallied = jobs;
    served = 0;
    awaitedTime = 0;
    busyTime = busyAhead;
    blockedTime = blockedAhead;
    busyAhead = 0;
    blockedAhead = 0;
    waitingTime = 0;
    fullTime = 0;
  }

  void jumpTo(long substream, double now) {
    service.jumpTo(substream);
    router.jumpTo(substream);
    used = durations.length;
    if (entrance != null) {
      entrance.jumpTo(substream, now);
    } else if (arrivals != null) {
      arrivals.jumpTo(substream);
    }
  }
}
