package dev.queuesmith.core.study;

import dev.queuesmith.core.input.Checks;
import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.network.Dimension;

/**
 * The arithmetic and the words of a least and a greatest value, either of which may be infinite.
 */
final class Bounds {
  private Bounds() {}

  /** Checks that the bounds do not cross, and that those of a share are no percentages. */
  static void check(String measure, Dimension kind, double min, double max) {
    if (kind == Dimension.SHARE && (min > 1 || (max > 1 && Double.isFinite(max)))) {
      throw InputException.ofKey(
          measure, measure + " is a share from 0 to 1; write 5% as 0.05, or with its % sign");
    }
    if (!(min <= max)) {
      throw InputException.ofKey(
          measure,
          "the bounds of %s cross: min %s is above max %s; swap or widen them"
              .formatted(measure, Checks.show(min), Checks.show(max)));
    }
  }

  /** See {@link Constraint#slack}. */
  static double slack(double value, double min, double max) {
    double slack = Math.min(inside(value - min, min), inside(max - value, max));
    return slack < 0 && slack >= -1e-12 ? 0 : slack;
  }

  private static double inside(double distance, double bound) {
    if (Double.isInfinite(bound)) {
      return Double.POSITIVE_INFINITY;
    }
    return bound == 0 ? distance : distance / Math.abs(bound);
  }

  static String describe(String measure, double min, double max) {
    if (min == max) {
      return measure + " = " + Checks.show(min);
    }
    if (Double.isInfinite(max)) {
      return measure + " >= " + Checks.show(min);
    }
    return (Double.isInfinite(min) ? "" : Checks.show(min) + " <= ")
        + (measure + " <= " + Checks.show(max));
  }
}
