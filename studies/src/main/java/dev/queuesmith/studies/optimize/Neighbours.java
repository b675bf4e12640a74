package dev.queuesmith.studies.optimize;

import dev.queuesmith.core.evaluation.KnownFigures;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.study.Objective;
import dev.queuesmith.core.study.Quantity;
import dev.queuesmith.problems.DesignProblem;
import dev.queuesmith.problems.Variable;
import dev.queuesmith.problems.VectorSolution;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The designs one step from a given one that could be better, as {@link Optimality} defines them.
 */
final class Neighbours {
  /** The most values that the neighbours may hold in all. */
  private static final double MEMORY = 2e6;

  private static final double CONTINUOUS_STEP = 0.01;

  private final DesignProblem problem;
  private final double[] centre;
  private final Objective objective;
  private final Workspace none;
  private final double atCentre;

  Neighbours(DesignProblem problem, double[] centre) {
    this.problem = problem;
    this.centre = centre;
    objective = problem.study().objectives().get(0);
    none = new KnownFigures("none", problem.study().network());
    atCentre = value(centre);
  }

  /** Whether the objective follows from the design alone. */
  boolean areCheaper() {
    return !problem.measures().needsEvaluation(objective.measure());
  }

  /** All of them, unless they are too many. */
  Optional<List<double[]>> all() {
    int most = (int) (MEMORY / centre.length);
    if (centre.length > most) {
      return Optional.empty();
    }
    double[] added = new double[centre.length];
    Arrays.setAll(added, v -> change(moved(centre, v, 1)));
    Set<VectorSolution> all = new LinkedHashSet<>();
    for (int v = 0; v < centre.length && all.size() <= most; v++) {
      double[] less = moved(centre, v, -1);
      double removed = change(less);
      add(less, all);
      add(moved(centre, v, 1), all);
      for (int w = 0; w < centre.length && isWithinBounds(less, v); w++) {
        boolean alike = problem.variables().get(v).kind().equals(problem.variables().get(w).kind());
        if (w != v && (areCheaper() ? removed + added[w] < 0 : alike)) {
          add(moved(less, w, 1), all);
        }
      }
    }
    return all.size() > most
        ? Optional.empty()
        : Optional.of(all.stream().map(VectorSolution::values).toList());
  }

  private boolean isWithinBounds(double[] values, int v) {
    return values[v] >= problem.variables().get(v).min() - 1e-9;
  }

  private double[] moved(double[] from, int v, int steps) {
    Variable variable = problem.variables().get(v);
    double size = variable.kind().equals(Quantity.ROUTING.toString()) ? 1 : centre[v];
    double[] values = from.clone();
    problem.move(
        values, v, steps * (variable.isDiscrete() ? variable.step() : CONTINUOUS_STEP * size));
    return values;
  }

  /** A move that the bounds or a total would undo or change is none. */
  private void add(double[] values, Set<VectorSolution> all) {
    double[] repaired = values.clone();
    problem.repair(repaired);
    boolean allowed =
        IntStream.range(0, values.length)
            .allMatch(v -> Math.abs(repaired[v] - values[v]) <= 1e-9 * Math.abs(values[v]));
    if (allowed && (!areCheaper() || change(repaired) < 0)) {
      all.add(new VectorSolution(problem, repaired));
    }
  }

  /** By how much the objective, as one to minimise, is higher than the centre's. Rounding is 0. */
  double change(double[] values) {
    double change = value(values) - atCentre;
    return Math.abs(change) > 1e-9 * Math.abs(atCentre) ? change : 0;
  }

  private double value(double[] values) {
    return areCheaper()
        ? objective.signed(
            problem.measures().value(objective.measure(), problem.design(values), none))
        : 0;
  }
}
