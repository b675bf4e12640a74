package dev.queuesmith.core.study;

/**
 * Bounds on a measure.
 *
 * @param measure what is bounded
 * @param min the least value allowed, or negative infinity
 * @param max the greatest value allowed, or positive infinity
 */
public record Constraint(Measure measure, double min, double max) {
  /** Checks that the bounds do not cross. */
  public Constraint {
    Bounds.check(measure.toString(), measure.kind(), min, max);
  }

  /** The measure is this value or more. */
  public static Constraint atLeast(Measure measure, double min) {
    return new Constraint(measure, min, Double.POSITIVE_INFINITY);
  }

  /** The measure is this value or less. */
  public static Constraint atMost(Measure measure, double max) {
    return new Constraint(measure, Double.NEGATIVE_INFINITY, max);
  }

  /** The measure is this value. */
  public static Constraint equalTo(Measure measure, double value) {
    return new Constraint(measure, value, value);
  }

  /**
   * How far a value lies inside the nearer bound, as a share of that bound. It is negative if the
   * value misses the bounds by more than rounding.
   */
  public double slack(double value) {
    return Bounds.slack(value, min, max);
  }

  /** By how much a value misses the bounds, as a share of the bound; 0 within rounding of them. */
  public double violation(double value) {
    return Math.max(0, -slack(value));
  }

  @Override
  public String toString() {
    return Bounds.describe(measure.toString(), min, max);
  }
}
