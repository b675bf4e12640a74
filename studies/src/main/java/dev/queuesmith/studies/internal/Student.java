package dev.queuesmith.studies.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.StatisticalSummary;

/** Confidence intervals by Student's t. */
public final class Student {
  private static final Map<Long, Double> QUANTILES = new ConcurrentHashMap<>();

  private Student() {}

  /** Half the width of the 95% interval of a mean; infinite for fewer than two values. */
  public static double halfWidth(StatisticalSummary values) {
    if (values.getN() < 2) {
      return Double.POSITIVE_INFINITY;
    }
    double quantile =
        QUANTILES.computeIfAbsent(
            values.getN(),
            count -> new TDistribution(null, count - 1.0).inverseCumulativeProbability(0.975));
    return quantile * values.getStandardDeviation() / Math.sqrt((double) values.getN());
  }
}
