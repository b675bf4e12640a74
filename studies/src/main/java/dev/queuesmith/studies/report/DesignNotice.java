package dev.queuesmith.studies.report;

import dev.queuesmith.studies.optimize.Optimization;
import dev.queuesmith.studies.optimize.Recommendation;
import java.util.List;

/** The comment at the top of a {@code design.yaml} that is not yet fit to act on. */
final class DesignNotice {
  private static final String DRAFT =
      "# Draft: found with less than the default effort. A full run may find a better design.\n";
  private static final String UNCONFIRMED =
      "# Unconfirmed: no check has shown that this design meets the study's goal.\n";
  private static final String REFUTED =
      "# NOT CONFIRMED: the check found that this design misses the study's goal.\n";

  private DesignNotice() {}

  /** Whole lines, or nothing. */
  static String of(Optimization result) {
    Recommendation design = result.chosen();
    boolean sure = design.isConfirmed() || (design.isExact() && design.verified().isEmpty());
    return (result.isDraft() ? DRAFT : "")
        + (sure ? "" : design.isRefuted() ? REFUTED : UNCONFIRMED);
  }

  /** The text of a file without our notice. A comment of the user's stays. */
  static String removedFrom(String text) {
    String rest = text;
    for (String line : List.of(DRAFT, UNCONFIRMED, REFUTED)) {
      rest = rest.startsWith(line) ? rest.substring(line.length()) : rest;
    }
    return rest;
  }
}
