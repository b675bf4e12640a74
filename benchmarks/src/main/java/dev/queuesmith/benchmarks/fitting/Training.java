package dev.queuesmith.benchmarks.fitting;

import dev.queuesmith.benchmarks.accuracy.Solved;
import dev.queuesmith.core.decomposition.internal.FixedPoint;
import dev.queuesmith.core.decomposition.internal.Weights;
import dev.queuesmith.core.evaluation.Workspace;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/**
 * Finds the weights with which the decomposition is closest to the truth on some networks, by the
 * method of Levenberg and Marquardt. The unknowns are their logarithms, so they stay positive.
 */
public record Training(List<Solved> networks) {
  /** An error of the WIP counts this much, against the same error of the throughput. */
  private static final double WIP_WEIGHT = 0.15;

  /** Errors count by their square up to about this size, and beyond it by their size. */
  private static final double USUAL_ERROR = 0.01;

  /** The pull towards a weight of 1, which keeps one that hardly matters from running away. */
  private static final double RIDGE = 0.003;

  /** The step for slopes, which must be well above the noise of settling. */
  private static final double STEP = 0.03;

  /** The best weights near a start, in their order. */
  public double[] fit(double[] start, int mostSteps) {
    double[] logs =
        new LevenbergMarquardtOptimizer()
            .withInitialStepBoundFactor(0.5)
            .optimize(
                new LeastSquaresBuilder()
                    .start(Arrays.stream(start).map(Math::log).toArray())
                    .model(this::linearise)
                    .target(new double[2 * networks.size() + start.length])
                    .checker(
                        (step, before, now) ->
                            step >= mostSteps || now.getCost() > 0.9995 * before.getCost())
                    .maxEvaluations(Integer.MAX_VALUE)
                    .maxIterations(Integer.MAX_VALUE)
                    .build())
            .getPoint()
            .toArray();
    return Arrays.stream(logs).map(Math::exp).toArray();
  }

  /** The relative errors of throughput and WIP, in turn, of each network. */
  public double[] errors(Weights weights) {
    double[] errors = new double[2 * networks.size()];
    for (int i = 0; i < networks.size(); i++) {
      Solved truth = networks.get(i);
      Workspace found = new FixedPoint(truth.network(), weights);
      found.evaluate(truth.network().design());
      errors[2 * i] = found.throughput() / truth.throughput() - 1;
      errors[2 * i + 1] = found.wip() / truth.wip() - 1;
    }
    return errors;
  }

  private Pair<RealVector, RealMatrix> linearise(RealVector logs) {
    RealVector here = residuals(logs);
    RealMatrix slopes = new Array2DRowRealMatrix(here.getDimension(), logs.getDimension());
    for (int j = 0; j < logs.getDimension(); j++) {
      RealVector moved = logs.copy();
      moved.addToEntry(j, STEP);
      slopes.setColumnVector(j, residuals(moved).subtract(here).mapDivide(STEP));
    }
    return new Pair<>(here, slopes);
  }

  private RealVector residuals(RealVector logs) {
    double[] errors = errors(new Weights(logs.map(Math::exp).toArray()));
    for (int i = 0; i < errors.length; i++) {
      double error = errors[i] * (i % 2 == 0 ? 1 : WIP_WEIGHT);
      errors[i] = error * Math.sqrt(2 / (1 + Math.hypot(1, error / USUAL_ERROR)));
    }
    return new ArrayRealVector(errors, false).append(logs.mapMultiply(RIDGE));
  }
}
