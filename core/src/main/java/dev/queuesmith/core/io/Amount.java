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
    long millis = Math.round(number * 1000);
    if (millis / 1000.0 != number || millis < 0 || number > 1e12) {
      return Numbers.format(number) + " s";
    }
    String seconds = Numbers.format(millis % 60_000 / 1000.0);
    return String.format(
        Locale.ROOT,
        "%d:%02d:%s",
        millis / 3_600_000,
        millis / 60_000 % 60,
        millis % 60_000 < 10_000 ? "0" + seconds : seconds);
  }
}
