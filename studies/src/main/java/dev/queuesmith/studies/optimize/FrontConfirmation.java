package dev.queuesmith.studies.optimize;

import dev.queuesmith.algorithms.pareto.Fronts;
import dev.queuesmith.algorithms.pareto.Pareto;
import dev.queuesmith.core.auto.AutoEvaluator;
import dev.queuesmith.problems.DesignProblem;
import dev.queuesmith.problems.VectorSolution;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Corrects a front, checks its points, and drops those that turn out infeasible or dominated. */
final class FrontConfirmation {
  /** A front is thinned so that each check gets about this many departures. */
  private static final double DEPARTURES = 200_000;

  private static final int FEWEST_POINTS = 20;
  private static final int MOST_POINTS = 300;

  /** Neighbours on a front of two objectives differ by at least this factor in one of them. */
  private static final double SPACING = 1.015;

  private FrontConfirmation() {}

  /** The front after simulation has corrected it. */
  static List<VectorSolution> corrected(
      List<VectorSolution> front, Guide guide, Judge judge, Run run) {
    if (front.isEmpty() || guide.isExact() || run.deadline.hasPassed(Run.CORRECTION_TIME)) {
      return front;
    }
    DesignProblem problem = new DesignProblem(guide.problem.study(), guide.evaluator);
    Optional<LineFront> line =
        LineModel.of(problem, front.stream().map(VectorSolution::values).toList(), run)
            .filter(model -> problem.numberOfObjectives() == 2)
            .map(model -> new LineFront(model, run))
            .filter(correction -> correction.suits(front));
    List<VectorSolution> corrected = front;
    if (line.isEmpty() || !line.get().decidesAll()) {
      List<Recommendation> typical = typical(front, judge);
      double services =
          judge.frontServices(typical) / Math.min(front.size(), points(typical, judge));
      corrected = new FrontRefinement(problem, typical.get(0), run).corrected(front, services);
    }
    return line.isPresent() ? line.get().corrected(corrected) : corrected;
  }

  /**
   * The points that hold, with those that there was no time to check, or that are too rare to. If
   * there are none, those that the check leaves in doubt.
   */
  static List<Recommendation> confirm(
      List<VectorSolution> front, Guide guide, Judge judge, Run run) {
    if (front.isEmpty()) {
      return List.of();
    }
    List<Recommendation> checked =
        judge.checkAll(
            judge.predictAll(thinned(front, guide, judge, run)), Recommendation::correctedBy);
    List<Recommendation> kept =
        checked.stream()
            .filter(
                point ->
                    point.isConfirmed() || point.verified().isEmpty() || point.isTooRareToCheck())
            .toList();
    if (kept.isEmpty()) {
      kept = checked.stream().filter(point -> !point.isRefuted()).toList();
    }
    long refuted = checked.stream().filter(Recommendation::isRefuted).count();
    run.refuted = refuted;
    long doubtful = checked.size() - kept.size() - refuted;
    if (kept.size() < checked.size()) {
      run.warn(
          "Of the %s designs on the front that %s gave, the check refuted %s%s. %s"
              .formatted(
                  checked.size(),
                  guide.evaluator.name(),
                  kept.isEmpty() ? "all" : refuted,
                  doubtful > 0 ? " and left " + doubtful + " in doubt" : "",
                  kept.isEmpty()
                      ? "This is no front, but one design that was repaired for the first objective."
                      : "They are left out, so the front may have gaps."));
    }
    return Pareto.nonDominated(kept, point -> point.point(guide.problem.study().objectives()));
  }

  private static List<VectorSolution> thinned(
      List<VectorSolution> front, Guide guide, Judge judge, Run run) {
    if (run.settings.values().containsKey("population")) {
      int population =
          (int) Double.parseDouble(run.settings.values().getOrDefault("population", ""));
      return Fronts.thin(front, VectorSolution::objectives, population);
    }
    if (guide.evaluator instanceof AutoEvaluator) {
      return front;
    }
    int points = points(typical(front, judge), judge);
    return front.size() <= FEWEST_POINTS ? front : FrontSpacing.thinned(front, SPACING, points);
  }

  /** The middle design and the last. */
  private static List<Recommendation> typical(List<VectorSolution> front, Judge judge) {
    return Stream.of(front.size() / 2, front.size() - 1)
        .map(front::get)
        .map(judge::predict)
        .toList();
  }

  /** The designs that the check can afford. */
  private static int points(List<Recommendation> typical, Judge judge) {
    Recommendation middle = typical.get(0);
    double affordable =
        judge.frontServices(typical)
            / DEPARTURES
            / Judge.workPerDeparture(middle.network(), middle.predicted());
    return (int) Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, affordable));
  }
}
