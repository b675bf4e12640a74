package dev.queuesmith.core.io;

import dev.queuesmith.core.network.Attribute;
import dev.queuesmith.core.network.Dimension;
import dev.queuesmith.core.network.UnitOfTime;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Puts values back into the form in which a file gave them: the reverse of {@link Amounts}. A value
 * that has not changed comes out as the number that was typed.
 */
final class Notation {
  private static final int EXACT_DIGITS = 15;
  private static final int ROUND_DIGITS = 12;
  private static final int ULPS = 4;

  private final Map<String, String> suffixes;
  private final @Nullable UnitOfTime timeUnit;
  private final Map<String, Unit> units;

  Notation(@Nullable UnitOfTime timeUnit) {
    this(Map.of(), timeUnit, new HashMap<>());
  }

  private Notation(
      Map<String, String> suffixes, @Nullable UnitOfTime timeUnit, Map<String, Unit> units) {
    this.suffixes = suffixes;
    this.timeUnit = timeUnit;
    this.units = units;
  }

  /** The notation of a station or a study with this unit of time. */
  Notation of(Map<String, String> noted) {
    return new Notation(noted, timeUnit, units);
  }

  /** Whether the file used this key, of those that give another in a second form. */
  boolean uses(Attribute form) {
    return suffixes.containsKey(form.toString());
  }

  /** The value at a path, as an {@link Amount} or a bare {@link Double}. */
  Object write(String path, double value, Dimension kind) {
    return suffixes.containsKey(path) ? write(path, value, kind, same -> same, value) : value;
  }

  /**
   * As the other {@code write}, for a value that the reader turns into another.
   *
   * @param reading what the reader makes of the value
   * @param wanted what it should come to
   */
  Object write(
      String path, double value, Dimension kind, DoubleUnaryOperator reading, double wanted) {
    Unit unit = unit(path, kind);
    double estimate = unit.equals(Unit.PERCENT) ? 100 * value : value;
    if (timeUnit != null && unit.base() != null) {
      estimate = unit.from(timeUnit, value);
    }
    double number =
        shortest(
            estimate,
            typed -> Math.abs(reading.applyAsDouble(new Amount(typed, unit).in(timeUnit)) - wanted),
            Math.ulp(wanted));
    return unit.equals(Unit.NONE) ? (Object) number : new Amount(number, unit);
  }

  private Unit unit(String path, Dimension kind) {
    Unit unit =
        units.computeIfAbsent(
            suffixes.getOrDefault(path, ""), suffix -> Unit.parse(suffix).orElse(Unit.NONE));
    return Optional.of(unit)
        .filter(noted -> noted.kind() == kind && (noted.base() == null || timeUnit != null))
        .orElse(Unit.NONE);
  }

  /**
   * The shortest decimal near an estimate that reads back without error. A round one that misses
   * only by rounding, as 6 s may miss 600/h, beats one that needs all digits.
   */
  private static double shortest(double estimate, DoubleUnaryOperator error, double ulp) {
    BigDecimal exact = BigDecimal.valueOf(estimate);
    for (int digits = 1; digits <= EXACT_DIGITS; digits++) {
      double rounded = exact.round(new MathContext(digits)).doubleValue();
      if (error.applyAsDouble(rounded) == 0) {
        return rounded;
      }
    }
    double round = exact.round(new MathContext(ROUND_DIGITS)).doubleValue();
    if (error.applyAsDouble(round) <= ULPS * ulp) {
      return round;
    }
    double best = estimate;
    for (int step = -ULPS; step <= ULPS; step++) {
      double near = estimate + step * Math.ulp(estimate) / 2;
      best = error.applyAsDouble(near) < error.applyAsDouble(best) ? near : best;
    }
    return best;
  }
}
