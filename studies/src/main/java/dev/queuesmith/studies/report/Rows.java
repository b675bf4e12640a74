package dev.queuesmith.studies.report;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A report as a table for CSV.
 *
 * @param header the names of the columns
 * @param leading how many of them go before the rest of every report's, where reports share a table
 * @param fixed whether all reports of this kind have the same columns
 * @param values the rows, made one by one; null is an empty cell
 */
record Rows(
    List<String> header, int leading, boolean fixed, Stream<List<@Nullable Object>> values) {
  /** Rows whose columns all lead. */
  Rows(List<String> header, boolean fixed, Stream<List<@Nullable Object>> values) {
    this(header, header.size(), fixed, values);
  }
}
