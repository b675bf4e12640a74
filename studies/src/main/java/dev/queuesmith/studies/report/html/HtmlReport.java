package dev.queuesmith.studies.report.html;

import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.problems.reallocation.Reallocation;
import dev.queuesmith.studies.experiment.ExperimentResult;
import dev.queuesmith.studies.optimize.Optimization;
import dev.queuesmith.studies.whatif.Comparison;

/**
 * A result as one web page, to be stored as UTF-8. The page holds its data, its scripts and the
 * chart library, and its Content-Security-Policy forbids every request. Large results are
 * summarised, and the page says what it leaves out. The same result always gives the same page.
 *
 * <p>The argument {@code file} is what the page calls the input; nothing is read from it.
 */
public final class HtmlReport {
  private HtmlReport() {}

  /** The performance of a study's network. */
  public static String of(String file, Study study, Performance performance) {
    return PageKind.EVALUATION.html(study.name(), file, EvaluationData.of(study, performance));
  }

  /** The best design or the Pareto front of a study, beside its present design. */
  public static String of(String file, Optimization optimization) {
    return PageKind.OPTIMIZATION.html(
        optimization.isDraft() ? "Draft: " : "",
        optimization.study().name(),
        file,
        OptimizationData.of(optimization));
  }

  /** What a reallocation moved, and what that gained. */
  public static String of(String file, Study study, Reallocation reallocation) {
    return PageKind.REALLOCATION.html(study.name(), file, ReallocationData.of(reallocation));
  }

  /** What changes to a study's network would do. */
  public static String of(String file, Comparison comparison) {
    return PageKind.WHAT_IF.html(comparison.study().name(), file, WhatIfData.of(comparison));
  }

  /** The algorithms of an experiment, compared. */
  public static String of(ExperimentResult result) {
    return PageKind.EXPERIMENT.html(result.experiment().name(), "", ExperimentData.of(result));
  }
}
