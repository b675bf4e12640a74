package dev.queuesmith.core.exact;

import java.util.Arrays;

/**
 * The stationary distribution by symmetric Gauss-Seidel sweeps, accelerated by BiCGSTAB.
 *
 * <p>The unknown is the flow into each state from states with higher numbers. A sweep maps it to a
 * better one and reads each transition once; BiCGSTAB seeks the flow that a sweep leaves unchanged.
 * If it loses its way, it starts again from the best flow so far, after some plain sweeps.
 */
final class IterativeSolver {
  /** The change in a sweep, relative to the flow, at which to stop. */
  private static final double TOLERANCE = 1e-13;

  private static final int MAX_RESTARTS = 12;

  private final Transitions ahead;
  private final Transitions behind;
  private final int size;
  private final int patience;
  private final double[] meanStay;

  /** The weights of the states in the last sweep. */
  private final double[] weight;

  private final double[] flow;
  private final double[] best;
  private final double[] residual;
  private final double[] direction;
  private final double[] directionImage;
  private final double[] residualImage;
  private final float[] shadow;
  private double error = Double.POSITIVE_INFINITY;

  IterativeSolver(Chain chain) {
    ahead = chain.ahead;
    behind = chain.behind;
    size = chain.states.count();
    patience = 100 + chain.depth;
    meanStay = new double[size];
    Arrays.setAll(meanStay, i -> 1 / (ahead.rowSum(i) + behind.rowSum(i)));
    weight = new double[size];
    flow = new double[size];
    best = new double[size];
    residual = new double[size];
    direction = new double[size];
    directionImage = new double[size];
    residualImage = new double[size];
    shadow = new float[size];
  }

  /** The states' probabilities, up to a common factor. */
  double[] solve() {
    Arrays.fill(best, 1);
    for (int restart = 0; !restart(2 << Math.min(restart, 8)); restart++) {
      if (restart == MAX_RESTARTS) {
        break;
      }
      accelerate();
    }
    return weight;
  }

  /** Whether the last solution met the tolerance, or came as close as rounding lets it. */
  boolean converged() {
    return error <= 100 * TOLERANCE;
  }

  /** Sweeps from the best flow, made positive, and returns whether the result is good enough. */
  private boolean restart(int sweeps) {
    double total = Arrays.stream(best).sum();
    Arrays.setAll(flow, i -> Math.max(0, best[i] / total));
    for (int k = 0; k < sweeps; k++) {
      sweep(flow, residual);
      System.arraycopy(residual, 0, flow, 0, size);
    }
    System.arraycopy(flow, 0, best, 0, size);
    change(flow, residual);
    error = Math.sqrt(dot(residual, residual) / dot(flow, flow));
    return error <= 10 * TOLERANCE;
  }

  /** BiCGSTAB, with the usual names rho, alpha and omega for its scalars. */
  private void accelerate() {
    System.arraycopy(residual, 0, direction, 0, size);
    double norm = Math.sqrt(dot(residual, residual));
    for (int i = 0; i < size; i++) {
      shadow[i] = (float) (residual[i] / norm);
    }
    double rho = onShadow(residual);
    double least = error;
    for (int idle = 0; idle < patience && least > TOLERANCE; idle++) {
      change(direction, directionImage);
      double alpha = rho / onShadow(directionImage);
      for (int i = 0; i < size; i++) {
        residual[i] -= alpha * directionImage[i];
      }
      change(residual, residualImage);
      double omega = dot(residualImage, residual) / dot(residualImage, residualImage);
      double reached = step(alpha, Double.isNaN(omega) ? 0 : omega);
      if (reached < least / 2) {
        least = reached;
        idle = 0;
        System.arraycopy(flow, 0, best, 0, size);
      }
      if (!Double.isFinite(reached)) {
        return;
      }
      double nextRho = onShadow(residual);
      double beta = nextRho / rho * alpha / omega;
      rho = nextRho;
      for (int i = 0; i < size; i++) {
        direction[i] = residual[i] + beta * (direction[i] - omega * directionImage[i]);
      }
    }
  }

  /** Moves the flow, and returns its relative residual. */
  private double step(double alpha, double omega) {
    double residualSquares = 0;
    double flowSquares = 0;
    for (int i = 0; i < size; i++) {
      flow[i] -= alpha * direction[i] + omega * residual[i];
      residual[i] -= omega * residualImage[i];
      residualSquares += residual[i] * residual[i];
      flowSquares += flow[i] * flow[i];
    }
    return Math.sqrt(residualSquares / flowSquares);
  }

  /** What a sweep takes away from a flow. */
  private void change(double[] from, double[] result) {
    sweep(from, result);
    for (int i = 0; i < size; i++) {
      result[i] = from[i] - result[i];
    }
  }

  /** On the way up, weight collects the flow from lower states; on the way down it is replaced. */
  private void sweep(double[] from, double[] result) {
    Arrays.fill(weight, 0);
    Arrays.fill(result, 0);
    for (int i = 0; i < size; i++) {
      Chain.heedInterrupt(i);
      push(ahead, i, (weight[i] + from[i]) * meanStay[i], weight);
    }
    for (int i = size - 1; i >= 0; i--) {
      weight[i] = (weight[i] + result[i]) * meanStay[i];
      push(behind, i, weight[i], result);
    }
  }

  private static void push(Transitions part, int state, double probability, double[] inflow) {
    for (int at = part.first[state], end = part.first[state + 1]; at < end; at++) {
      inflow[part.target[at]] += probability * part.rate[at];
    }
  }

  private double onShadow(double[] vector) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += shadow[i] * vector[i];
    }
    return sum;
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += first[i] * second[i];
    }
    return sum;
  }
}
