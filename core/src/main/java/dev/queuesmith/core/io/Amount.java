package dev.queuesmith.core.io;

import dev.queuesmith.core.network.UnitOfTime;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A number with its unit, as a file has it: {@code 7 s}, {@code 5%}, or a bare {@code 8}. */
record Amount(double number, Unit unit) {
  static Amount bare(double number) {
    return new Amount(number, Unit.NONE);
  }

  /** Whether its value depends on the study's unit of time. */
  boolean isTimed() {
    return unit.base() != null;
  }

  /** The value in a study's unit of time, which only a timed amount needs. */
  double in(@Nullable UnitOfTime timeUnit) {
    if (unit.equals(Unit.PERCENT)) {
      return Numbers.fromPercent(number);
    }
    return timeUnit != null && isTimed() ? unit.to(timeUnit, number) : number;
  }

  @Override
  public String toString() {
    if (!unit.equals(Unit.CLOCK)) {
      return Numbers.format(number) + unit.suffix();
    }
    long seconds = (long) number;
    return seconds == number && seconds >= 0
        ? String.format(
            Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60)
        : Numbers.format(number) + " s";
  }
}
