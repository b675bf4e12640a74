package dev.queuesmith.studies.optimize;

import dev.queuesmith.core.study.Study;
import java.util.Comparator;

/**
 * A design that may become the answer.
 *
 * @param plausible whether the search took it to be feasible, which counts until it is checked
 */
record Finding(Recommendation design, boolean plausible) {
  /** Confirmed designs by their first objective, then those in doubt, and then those that fail. */
  static Comparator<Finding> bestFirst(Study study) {
    return Comparator.comparingInt(Finding::rank)
        .thenComparingDouble(f -> f.rank() == 1 && !f.isChecked() ? 0 : f.design.violation())
        .thenComparingDouble(f -> f.design.point(study.objectives())[0]);
  }

  /** Whether nothing speaks for the design, so that it must not be recommended. */
  boolean fails() {
    return isChecked() ? design.isRefuted() : !plausible;
  }

  boolean isChecked() {
    return design.verified().isPresent();
  }

  private int rank() {
    return design.isConfirmed() ? 0 : fails() ? 2 : 1;
  }
}
