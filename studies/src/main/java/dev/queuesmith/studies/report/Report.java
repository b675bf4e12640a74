package dev.queuesmith.studies.report;

import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.plugin.Provider;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.problems.reallocation.Reallocation;
import dev.queuesmith.studies.optimize.Optimization;
import dev.queuesmith.studies.whatif.Comparison;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A result as the command shows it. {@link #format} gives its text, a {@link ReportPrinter} writes
 * several to one stream, and an {@link OutputFolder} stores one as files.
 */
public abstract class Report {
  Report() {}

  /**
   * The performance of a study's network.
   *
   * @param file what the output calls the input
   */
  public static Report of(String file, Study study, Performance performance) {
    return new EvaluationReport(file, study, performance);
  }

  /** The best design or the Pareto front of a study. */
  public static Report of(String file, Optimization optimization) {
    return new OptimizationReport(file, optimization);
  }

  /** The reallocation of a study's network. */
  public static Report of(String file, Study study, Reallocation reallocation) {
    return new ReallocationReport(file, study, reallocation);
  }

  /** What changes to a study's network would do. */
  public static Report of(String file, Comparison comparison) {
    return new WhatIfReport(file, comparison);
  }

  /** What is on offer, under headings such as "evaluators", in the map's order. */
  public static Report listing(Map<String, List<? extends Provider>> groups) {
    return new ListReport(groups);
  }

  /** The whole report in one format, ending in a line feed. */
  public final String format(OutputFormat format) {
    StringWriter text = new StringWriter();
    try (ReportPrinter printer = new ReportPrinter(text, format)) {
      printer.print(this);
    }
    return text.toString();
  }

  /** What the reader should know. JSON holds these sentences; text and CSV do not. */
  public abstract List<String> warnings();

  abstract void text(Page page);

  /** Writes the members of the report's object. */
  abstract void json(Json json);

  abstract Rows rows();

  /** The page with pictures, if this kind of report has one. */
  Optional<String> html() {
    return Optional.empty();
  }

  /** The study with the design that was chosen, if one was. */
  Optional<Study> design() {
    return Optional.empty();
  }

  /** The comment lines that go above that study in its file. */
  String designNotice() {
    return "";
  }
}
