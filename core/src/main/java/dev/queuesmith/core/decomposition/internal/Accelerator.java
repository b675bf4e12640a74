package dev.queuesmith.core.decomposition.internal;

/**
 * Anderson acceleration of a fixed-point iteration: the next point is the mix of the last few
 * results whose residuals cancel best. All unknowns are positive or zero.
 */
final class Accelerator {
  private static final int DEPTH = 4;
  private static final double RIDGE = 1e-10;

  private final double[][] residualSteps;
  private final double[][] resultSteps;
  private final double[] lastResidual;
  private final double[] lastResult;
  private final double[][] products = new double[DEPTH][DEPTH];
  private final double[][] system = new double[DEPTH][DEPTH + 1];
  private final double[] projections = new double[DEPTH];
  private final double[] mix = new double[DEPTH];
  private int size;
  private int steps;

  Accelerator(int capacity) {
    residualSteps = new double[DEPTH][capacity];
    resultSteps = new double[DEPTH][capacity];
    lastResidual = new double[capacity];
    lastResult = new double[capacity];
  }

  /** Forgets the past, and sets the number of unknowns. */
  void restart(int unknowns) {
    size = unknowns;
    steps = -1;
  }

  /** Replaces a point by the next one to try, given the result of a sweep from it. */
  void advance(double[] point, double[] result) {
    int newest = Math.max(steps, 0) % DEPTH;
    for (int i = 0; i < size; i++) {
      double residual = (result[i] - point[i]) / (1 + result[i] + point[i]);
      residualSteps[newest][i] = residual - lastResidual[i];
      point[i] = result[i];
      resultSteps[newest][i] = point[i] - lastResult[i];
      lastResidual[i] = residual;
      lastResult[i] = point[i];
    }
    int used = Math.min(++steps, DEPTH);
    findMix(used, newest);
    for (int k = 0; k < used; k++) {
      double[] step = resultSteps[k];
      for (int i = 0; i < size; i++) {
        point[i] -= mix[k] * step[i];
      }
    }
    if (leadsBack(point)) {
      for (int i = 0; i < size; i++) {
        point[i] = lastResult[i] + lastResidual[i] * (1 + 2 * lastResult[i]);
      }
    }
    for (int i = 0; i < size; i++) {
      if (point[i] > 4 * lastResult[i]) {
        point[i] = 4 * lastResult[i];
      } else if (!(point[i] >= lastResult[i] / 4)) {
        point[i] = lastResult[i] / 4;
      }
    }
  }

  /**
   * Whether the mix goes against the sweep. It does when a drift gathers pace, and then points to
   * where the drift began; a double step goes the right way.
   */
  private boolean leadsBack(double[] point) {
    double along = 0;
    for (int i = 0; i < size; i++) {
      double jump = (point[i] - lastResult[i]) / (1 + 2 * lastResult[i]);
      along += lastResidual[i] * (lastResidual[i] + jump);
    }
    return along < 0;
  }

  /** Solves the normal equations of the least-squares problem by elimination. */
  private void findMix(int used, int newest) {
    for (int k = 0; k < used; k++) {
      products[k][newest] = dot(residualSteps[k], residualSteps[newest]);
      products[newest][k] = products[k][newest];
      // The residual has moved by the newest step, so the older projections need no new sum.
      projections[k] =
          k == newest ? dot(residualSteps[k], lastResidual) : projections[k] + products[k][newest];
    }
    for (int k = 0; k < used; k++) {
      System.arraycopy(products[k], 0, system[k], 0, used);
      system[k][k] += RIDGE * system[k][k] + 1e-40;
      system[k][used] = projections[k];
    }
    for (int k = 0; k < used; k++) {
      for (int row = k + 1; row < used; row++) {
        double factor = system[row][k] / system[k][k];
        for (int column = k + 1; column <= used; column++) {
          system[row][column] -= factor * system[k][column];
        }
      }
    }
    for (int k = used - 1; k >= 0; k--) {
      double sum = system[k][used];
      for (int column = k + 1; column < used; column++) {
        sum -= system[k][column] * mix[column];
      }
      mix[k] = sum / system[k][k];
    }
  }

  private double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }
}
