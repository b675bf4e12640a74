package dev.queuesmith.core.simulation;

import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A station in every lane of a {@link Lockstep}. Times are in ticks. Each loop over the lanes does
 * one thing with one index, since only such loops are vectorised.
 */
final class Lanes {
  /** The time of a server that a lane does not have. */
  private static final int NEVER = Integer.MAX_VALUE;

  /** Spans lose this many bits as they are summed, so that those of several steps fit in an int. */
  private static final int COARSE = 5;

  private static final int HALF = 1 << (COARSE - 1);

  final int index;

  /** When the next job may enter. */
  final int[] room;

  private final Durations service;
  private final RandomStream routing;
  private final double onwardShare;

  /** The last buffer + 1 departures or more, in a ring. */
  private final int[][] departures;

  /** When the servers finish, in their order, but for the one whose job left last. */
  private final int[][] others;

  /** The buffer that most lanes have. */
  private final int usualBuffer;

  /** The stretches of lanes that have another, each as its buffer, its first lane and its end. */
  private final int[] unusual;

  private final int[] finish;
  private final int[] spare;

  /** The waits, the blocking and the time without room: of the last few steps, and of all. */
  private final int[][] recent;

  private final double[][] sums;
  private double tick;
  private long steps;
  private double busyTime;

  Lanes(Network network, List<Design> designs, int index, long seed, double tick, boolean tallies) {
    this.index = index;
    this.tick = tick;
    int lanes = designs.size();
    Design first = designs.get(0);
    service =
        Durations.ofService(
            network.station(index), index, first.serviceRate(index), seed, 1, Lockstep.BLOCK);
    routing = new RandomStream(seed, index, RandomStream.Purpose.ROUTING);
    int arc = network.topology().firstArc(index);
    onwardShare = arc < network.topology().firstArc(index + 1) ? first.onwardShare(arc) : 0;
    int[] buffers = designs.stream().mapToInt(design -> buffer(network, design, index)).toArray();
    usualBuffer = Arrays.stream(buffers).sorted().toArray()[lanes / 2];
    unusual = stretches(buffers, usualBuffer);
    departures = new int[Integer.highestOneBit(2 * max(buffers) + 3)][lanes];
    int[] servers = designs.stream().mapToInt(design -> design.servers(index)).toArray();
    others = new int[max(servers) - 1][];
    Arrays.setAll(others, k -> Arrays.stream(servers).map(c -> k < c - 1 ? 0 : NEVER).toArray());
    room = new int[lanes];
    finish = new int[lanes];
    spare = new int[lanes];
    recent = new int[tallies ? 3 : 0][lanes];
    sums = new double[recent.length][lanes];
  }

  private static int[] stretches(int[] buffers, int except) {
    IntStream.Builder stretches = IntStream.builder();
    for (int from = 0, to = 1; to <= buffers.length; to++) {
      if (to == buffers.length || buffers[to] != buffers[from]) {
        if (buffers[from] != except) {
          stretches.add(buffers[from]).add(from).add(to);
        }
        from = to;
      }
    }
    return stretches.build().toArray();
  }

  static int buffer(Network network, Design design, int station) {
    return network.station(station).saturated() ? 0 : design.buffer(station);
  }

  static int max(int[] values) {
    int most = 0;
    for (int value : values) {
      most = Math.max(most, value);
    }
    return most;
  }

  /** The next service time, in the network's unit. */
  double draw() {
    return service.next();
  }

  /** Whether the next job to leave goes to the next station. */
  boolean goesOn() {
    return onwardShare == 1 || (onwardShare > 0 && routing.nextDouble() < onwardShare);
  }

  /**
   * Takes in one job, and returns when the next to finish leaves.
   *
   * @param ahead where that job goes, unless it leaves the line
   */
  int[] step(int[] arrival, int duration, @Nullable Lanes ahead) {
    int[] last = row(0);
    steps++;
    int[] departure = row(0);
    boolean tallies = recent.length > 0;
    if (others.length == 0 && ahead != null && !tallies) {
      pass(arrival, last, duration, ahead.room, departure);
    } else {
      serve(arrival, last, duration, finish);
      swapWithOthers();
      later(finish, ahead == null ? last : ahead.room, departure);
    }
    findRoom();
    if (tallies) {
      busyTime += tick * duration;
      addExcess(last, arrival, recent[0]);
      addExcess(departure, finish, recent[1]);
      addExcess(room, arrival, recent[2]);
      if (steps % (1 << (COARSE - 1)) == 0) {
        flush();
      }
    }
    return departure;
  }

