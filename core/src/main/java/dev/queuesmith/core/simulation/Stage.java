package dev.queuesmith.core.simulation;

import org.jspecify.annotations.Nullable;

/** A station in the {@link LineEngine}. Times are in ticks. */
final class Stage {
  /** Times stay below half a million times the line's longest mean. */
  private static final long LONGEST = (1L << 49) - 1;

  private final int index;
  private final int serverCount;
  private final int buffer;
  private final Durations service;
  private final double[] durations;

  /** The last buffer + 1 departures or more, in a ring. */
  private final long[] departures;

  /** When each of several servers finishes. The least is the one whose job left last. */
  private final @Nullable Tournament servers;

  /** When the next job may enter. */
  long room;

  /** The next station of the line. */
  @Nullable Stage ahead;

  /** The jobs still to come that upstream stations started with. They need no service. */
  private int placeholders;

  private long lastDeparture;
  private long talliedUntil;
  private long busyTime;
  private long blockedTime;
  private long waitingTime;
  private long fullTime;

  Stage(int index, int serverCount, int buffer, Durations service, int placeholders) {
    this.index = index;
    this.serverCount = serverCount;
    this.buffer = buffer;
    this.service = service;
    this.placeholders = placeholders;
    durations = placeholders == 0 ? service.block() : new double[LineEngine.BLOCK];
    departures = new long[Integer.highestOneBit(2 * buffer + 1)];
    servers = serverCount == 1 ? null : new Tournament(serverCount);
    for (int slot = 0; servers != null && slot < serverCount; slot++) {
      servers.set(slot, slot);
    }
  }

  /** Draws the service times of the next block of steps. */
  void draw() {
    if (durations == service.block()) {
      service.nextBlock();
      return;
    }
    int skipped = Math.min(placeholders, durations.length);
    placeholders -= skipped;
    service.fill(durations, skipped);
  }

  /** Takes in one job at a single server, and returns when it leaves. */
  long stepAlone(int step, long arrival, long roomAhead) {
    return depart(step, arrival, held(finish(step, arrival), roomAhead));
  }

  /** Takes in one job at a single server that nothing blocks. */
  void stepLast(int step, long arrival) {
    depart(step, arrival, finish(step, arrival));
  }

  /** Takes in one job, and returns when the next to finish leaves. */
  long step(int step, long arrival, long roomAhead) {
    long finish = finish(step, arrival);
    if (servers != null) {
      finish = servers.replaceLeast(finish);
    }
    return depart(step, arrival, held(finish, roomAhead));
  }

  private long finish(int step, long arrival) {
    long wait = positivePart(lastDeparture - arrival);
    long duration = rounded(durations[step & (LineEngine.BLOCK - 1)]);
    waitingTime += wait;
    busyTime += duration;
    return arrival + duration + wait;
  }

  private long held(long finish, long roomAhead) {
    long delay = positivePart(roomAhead - finish);
    blockedTime += delay;
    return finish + delay;
  }

  private long depart(int step, long arrival, long departure) {
    long[] ring = departures;
    ring[step & (ring.length - 1)] = departure;
    room = ring[(step - buffer) & (ring.length - 1)];
    lastDeparture = departure;
    fullTime += positivePart(room - arrival);
    return departure;
  }

  /** Adding 2^52 leaves the nearest whole number in the low bits; a cast costs more. */
  static long rounded(double ticks) {
    return Double.doubleToRawLongBits(ticks + 0x1p52) & LONGEST;
  }

  static long positivePart(long value) {
    return value & ~(value >> 63);
  }

  /** The earliest time that must stay positive. */
  long earliest() {
    return servers == null ? lastDeparture : servers.least() >> servers.slotBits();
  }

  /** Moves the sums of some steps, which took the line's clock this many ticks, into a tally. */
  void settle(int steps, long ticks, double tick, Tally tally) {
    tally.add(index, Tally.EXTRA_TIME, tick * (double) (lastDeparture - talliedUntil - ticks));
    talliedUntil = lastDeparture;
    tally.add(index, Tally.SERVED, steps);
    tally.add(index, Tally.BUSY, tick * (double) busyTime);
    tally.add(index, Tally.BLOCKED, tick * (double) blockedTime);
    if (ahead != null) {
      tally.add(ahead.index, Tally.AWAITED, tick * (double) blockedTime);
    }
    tally.add(index, Tally.WAITING, tick * (double) waitingTime);
    tally.add(index, Tally.FULL, tick * (double) fullTime);
    busyTime = 0;
    blockedTime = 0;
    waitingTime = 0;
    fullTime = 0;
  }

  /** Sets the clock back, by no more than {@link #earliest}. */
  void setBack(long ticks) {
    room -= ticks;
    talliedUntil -= ticks;
    lastDeparture -= ticks;
    for (int k = 0; k < departures.length; k++) {
      departures[k] -= ticks;
    }
    for (int slot = 0; servers != null && slot < serverCount; slot++) {
      servers.set(slot, servers.key(slot) - (ticks << servers.slotBits()));
    }
  }
}
