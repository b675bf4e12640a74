package dev.queuesmith.core.simulation;

import java.util.Arrays;

/**
 * The pending events, in a binary heap. Unlike the library's priority queue it cancels an event in
 * logarithmic time, which every job that is served within its patience needs.
 */
final class Calendar {
  // The root is at 1.
  private Event[] events = new Event[16];
  private double[] times = new double[16];
  private int size;

  int size() {
    return size;
  }

  double firstTime() {
    return times[1];
  }

  Event takeFirst() {
    Event first = events[1];
    remove(first);
    return first;
  }

  void add(Event event, double time) {
    if (++size == events.length) {
      events = Arrays.copyOf(events, 2 * size);
      times = Arrays.copyOf(times, 2 * size);
    }
    rise(size, event, time);
  }

  /**
   * Cancels an event, if it is pending. The gap sinks to the bottom, and the last event fills it.
   */
  void remove(Event event) {
    int gap = event.place;
    if (gap == Event.NOT_DUE) {
      return;
    }
    event.place = Event.NOT_DUE;
    int last = size--;
    if (gap == last) {
      return;
    }
    for (int child = 2 * gap; child < last; gap = child, child *= 2) {
      if (child + 1 < last && precedes(events[child + 1], times[child + 1], child)) {
        child++;
      }
      put(gap, events[child], times[child]);
    }
    rise(gap, events[last], times[last]);
  }

  private void rise(int from, Event event, double time) {
    int at = from;
    for (; at > 1 && precedes(event, time, at >> 1); at >>= 1) {
      put(at, events[at >> 1], times[at >> 1]);
    }
    put(at, event, time);
  }

  private boolean precedes(Event event, double time, int place) {
    return time < times[place] || (time == times[place] && event.rank < events[place].rank);
  }

  private void put(int place, Event event, double time) {
    events[place] = event;
    times[place] = time;
    event.place = place;
  }
}