  private void findRoom() {
    System.arraycopy(row(usualBuffer), 0, room, 0, room.length);
    for (int at = 0; at < unusual.length; at += 3) {
      int[] times = row(unusual[at]);
      int from = unusual[at + 1];
      int count = unusual[at + 2] - from;
      if (count == 1) {
        room[from] = times[from];
      } else {
        System.arraycopy(times, from, room, from, count);
      }
    }
  }

  private int[] row(int age) {
    return departures[((int) steps - age) & (departures.length - 1)];
  }

  /** Files the new job's finish among those of the other servers, and takes out the first. */
  private void swapWithOthers() {
    if (others.length > 0) {
      later(finish, others[0], spare);
      earlier(finish, others[0], finish);
      for (int k = 1; k < others.length; k++) {
        earlier(spare, others[k], others[k - 1]);
        later(spare, others[k], spare);
      }
      System.arraycopy(spare, 0, others[others.length - 1], 0, spare.length);
    }
  }

  private static void pass(int[] arrival, int[] free, int duration, int[] room, int[] departure) {
    for (int lane = 0; lane < departure.length; lane++) {
      departure[lane] = later(later(arrival[lane], free[lane]) + duration, room[lane]);
    }
  }

  static void serve(int[] arrival, int[] free, int duration, int[] finish) {
    for (int lane = 0; lane < finish.length; lane++) {
      finish[lane] = later(arrival[lane], free[lane]) + duration;
    }
  }

  private static void later(int[] first, int[] second, int[] result) {
    for (int lane = 0; lane < result.length; lane++) {
      result[lane] = later(first[lane], second[lane]);
    }
  }

  /** Java 17 vectorises this, but not {@link Math#max}. Neither time is negative. */
  private static int later(int first, int second) {
    int lead = first - second;
    return first - (lead & (lead >> 31));
  }

  private static int positivePart(int span) {
    return span - (span & (span >> 31));
  }

  private static void earlier(int[] first, int[] second, int[] result) {
    for (int lane = 0; lane < result.length; lane++) {
      result[lane] = first[lane] - positivePart(first[lane] - second[lane]);
    }
  }

  private static void addExcess(int[] until, int[] from, int[] sum) {
    for (int lane = 0; lane < sum.length; lane++) {
      sum[lane] += positivePart(until[lane] - from[lane] + HALF) >> COARSE;
    }
  }

  /** Brings the sums up to date. */
  void flush() {
    double unit = tick * (1 << COARSE);
    for (int k = 0; k < recent.length; k++) {
      for (int lane = 0; lane < room.length; lane++) {
        sums[k][lane] += unit * recent[k][lane];
      }
      Arrays.fill(recent[k], 0);
    }
  }

  /** The latest time of any lane. */
  int latest() {
    int most = max(row(0));
    for (int[] times : others) {
      for (int time : times) {
        most = time == NEVER ? most : Math.max(most, time);
      }
    }
    return most;
  }

  /** Lowers each lane's time to the earliest that must stay as it is. */
  void lowerToEarliest(int[] times) {
    earlier(times, row(0), times);
  }

  /** Sets each lane's clock back. Older times become 0, which holds no job up. */
  void setBack(int[] ticks) {
    for (int[] times : departures) {
      setBack(times, ticks);
    }
    setBack(room, ticks);
    for (int[] times : others) {
      Arrays.setAll(times, k -> times[k] == NEVER ? NEVER : Math.max(0, times[k] - ticks[k]));
    }
  }

  private static void setBack(int[] times, int[] ticks) {
    for (int lane = 0; lane < times.length; lane++) {
      times[lane] = positivePart(times[lane] - ticks[lane]);
    }
  }

  /** Doubles the tick. */
  void halve() {
    flush();
    tick *= 2;
    Stream.of(departures, others, new int[][] {room})
        .flatMap(Arrays::stream)
        .forEach(times -> Arrays.setAll(times, k -> times[k] == NEVER ? NEVER : times[k] / 2));
  }

  /** Adds a lane's sums to a tally that has its time. */
  void addTo(Tally tally, int lane, double origin, @Nullable Lanes ahead) {
    tally.services += steps;
    tally.add(index, Tally.EXTRA_TIME, origin + tick * row(0)[lane] - tally.time);
    tally.add(index, Tally.SERVED, (double) steps);
    tally.add(index, Tally.BUSY, busyTime);
    tally.add(index, Tally.WAITING, sums[0][lane]);
    tally.add(index, Tally.BLOCKED, sums[1][lane]);
    tally.add(index, Tally.FULL, sums[2][lane]);
    if (ahead != null) {
      tally.add(ahead.index, Tally.AWAITED, sums[1][lane]);
    }
  }
}
