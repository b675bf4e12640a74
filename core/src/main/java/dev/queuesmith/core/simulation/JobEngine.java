package dev.queuesmith.core.simulation;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Discrete-event simulation that follows every job. It handles every feature, and is the standard
 * that the quicker engines are tested against.
 *
 * <p>A job asks for a station, enters when there is room, waits for a server, and is served. It
 * then holds its server until the next station has room. An event takes time logarithmic in the
 * jobs that are in service or may give up.
 */
final class JobEngine implements Engine {
  private static final int EVENTS_AT_A_TIME = 1 << 16;

  /** The most jobs that may be in pure delays, or waiting with patience, at one time. */
  private static final int MOST_EVENTS = 1 << 17;

  /** Behind this many blocked jobs, one more in a pure delay is counted, but never moves on. */
  private static final int MOST_BLOCKED = 1 << 15;

  private static final int SPARE_JOBS = 1 << 10;

  private final Workstation[] stations;
  private final Calendar calendar = new Calendar();
  private final @Nullable BlockingCycles cycles;
  private final Epochs epochs;
  private final Event nextEpoch = new Event();

  /** Runs end at multiples of this time; it is infinite if arrivals have no peaks. */
  private final double period;

  private final long mostEvents;

  /** Jobs that have left, to be used again. That saves about a tenth of the time. */
  private final JobList spare = new JobList();

  private double now;
  private double talliedUntil;
  private long events;
  private long departed;

  JobEngine(Network network, Design design, BitSet full, long seed) {
    stations = Workstation.allOf(network, design, seed);
    cycles =
        network.topology().cycle().isEmpty()
            ? null
            : new BlockingCycles(Arrays.stream(stations).map(station -> station.holders).toList());
    epochs = new Epochs(network);
    period = PeakClock.commonPeriod(network);
    mostEvents =
        MOST_EVENTS
            + Arrays.stream(stations)
                .mapToLong(s -> s.servers == Station.UNLIMITED ? 1 : s.servers + 1L)
                .sum();
    for (Workstation station : stations) {
      open(station, full.get(station.index));
    }
    nextEpoch.rank = Integer.MAX_VALUE;
    if (Double.isFinite(epochs.length())) {
      calendar.add(nextEpoch, epochs.length());
    }
  }

  private void open(Workstation station, boolean full) {
    for (int server = 0; station.saturated && server < station.servers; server++) {
      start(newJob(), station);
    }
    while (full && !station.isFull()) {
      enter(newJob(), station);
    }
    invite(station);
  }

  private Job newJob() {
    Job job = spare.first();
    if (job == null) {
      return new Job(now);
    }
    spare.remove(job);
    job.askedAt = now;
    return job;
  }

  private void depart(Job job) {
    departed++;
    if (spare.size() < SPARE_JOBS) {
      spare.add(job);
    }
  }

  private void happen(Event event) {
    if (event instanceof Job job) {
      if (job.isWaiting) {
        giveUp(job);
      } else {
        finish(job);
      }
    } else if (event instanceof Door door) {
      arrive(door);
    } else {
      beginEpoch();
    }
  }

  private void arrive(Door door) {
    Workstation station = stations[door.station];
    door.arrive(!station.isFull());
    if (!station.isFull()) {
      enter(newJob(), station);
      invite(station);
    }
  }

  /** A source rests while its station is full. */
  private void invite(Workstation station) {
    if (station.door != null && station.door.rests && !station.isFull()) {
      calendar.add(station.door, station.door.wake(now));
    }
  }

  private void enter(Job job, Workstation station) {
    if (station.saturated) {
      // It joins a queue that has no end.
      return;
    }
    if (station.hasFreeServer()) {
      start(job, station);
      return;
    }
    job.station = station.index;
    station.addWaiting(job, now);
    if (station.patience != null) {
      calendar.add(job, now + station.patience.next());
    }
  }

  private void start(Job job, Workstation station) {
    job.station = station.index;
    job.rank = station.index;
    job.next = station.chooseNext();
    station.beginService(job, now);
    calendar.add(job, now + station.service.next());
  }

