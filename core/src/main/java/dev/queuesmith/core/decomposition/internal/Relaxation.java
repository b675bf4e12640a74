package dev.queuesmith.core.decomposition.internal;

import java.util.Arrays;

/**
 * Steps towards a sweep's result with a gain for each unknown. The gain falls when the unknown
 * turns round, which calms the swings of large pools. It rises while the unknown keeps its
 * direction, which follows the slow drift between two bottlenecks that nearly tie.
 *
 * <p>The longest step shrinks as one over the steps taken. So the steps can still add up to any
 * distance, but no swing keeps its size.
 */
final class Relaxation {
  private static final double FIRST_GAIN = 0.5;
  private static final double LEAST_GAIN = 0.01;
  private static final double RISE = 1.15;
  private static final double FALL = 0.5;

  /** The highest gain, for one period after another: a slow swing looks like a drift. */
  private static final double[] HIGHEST_GAINS = {1000, 0.5, 0.1};

  private static final int PERIOD = 100;

  /** The furthest that a step may reach beyond the result, against one plus the unknown. */
  private static final double MOST_EXTRAPOLATION = 0.1;

  private final double[] gains;
  private final double[] lastResidual;
  private int size;
  private int steps;

  Relaxation(int capacity) {
    gains = new double[capacity];
    lastResidual = new double[capacity];
  }

  /** Forgets the past, and sets the number of unknowns. */
  void restart(int unknowns) {
    size = unknowns;
    steps = 0;
    Arrays.fill(gains, 0, size, FIRST_GAIN);
    Arrays.fill(lastResidual, 0, size, 0);
  }

  /** Replaces a point by the next one to try. No unknown becomes negative. */
  void advance(double[] point, double[] result) {
    steps++;
    double highestGain = HIGHEST_GAINS[steps / PERIOD % HIGHEST_GAINS.length];
    double longest = 10.0 / (25 + steps);
    for (int i = 0; i < size; i++) {
      double residual = result[i] - point[i];
      gains[i] =
          residual * lastResidual[i] < 0
              ? Math.max(LEAST_GAIN, FALL * Math.min(1, gains[i]))
              : Math.min(highestGain, RISE * gains[i]);
      lastResidual[i] = residual;
      double distance = Math.abs(residual);
      double reach = Math.max(distance, MOST_EXTRAPOLATION * (1 + point[i]));
      double step = Math.min(gains[i] * distance, Math.min(reach, longest * (0.1 + point[i])));
      point[i] =
          Math.max(point[i] + Math.copySign(step, residual), Math.min(result[i], point[i] / 2));
    }
  }
}
