package dev.queuesmith.studies.optimize;

import dev.queuesmith.algorithms.pareto.Pareto;
import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.problems.DesignProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The study's own design as a rival of the answer: nothing that it beats is recommended. */
final class PresentDesign {
  private final DesignProblem problem;
  private final Study study;
  private final Judge judge;
  private final Run run;

  /** Whether designs are checked, or the search's evaluator has the last word. */
  private final boolean confirms;

  PresentDesign(DesignProblem problem, Judge judge, Run run, boolean confirms) {
    this.problem = problem;
    this.judge = judge;
    this.run = run;
    this.confirms = confirms;
    study = problem.study();
  }

  /**
   * The design with its figures, unless time ran out or the evaluator cannot handle it. It gets the
   * full check of an answer if it may be as good as the one that was found.
   */
  Optional<Recommendation> judged(List<Finding> findings) {
    if (!run.deadline.hasGrace()) {
      return Optional.empty();
    }
    Recommendation present;
    try {
      present = judge.predict(study.network());
    } catch (InputException beyondTheEvaluator) {
      return Optional.empty();
    }
    if (confirms) {
      Recommendation first = findings.get(0).design();
      present = first.network().equals(study.network()) ? first : judge.checkBriefly(present);
      present = findings.size() == 1 && mayRival(present, first) ? judge.check(present) : present;
    }
    boolean cutShort = !present.performance().isSettled() && Thread.currentThread().isInterrupted();
    return cutShort ? Optional.empty() : Optional.of(present);
  }

  private boolean mayRival(Recommendation present, Recommendation found) {
    Performance figures = present.performance();
    double doubt = problem.measures().halfWidth(study.objectives().get(0).measure(), figures);
    return !present.isRefuted()
        && !present.isExact()
        && !present.network().equals(found.network())
        && (!found.isConfirmed() || point(present)[0] - doubt <= point(found)[0]);
  }

  /**
   * The findings, with the present design in place of those that it beats.
   *
   * @param improve searches on from a design that has beaten the only finding
   */
  List<Finding> orInPlaceOf(
      List<Finding> findings, Recommendation present, UnaryOperator<Finding> improve) {
    List<Finding> unbeaten = findings.stream().filter(finding -> !beats(present, finding)).toList();
    if (unbeaten.size() == findings.size()) {
      return findings;
    }
    if (!new DesignSpace(problem).holdsThePresentDesign()) {
      run.warn(
          "The present design is feasible and better, but lies outside the bounds under vary.");
      return findings;
    }
    Finding kept = new Finding(present, true);
    if (study.objectives().size() > 1) {
      List<Finding> front = Stream.concat(unbeaten.stream(), Stream.of(kept)).toList();
      return Pareto.nonDominated(front, finding -> point(finding.design()));
    }
    Finding best = improve.apply(kept);
    if (best.design().network().equals(present.network())) {
      run.warn("The search found nothing as good as the present design, which is kept.");
    }
    return List.of(best);
  }

  private boolean beats(Recommendation present, Finding finding) {
    Recommendation design = finding.design();
    // The word of a fast evaluator alone does not outweigh a check.
    boolean credible = present.isConfirmed() || !finding.isChecked();
    if (!present.isFeasible() || !credible || design.network().equals(present.network())) {
      return false;
    }
    boolean inDoubt = finding.isChecked() && !design.isConfirmed() && !design.isTooRareToCheck();
    return finding.fails()
        || (inDoubt && study.objectives().size() == 1)
        || (Pareto.covers(point(present), point(design))
            && !Arrays.equals(point(present), point(design)));
  }

  private double[] point(Recommendation design) {
    return design.point(study.objectives());
  }
}
