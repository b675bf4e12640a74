package dev.queuesmith.studies.optimize;

import dev.queuesmith.algorithms.pareto.Fronts;
import dev.queuesmith.algorithms.pareto.Pareto;
import dev.queuesmith.core.auto.AutoEvaluator;
import dev.queuesmith.problems.VectorSolution;
import java.util.List;

/** Checks the points of a front, and drops those that turn out infeasible or dominated. */
final class FrontConfirmation {
  /** A front is thinned so that each check gets about this many departures. */
  private static final double DEPARTURES = 300_000;

  private static final int FEWEST_POINTS = 20;
  private static final int MOST_POINTS = 200;

  private FrontConfirmation() {}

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
    if (run.settings.values().containsKey("population")
        || guide.evaluator instanceof AutoEvaluator) {
      return front;
    }
    Recommendation middle = judge.predict(front.get(front.size() / 2));
    double affordable =
        judge.frontServices()
            / DEPARTURES
            / Judge.workPerDeparture(middle.network(), middle.predicted());
    int points = (int) Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, affordable));
    return Fronts.thin(front, VectorSolution::objectives, points);
  }
}
