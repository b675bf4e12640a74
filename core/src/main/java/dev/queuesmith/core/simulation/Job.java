package dev.queuesmith.core.simulation;

import org.jspecify.annotations.Nullable;

/** A job. As an event it is the end of its service or, while it waits, of its patience. */
final class Job extends Event {
  /** When it asked for the station that it waits for. */
  double askedAt;

  /** The station that it is at. */
  int station;

  /** Where it goes from there. It is drawn with the service time, as in the other engines. */
  int next;

  /** Whether it is in a buffer. */
  boolean isWaiting;

  // Its neighbours in a JobList.
  @Nullable Job before;
  @Nullable Job after;

  Job(double askedAt) {
    this.askedAt = askedAt;
  }
}
