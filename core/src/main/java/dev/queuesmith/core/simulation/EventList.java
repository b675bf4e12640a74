package dev.queuesmith.core.simulation;

import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * The pending events, in a timing wheel.
 *
 * <p>An event is one word: the bits of its time, which sort as times do, with a label in place of
 * the last few. The wheel's cells are much shorter than the mean gap between events, so an event
 * nearly always gets a cell to itself, and a bitmap finds the next in constant time. One whose cell
 * is taken or too far ahead goes to an {@link EventHeap}, which bounds the worst case. The length
 * of a cell affects the speed alone, never the order.
 *
 * <p>The next event is found one step ahead, so that the search overlaps the caller's work.
 */
final class EventList {
  private static final double CELLS_PER_EVENT = 16;
  private static final int CELLS_PER_PENDING = 32;
  private static final int MAX_CELLS = 1 << 18;

  private final long labelMask;
  private final EventHeap overflow = new EventHeap();
  private long[] cells = {};
  private long[] taken = {};
  private long[] drained = {};
  private int room;
  private long firstOverflow = EventHeap.NEVER;
  private long first = EventHeap.NEVER;
  private double cellsPerTime;

  /** No event in the wheel has an earlier cell than this. */
  private long present;

  /** A list for this many labels, and for about this many events at a time. It grows with them. */
  EventList(int labels, int pending, double eventRate) {
    makeRoom(pending);
    labelMask = Long.highestOneBit(2L * labels - 1) - 1;
    cellsPerTime = CELLS_PER_EVENT * eventRate;
    present = cell(0);
  }

  private void makeRoom(int pending) {
    room = pending;
    int wanted = (int) Math.min(MAX_CELLS, CELLS_PER_PENDING * (pending + 2L));
    cells = new long[2 * Integer.highestOneBit(wanted)];
    taken = new long[cells.length / Long.SIZE];
  }

  /** The events that the wheel is sized for. */
  int room() {
    return room;
  }

  static double time(long event) {
    return Double.longBitsToDouble(event);
  }

  int label(long event) {
    return (int) (event & labelMask);
  }

  /** Adds an event at a finite time. */
  void add(int label, double time) {
    long event = (Double.doubleToRawLongBits(time) & ~labelMask) | label;
    first = earlier(first, event);
    long cell = cell(event);
    long[] bitmap = taken;
    long[] wheel = cells;
    int word = ((int) cell >> 6) & (bitmap.length - 1);
    long bits = bitmap[word];
    long marked = bits | (1L << cell);
    if (marked != bits && ((cell - present) & -wheel.length) == 0) {
      bitmap[word] = marked;
      wheel[(int) cell & (wheel.length - 1)] = event;
    } else {
      overflow.add(event);
      firstOverflow = overflow.first();
    }
  }

  /** Adding 2^52 leaves a whole number in the low bits, and keeps the order of all times. */
  private long cell(long event) {
    return Double.doubleToRawLongBits(time(event) * cellsPerTime + 0x1p52);
  }

  /** Takes out the earliest event. */
  long take() {
    long event = first;
    long cell = cell(event);
    if (event == firstOverflow) {
      overflow.removeFirst();
      firstOverflow = overflow.first();
      cell = Math.max(cell, present);
    } else {
      taken[((int) cell >> 6) & (taken.length - 1)] ^= 1L << cell;
    }
    present = cell;
    long bits = window(cell);
    first = earlier(firstOverflow, bits == 0 ? firstAfterGap() : firstIn(cell, bits));
    return event;
  }

  private static long earlier(long one, long other) {
    long lead = one - other;
    return other + (lead & (lead >> 63));
  }

  /** The bits of the 64 cells from this one on. */
  private long window(long cell) {
    long[] bitmap = taken;
    int word = (int) cell >> 6;
    return (bitmap[word & (bitmap.length - 1)] >>> cell)
        | ((bitmap[(word + 1) & (bitmap.length - 1)] << 1) << ~cell);
  }

  private long firstIn(long cell, long window) {
    return cells[((int) cell + Long.numberOfTrailingZeros(window)) & (cells.length - 1)];
  }

  /** The wheel's first event, unless the overflow has one in an earlier cell. */
  private long firstAfterGap() {
    long ofOverflow = firstOverflow == EventHeap.NEVER ? Long.MAX_VALUE : cell(firstOverflow);
    long last = Math.min(ofOverflow, present + cells.length - 1);
    for (long cell = present + Long.SIZE; cell <= last; cell += Long.SIZE) {
      long bits = window(cell);
      if (bits != 0) {
        return firstIn(cell, bits);
      }
    }
    return EventHeap.NEVER;
  }

  /**
   * Makes now time 0, and fits the cells to a rate of events.
   *
   * @param pending is told each event as it was
   */
  void setBack(double now, double eventRate, LongConsumer pending) {
    int held = overflow.size();
    for (long word : taken) {
      held += Long.bitCount(word);
    }
    if (held > drained.length) {
      drained = new long[2 * held];
    }
    int count = overflow.drainTo(drained);
    for (int word = 0; word < taken.length; word++) {
      for (long bits = taken[word]; bits != 0; bits &= bits - 1) {
        drained[count++] = cells[Long.SIZE * word + Long.numberOfTrailingZeros(bits)];
      }
    }
    Arrays.fill(taken, 0);
    if (count > room) {
      makeRoom(count + count / 4);
    }
    firstOverflow = EventHeap.NEVER;
    first = EventHeap.NEVER;
    cellsPerTime = eventRate < 1e100 ? CELLS_PER_EVENT * eventRate : cellsPerTime;
    present = cell(0);
    for (int k = 0; k < count; k++) {
      add(label(drained[k]), Math.max(0, time(drained[k]) - now));
      pending.accept(drained[k]);
    }
  }
}
