package dev.queuesmith.studies.report.internal;

import dev.queuesmith.core.study.Measure;
import dev.queuesmith.problems.Measures;
import dev.queuesmith.studies.optimize.Optimality;
import dev.queuesmith.studies.optimize.Optimization;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;

/** How good a best design is known to be, as a sentence. */
public final class OptimalityWords {
  private OptimalityWords() {}

  /** Empty if nothing is known, as of a front. */
  public static Optional<String> of(Optimization result) {
    Measure objective = result.study().objectives().get(0).measure();
    boolean cheaper = !new Measures(result.study()).needsEvaluation(objective);
    return result
        .optimality()
        .map(known -> sentence(known, objective, cheaper, Units.of(result.study().network())));
  }

  private static String sentence(
      Optimality known, Measure objective, boolean cheaper, Units units) {
    String step = cheaper ? "one step cheaper" : "one step away";
    return switch (known.kind()) {
      case PROVEN -> "Proven optimal: no allowed design is better.";
      case LOCAL ->
          "No design %s %s. That is no proof that none further away does."
              .formatted(step, cheaper ? "meets the constraints" : "does better");
      case OPEN ->
          known.neighbours() == 0
              ? "Not proven the best: the designs %s were not examined.".formatted(step)
              : "Not proven the best: %s of the %s %s %s not ruled out%s."
                  .formatted(
                      known.undecided(),
                      Words.count(known.neighbours(), "design"),
                      step,
                      known.undecided() == 1 ? "is" : "are",
                      Double.isFinite(known.mostGain())
                          ? ", and could improve %s by at most %s"
                              .formatted(
                                  objective,
                                  units.setting(
                                      objective.kind(),
                                      new BigDecimal(
                                              known.mostGain(), new MathContext(2, RoundingMode.UP))
                                          .doubleValue()))
                          : "");
    };
  }
}
