package dev.queuesmith.studies.optimize;

import dev.queuesmith.studies.optimize.Optimization.Ending;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The time limit of a run, if it has one, and whether anything has cut the run short.
 *
 * <p>The stages ask whether their share of the time has passed. An evaluation cannot, so the thread
 * is interrupted if it is still at work a little after the limit.
 */
final class Deadline {
  /** How long after the limit the interrupt comes. Starting up may use a short limit up. */
  private static final double SLACK_SECONDS = 0.4;

  /** The time in all for putting figures on the best so far, after an interrupt. */
  private static final double GRACE_SECONDS = 0.4;

  private final long start = System.nanoTime();
  private final double limitSeconds;

  /** When the grace ends, in seconds from the start; infinite until an interrupt is noticed. */
  private double graceEnds = Double.POSITIVE_INFINITY;

  private volatile boolean rang;
  private boolean cutShort;

  Deadline(@Nullable Duration limit) {
    limitSeconds = limit == null ? Double.POSITIVE_INFINITY : (double) limit.toMillis() / 1e3;
  }

  /** Whether a stage that may use this share of the time must stop now. */
  boolean hasPassed(double share) {
    if (Double.isFinite(limitSeconds) && secondsLeft() <= (1 - share) * limitSeconds) {
      cutShort = true;
      return true;
    }
    return Thread.currentThread().isInterrupted();
  }

  /** Infinite without a limit. */
  double secondsLeft() {
    return limitSeconds - seconds();
  }

  private double seconds() {
    return (double) (System.nanoTime() - start) / 1e9;
  }

  /** Does the work of a run, and interrupts it when the time is up. */
  <T> T enforce(Supplier<T> work) {
    if (Double.isInfinite(limitSeconds)) {
      return work.get();
    }
    try {
      return Alarm.after(secondsLeft() + SLACK_SECONDS, () -> rang = true, work);
    } finally {
      if (rang) {
        Thread.interrupted();
      }
    }
  }

  /**
   * Does a short piece of work. An interrupt that came before lets it run while the grace lasts.
   */
  <T> T withGrace(Supplier<T> work) {
    if (!Thread.currentThread().isInterrupted() || !hasGrace()) {
      return work.get();
    }
    Thread.interrupted();
    try {
      return Alarm.after(graceEnds - seconds(), () -> {}, work);
    } finally {
      Thread.currentThread().interrupt();
    }
  }

  /** False once the thread has been interrupted for longer than the grace. */
  boolean hasGrace() {
    if (Thread.currentThread().isInterrupted()) {
      graceEnds = Math.min(graceEnds, seconds() + GRACE_SECONDS);
    }
    return seconds() < graceEnds;
  }

  Ending ending() {
    if (Thread.currentThread().isInterrupted() && !rang) {
      return Ending.INTERRUPTED;
    }
    return cutShort || rang ? Ending.TIME_LIMIT : Ending.COMPLETE;
  }
}
