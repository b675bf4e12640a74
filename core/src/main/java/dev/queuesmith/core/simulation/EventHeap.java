package dev.queuesmith.core.simulation;

import java.util.Arrays;

/** A binary heap of events, for the few that do not fit the wheel of an {@link EventList}. */
final class EventHeap {
  /** The first event of an empty heap. */
  static final long NEVER = Long.MAX_VALUE;

  private long[] heap = new long[16];
  private int size;

  int size() {
    return size;
  }

  long first() {
    return size == 0 ? NEVER : heap[1];
  }

  void add(long event) {
    int at = ++size;
    if (at == heap.length) {
      heap = Arrays.copyOf(heap, 2 * at);
    }
    for (; at > 1 && heap[at >> 1] > event; at >>= 1) {
      heap[at] = heap[at >> 1];
    }
    heap[at] = event;
  }

  void removeFirst() {
    long last = heap[size--];
    int at = 1;
    for (int child = 2; child <= size; at = child, child *= 2) {
      if (child < size && heap[child + 1] < heap[child]) {
        child++;
      }
      if (last <= heap[child]) {
        break;
      }
      heap[at] = heap[child];
    }
    heap[at] = last;
  }

  /** Moves all events to the start of an array, and returns their number. */
  int drainTo(long[] events) {
    int count = size;
    System.arraycopy(heap, 1, events, 0, count);
    size = 0;
    return count;
  }
}
