package dev.queuesmith.core.simulation;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** The long end of the distribution of a time S. */
@FunctionalInterface
interface Tail {
  /** E[S^order; S > x], for the orders 0, 1 and 2. */
  double momentAbove(int order, double x);

  /** Times that are equally likely. */
  static Tail oneOf(double... times) {
    return (order, x) -> {
      double sum = 0;
      for (double time : times) {
        sum += time <= x ? 0 : order == 0 ? 1 : order == 1 ? time : time * time;
      }
      return sum / times.length;
    };
  }

  /** A multiple of an exponential time to a power. */
  static Tail weibull(double mean, double power) {
    double scale = mean * Math.exp(-Gamma.logGamma(1 + power));
    return (order, x) -> {
      double base = Math.min(1e4, Math.pow(x / scale, 1 / power));
      double moment = Math.pow(scale, order) * Math.exp(Gamma.logGamma(1 + order * power));
      return moment * Gamma.regularizedGammaQ(1 + order * power, base);
    };
  }

  static Tail exponential(double mean) {
    return (order, x) ->
        Math.exp(-x / mean)
            * (order == 0 ? 1 : order == 1 ? x + mean : (x + mean) * (x + mean) + mean * mean);
  }

  static Tail gamma(double shape, double scale) {
    double[] moments = {1, shape * scale, shape * (shape + 1) * scale * scale};
    return (order, x) ->
        x > scale * (shape + 40 * Math.sqrt(shape) + 700)
            ? 0
            : moments[order] * Gamma.regularizedGammaQ(shape + order, x / scale, 1e-9, 1 << 20);
  }

  static Tail lognormal(double mean, double sigma) {
    return (order, x) -> {
      double z = Math.log(x / mean) / sigma + (0.5 - order) * sigma;
      double moment = Math.pow(mean, order) * Math.exp(order * (order - 1) * sigma * sigma / 2);
      return moment * Erf.erfc(z / Math.sqrt(2)) / 2;
    };
  }

  /** E[(S − x)²; S > x]. */
  default double squaredExcess(double x) {
    return Math.max(0, momentAbove(2, x) - 2 * x * momentAbove(1, x) + x * x * momentAbove(0, x));
  }

  /** The part of E[S^order] that would be lost if every time were cut off at x. */
  default double momentBeyond(int order, double x) {
    return Math.max(0, momentAbove(order, x) - Math.pow(x, order) * momentAbove(0, x));
  }

  /** The time that a share of all times exceed, to within 1%; 0 if the share is 1 or more. */
  default double exceededBy(double share) {
    if (share >= 1) {
      return 0;
    }
    double low = 0;
    double high = momentAbove(1, 0);
    while (momentAbove(0, high) > share) {
      low = high;
      high *= 2;
    }
    for (int step = 0; step < 7; step++) {
      double middle = (low + high) / 2;
      if (momentAbove(0, middle) > share) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
