package dev.queuesmith.core.simulation;

import java.util.List;

/**
 * Independent runs of one design that are lengthened together. Their number and their seeds do not
 * depend on the threads, so neither do the results.
 */
interface Runs {
  /** The number of runs, unless memory forbids it. */
  int USUAL = 16;

  int count();

  /** Whether an interrupt or the limit on services has kept a run from its length. */
  boolean wereCutShort();

  /**
   * Lengthens every run, unless the calling thread is interrupted.
   *
   * @param departures the length of each run from its start
   * @param services the most that all runs may have simulated, together
   * @return each run's tally from its start
   */
  List<Tally> extendTo(long departures, long services);
}
