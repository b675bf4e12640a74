package dev.queuesmith.core.decomposition;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Implicit steps towards a fixed point, which lengthen into Newton's method. They reach a fixed
 * point that repels every plain step, as when rework makes blocking swing. Each takes a few sweeps
 * for every unknown and allocates, so they are the last resort.
 */
final class Newton {
  /** Past this many unknowns the Jacobian costs too much. */
  static final int MOST_UNKNOWNS = 400;

  private static final double DIFFERENCE = 1e-6;
  private static final double LONGEST_MOVE = 0.5;

  /** What a sweep carries over beside the unknowns needs a few sweeps to follow them. */
  private static final int REPEATS = 4;

  private final Model model;
  private final int size;
  private final double[] values;

  Newton(Model model, int size) {
    this.model = model;
    this.size = size;
    values = new double[size];
  }

  /** Replaces a point by the next one to try. It works on the logarithm of 1 plus each unknown. */
  void advance(double[] point) {
    RealVector at = new ArrayRealVector(point, 0, size).map(Math::log1p);
    RealVector residual = residual(at);
    RealMatrix system = MatrixUtils.createRealMatrix(size, size);
    for (int j = 0; j < size && !Thread.currentThread().isInterrupted(); j++) {
      RealVector beside = at.copy();
      beside.addToEntry(j, DIFFERENCE);
      system.setColumnVector(j, residual.subtract(residual(beside)).mapDivide(DIFFERENCE));
      system.addToEntry(j, j, 0.01 * residual.getLInfNorm());
    }
    var solver = new LUDecomposition(system).getSolver();
    RealVector move = solver.isNonSingular() ? solver.solve(residual) : residual;
    double length = Math.min(1, LONGEST_MOVE / move.getLInfNorm());
    for (int i = 0; i < size; i++) {
      point[i] = Math.max(point[i] / 4, Math.expm1(at.getEntry(i) + length * move.getEntry(i)));
    }
  }

  private RealVector residual(RealVector at) {
    Arrays.setAll(values, i -> Math.expm1(at.getEntry(i)));
    for (int k = 0; k < REPEATS; k++) {
      model.restore(values);
      model.sweep();
    }
    model.save(values);
    return new ArrayRealVector(values).map(Math::log1p).subtract(at);
  }
}
