package dev.queuesmith.core.study;

/**
 * Bounds on a figure of one station.
 *
 * @param station the station's id
 * @param measure what is bounded
 * @param min the least value allowed, or negative infinity
 * @param max the greatest value allowed, or positive infinity
 */
public record StationConstraint(String station, StationMeasure measure, double min, double max) {
  /** Checks that the bounds do not cross. */
  public StationConstraint {
    Bounds.check(measure.toString(), measure.kind(), min, max);
  }

  /** The station's figure is this value or more. */
  public static StationConstraint atLeast(String station, StationMeasure measure, double min) {
    return new StationConstraint(station, measure, min, Double.POSITIVE_INFINITY);
  }

  /** The station's figure is this value or less. */
  public static StationConstraint atMost(String station, StationMeasure measure, double max) {
    return new StationConstraint(station, measure, Double.NEGATIVE_INFINITY, max);
  }

  /** As {@link Constraint#slack}. */
  public double slack(double value) {
    return Bounds.slack(value, min, max);
  }

  /** As {@link Constraint#violation}. */
  public double violation(double value) {
    return Math.max(0, -slack(value));
  }

  @Override
  public String toString() {
    return Bounds.describe(measure + " of '" + station + "'", min, max);
  }
}
