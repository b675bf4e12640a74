package dev.queuesmith.studies.optimize;

import dev.queuesmith.problems.DesignProblem;
import dev.queuesmith.problems.VectorSolution;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Checks the choices of a {@link Refinement}, and tells it what each check has found. */
final class RefinementCheck {
  private static final int CHECKS = 5;

  /** One burst takes a rare loss past its bound by a few times the bound, and proves nothing. */
  private static final double RARE_LUCK = 3;

  private final DesignProblem problem;
  private final Judge judge;

  RefinementCheck(DesignProblem problem, Judge judge) {
    this.problem = problem;
    this.judge = judge;
  }

  /**
   * Checks a refinement's choice and, while that is not confirmed or has much to spare, its next
   * ones.
   */
  Finding best(Refinement refinement) {
    Finding best = attempted(refinement);
    boolean inDoubt =
        best.isChecked() && !best.design().isConfirmed() && !best.design().isRefuted();
    return inDoubt && judge.clearanceToPass(best.design()) < 1
        ? new Finding(judge.check(best.design()), best.plausible())
        : best;
  }

  private Finding attempted(Refinement refinement) {
    VectorSolution choice = refinement.choose();
    Finding best = null;
    for (int attempt = 1, failures = 0; ; attempt++) {
      Finding finding = new Finding(judge.attempt(judge.predict(choice)), choice.violation() == 0);
      best =
          best == null
              ? finding
              : Collections.min(List.of(best, finding), Finding.bestFirst(problem.study()));
      Recommendation design = finding.design();
      if (attempt == CHECKS || !finding.isChecked() || (design.isExact() && design.isConfirmed())) {
        return best;
      }
      if (!design.isConfirmed()) {
        if (choice.violation() > 0
            || (design.isTooRareToCheck() && design.violation() < RARE_LUCK)) {
          return best;
        }
        refinement.reject(choice, design.performance());
        failures++;
      }
      double longest = judge.clearanceToPass(design);
      boolean anchored = refinement.anchor(choice, design, 0.8 * longest + 0.3 + failures / 4.0);
      if (design.isConfirmed() && (!anchored || design.clearance() < 2 * longest)) {
        return best;
      }
      choice = refinement.choose();
      if (best.design().isConfirmed() && !isWorthACheck(choice, best.design())) {
        return best;
      }
    }
  }

  /** Whether a design is better than a confirmed one, and by more than trimming would find. */
  private boolean isWorthACheck(VectorSolution choice, Recommendation confirmed) {
    double[] values = problem.values(confirmed.network().design());
    double steps =
        IntStream.range(0, values.length)
            .mapToDouble(
                v ->
                    Math.abs(choice.values()[v] - values[v])
                        / Math.max(problem.variables().get(v).step(), 0.01 * values[v] + 1e-12))
            .sum();
    return choice.violation() == 0
        && steps > 1.5
        && choice.objectives()[0] < confirmed.point(problem.study().objectives())[0];
  }
}
