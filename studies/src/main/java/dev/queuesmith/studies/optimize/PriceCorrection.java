package dev.queuesmith.studies.optimize;

import dev.queuesmith.core.evaluation.Evaluator;
import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.problems.DesignProblem;
import dev.queuesmith.problems.VectorSolution;
import java.util.Optional;

/**
 * Corrects a large network that is no line, by setting the {@link BlockingPrice} on short
 * simulations. That moves all stations at once, however far off the guide is.
 */
final class PriceCorrection {
  /** The length of those simulations, as a multiple of a usual replication. */
  private static final double LENGTH = 12;

  private static final int CHECKS = 4;

  private PriceCorrection() {}

  /** The design, checked; empty if no price meets the target in time. */
  static Optional<Finding> of(DesignProblem problem, Recommendation typical, Judge judge, Run run) {
    Evaluator simulation = new Replicator(typical, problem.study(), run, LENGTH).asGuide();
    BlockingPrice prices = new BlockingPrice(problem, simulation, run);
    double needed = new DesignSpace(problem).neededThroughput();
    Optional<Finding> last = Optional.empty();
    double spare = 0;
    for (int attempt = 1; attempt <= CHECKS; attempt++) {
      Optional<double[]> values = prices.design(spare, Run.CORRECTION_TIME);
      if (values.isEmpty()) {
        break;
      }
      Recommendation design =
          judge.checkOnce(judge.predict(new VectorSolution(problem, values.get())));
      last = Optional.of(new Finding(design, true));
      if (design.isConfirmed() || design.verified().isEmpty()) {
        break;
      }
      Performance check = design.performance();
      spare +=
          Math.max(0, needed - check.throughput())
              + (1 + attempt / 2.0) * check.halfWidth(Measure.THROUGHPUT).orElse(0);
    }
    return last;
  }
}
