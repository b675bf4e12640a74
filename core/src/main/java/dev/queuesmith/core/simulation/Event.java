package dev.queuesmith.core.simulation;

/** Something that is due in the {@link JobEngine}. */
class Event {
  static final int NOT_DUE = 0;

  /** Of events at one time, the lower rank goes first: moves station by station, then arrivals. */
  int rank;

  /** Its place in the {@link Calendar}. */
  int place = NOT_DUE;
}
