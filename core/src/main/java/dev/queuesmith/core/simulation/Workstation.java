package dev.queuesmith.core.simulation;

import static java.util.Objects.requireNonNull;

import dev.queuesmith.core.internal.Capacity;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.network.Topology;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A station in the {@link JobEngine}: its servers, its jobs, and the sums over time of both. */
final class Workstation {
  /** The next station of a job that leaves the network. */
  static final int EXIT = -1;

  /** The waiting jobs that a run keeps, which its large buffers share. */
  private static final int KEPT_JOBS = 1 << 16;

  private static final int FEWEST_KEPT_JOBS = 1 << 12;

  final int index;
  final int servers;
  final boolean saturated;
  final Durations service;
  final @Nullable Durations patience;
  final @Nullable Door door;

  /** The stations of the jobs that are blocked for this one, longest wait first. */
  final Holders holders = new Holders();

  private final JobList blocked = new JobList();
  private final Buffer buffer;
  private final long capacity;
  private final Router router;

  /** The station that each route leads to. */
  private final int[] successors;

  private final double waitTarget;

  // The servers at work, and those that hold a finished job.
  private int working;
  private int holding;

  // The sums since the last tally.
  private double summedUntil;
  private double busyTime;
  private double blockedTime;
  private double waitingTime;
  private double awaitedTime;
  private double fullTime;
  private double waited;
  private long started;
  private long inTime;
  private long served;
  private long gaveUp;
  private long jobsTallied;

  private Workstation(Network network, Design design, int index, long seed, int keptJobs) {
    Station station = network.station(index);
    Topology topology = network.topology();
    int blockSize = network.size() > 2000 ? 2 : 32;
    this.index = index;
    servers = design.servers(index);
    saturated = station.saturated();
    capacity =
        Capacity.isNeverFull(network, design, index)
            ? Long.MAX_VALUE
            : (long) servers + design.buffer(index);
    service = Durations.ofService(station, index, design.serviceRate(index), seed, 1, blockSize);
    patience =
        station.patience().isPresent()
            ? Durations.ofPatience(station.patience().getAsDouble(), index, seed, blockSize)
            : null;
    buffer = new Buffer(patience == null ? keptJobs : Integer.MAX_VALUE);
    door = station.arrivalRate() > 0 ? new Door(network, index, seed, blockSize) : null;
    router = Router.of(network, design, index, 0, seed, blockSize);
    successors =
        IntStream.rangeClosed(topology.firstArc(index), topology.firstArc(index + 1))
            .map(arc -> arc < topology.firstArc(index + 1) ? topology.target(arc) : EXIT)
            .toArray();
    // A wait that ties with the target is in time, whatever the clock's rounding.
    waitTarget = station.waitTarget().orElse(0) + 1e-7 / design.serviceRate(index);
  }

  static Workstation[] allOf(Network network, Design design, long seed) {
    long large =
        IntStream.range(0, network.size()).filter(i -> design.buffer(i) > FEWEST_KEPT_JOBS).count();
    int keptJobs = (int) Math.max(FEWEST_KEPT_JOBS, KEPT_JOBS / Math.max(1, large));
    Workstation[] stations = new Workstation[network.size()];
    Arrays.setAll(stations, i -> new Workstation(network, design, i, seed, keptJobs));
    return stations;
  }

  private long jobs() {
    return buffer.size() + working + holding;
  }

  /** The jobs that take memory here: those that are kept in the buffer, or blocked for it. */
  long jobsKept() {
    return (long) buffer.kept() + blocked.size();
  }

  boolean isFull() {
    return jobs() == capacity;
  }

  boolean hasFreeServer() {
    return working + holding < servers;
  }

  int chooseNext() {
    return successors[router.next()];
  }

  void addWaiting(Job job, double now) {
    sumUntil(now);
    buffer.add(job);
  }

  /** Takes the first job out of the buffer, if there is one. */
  @Nullable Job takeWaiting(double now) {
    Job job = buffer.first();
    if (job != null) {
      sumUntil(now);
      buffer.remove(job);
    }
    return job;
  }

  void giveUp(Job job, double now) {
    sumUntil(now);
    buffer.remove(job);
    gaveUp++;
  }

  void beginService(Job job, double now) {
    sumUntil(now);
    working++;
    started++;
    waited += now - job.askedAt;
    // The sign of the difference, since a branch here would be a matter of chance.
    inTime += Double.doubleToRawLongBits(now - job.askedAt - waitTarget) >>> 63;
  }

  void endService(double now) {
    sumUntil(now);
    working--;
    holding++;
  }

  void freeServer(double now) {
    sumUntil(now);
    holding--;
    served++;
  }

  /** Lets a finished job of another station wait for room here. */
  void addBlocked(Job job, double now) {
    sumUntil(now);
    blocked.add(job);
    holders.add(job.station);
  }

  /**
   * Takes the first job that is blocked at a station, which the caller has taken off the holders.
   */
  Job takeBlocked(int upstream, double now) {
    sumUntil(now);
    Job job = requireNonNull(blocked.first());
    while (job.station != upstream) {
      job = requireNonNull(job.after);
    }
    blocked.remove(job);
    return job;
  }

  private void sumUntil(double now) {
    double span = now - summedUntil;
    if (span > 0) {
      summedUntil = now;
      busyTime += span * working;
      blockedTime += span * holding;
      waitingTime += span * (double) buffer.size();
      awaitedTime += span * blocked.size();
      fullTime += Spans.ifNegative(capacity - 1 - jobs(), span);
    }
  }

  /** Moves the sums up to now into a tally. */
  void settle(double now, Tally tally) {
    sumUntil(now);
    tally.services += served + gaveUp;
    tally.add(index, Tally.BUSY, busyTime);
    tally.add(index, Tally.BLOCKED, blockedTime);
    tally.add(index, Tally.WAITING, waitingTime);
    tally.add(index, Tally.AWAITED, awaitedTime);
    tally.add(index, Tally.FULL, fullTime);
    tally.add(index, Tally.WAITED, waited);
    tally.add(index, Tally.STARTED, (double) started);
    tally.add(index, Tally.IN_TIME, (double) inTime);
    tally.add(index, Tally.SERVED, (double) served);
    tally.add(index, Tally.GAVE_UP, (double) gaveUp);
    tally.add(index, Tally.GROWTH, saturated ? 0 : (double) (jobs() - jobsTallied));
    jobsTallied = jobs();
    busyTime = blockedTime = waitingTime = awaitedTime = fullTime = waited = 0;
    started = inTime = served = gaveUp = 0;
    if (door != null) {
      door.settle(tally);
    }
  }

  void jumpTo(long substream) {
    service.jumpTo(substream);
    router.jumpTo(substream);
    if (patience != null) {
      patience.jumpTo(substream);
    }
    if (door != null) {
      door.jumpTo(substream);
    }
  }
}