  private void finish(Job job) {
    Workstation station = stations[job.station];
    station.endService(now);
    job.askedAt = now;
    int next = job.next;
    if (next == Workstation.EXIT) {
      depart(job);
    } else if (stations[next].isFull()) {
      block(job, stations[next]);
      return;
    } else {
      enter(job, stations[next]);
    }
    release(station);
    fillPlace(station);
  }

  private void block(Job job, Workstation target) {
    if (cycles != null && cycles.closes(job.station, target.index)) {
      swap(cycles, job, target);
    } else if (target.holders.size() < MOST_BLOCKED
        || stations[job.station].servers != Station.UNLIMITED) {
      target.addBlocked(job, now);
    }
  }

  /** Frees the server of a job that has moved on, and gives it the next job. */
  private void release(Workstation station) {
    station.freeServer(now);
    Job next = station.saturated ? newJob() : station.takeWaiting(now);
    if (next != null) {
      calendar.remove(next);
      start(next, station);
    }
  }

  /** Hands a free place to the job that has been blocked longest, and so on upstream. */
  private void fillPlace(Workstation first) {
    Workstation station = first;
    while (station.holders.size() > 0) {
      Workstation upstream = stations[station.holders.removeFirst()];
      enter(station.takeBlocked(upstream.index, now), station);
      release(upstream);
      station = upstream;
    }
    invite(station);
  }

  private void giveUp(Job job) {
    Workstation station = stations[job.station];
    station.giveUp(job, now);
    depart(job);
    fillPlace(station);
  }

  /** Every job of a cycle moves on at once: each station lets one go, and then takes one in. */
  private void swap(BlockingCycles cycle, Job last, Workstation target) {
    int origin = last.station;
    Job job = last;
    Workstation station = target;
    while (station.index != origin) {
      Workstation awaited = stations[cycle.unblock(station.index)];
      Job leaving = awaited.takeBlocked(station.index, now);
      release(station);
      enter(job, station);
      job = leaving;
      station = awaited;
    }
    release(station);
    enter(job, station);
  }

  private void beginEpoch() {
    long number = epochs.next(events);
    for (Workstation station : stations) {
      station.jumpTo(number);
    }
    calendar.add(nextEpoch, now + epochs.length());
  }

  @Override
  public void advance(long departures, Tally tally) {
    simulate(departures, Double.POSITIVE_INFINITY, tally);
  }

  /** With peaks, it then goes on to the end of a period, so that tallies cover whole ones. */
  @Override
  public boolean run(Tally tally, long departures, long services) {
    boolean reached = Engine.super.run(tally, departures, services);
    double end = Double.isFinite(period) ? (Math.floor(now / period + 1e-9) + 1) * period : now;
    while (reached && now < end) {
      simulate(Long.MAX_VALUE, end, tally);
      reached =
          now >= end || (tally.services < services && !Thread.currentThread().isInterrupted());
    }
    return reached;
  }

  /** The jobs and other events that take memory. */
  long jobsKept() {
    return calendar.size() + Arrays.stream(stations).mapToLong(Workstation::jobsKept).sum();
  }

  private void simulate(long departures, double end, Tally tally) {
    long limit = events + Math.max(EVENTS_AT_A_TIME, 4L * stations.length);
    for (departed = 0; departed < departures && events < limit; events++) {
      if (calendar.firstTime() > end) {
        now = end;
        break;
      }
      now = calendar.firstTime();
      happen(calendar.takeFirst());
    }
    tally.time += now - talliedUntil;
    tally.departures += departed;
    talliedUntil = now;
    for (Workstation station : stations) {
      station.settle(now, tally);
    }
    if (calendar.size() > mostEvents) {
      throw new InputException(
          ("more than %s jobs at a time are in delays or waiting with patience, which is more than"
                  + " simulation follows; limit those servers or buffers, or shorten the patience")
              .formatted(MOST_EVENTS));
    }
  }
}
