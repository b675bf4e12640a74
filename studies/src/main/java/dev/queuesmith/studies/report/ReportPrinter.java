package dev.queuesmith.studies.report;

import dev.queuesmith.core.io.Csv;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes reports one after another to a stream. As CSV they form one table under one header; where
 * its columns depend on the studies, that table is written on {@link #close}. A failure to write is
 * an {@link UncheckedIOException}.
 */
public final class ReportPrinter implements AutoCloseable {
  private final Writer out;
  private final OutputFormat format;
  private final List<Rows> waiting = new ArrayList<>();
  private List<String> header = List.of();
  private boolean first = true;

  /** A printer that flushes the writer after each report, and never closes it. */
  public ReportPrinter(Writer out, OutputFormat format) {
    this.out = out;
    this.format = format;
  }

  /** Writes one report. */
  public void print(Report report) {
    switch (format) {
      case TEXT, FULL_TEXT -> {
        Page page = new Page(format == OutputFormat.FULL_TEXT);
        report.text(page);
        write(first ? page.toString() : "\n" + page);
      }
      case JSON -> Json.line(out, report::json);
      case CSV -> {
        Rows rows = report.rows();
        if (rows.fixed()) {
          writeTable(rows.header(), List.of(rows));
        } else {
          waiting.add(rows);
        }
      }
    }
    first = false;
    flush();
  }

  /** Writes what had to wait for the last report. */
  @Override
  public void close() {
    if (!waiting.isEmpty()) {
      Stream<String> leading =
          waiting.stream().flatMap(r -> r.header().stream().limit(r.leading()));
      Stream<String> all = waiting.stream().flatMap(rows -> rows.header().stream());
      writeTable(Stream.concat(leading, all).distinct().toList(), waiting);
      waiting.clear();
      flush();
    }
  }

  private void writeTable(List<String> columns, List<Rows> parts) {
    if (!columns.equals(header)) {
      header = columns;
      write(Csv.row(columns));
    }
    Map<String, Integer> position = new LinkedHashMap<>();
    columns.forEach(column -> position.put(column, position.size()));
    for (Rows part : parts) {
      int[] places =
          part.header().stream().mapToInt(c -> Objects.requireNonNull(position.get(c))).toArray();
      part.values().forEach(row -> write(Csv.row(spread(row, places))));
    }
  }

  private List<@Nullable Object> spread(List<@Nullable Object> row, int[] places) {
    @Nullable Object[] cells = new Object[header.size()];
    for (int i = 0; i < places.length; i++) {
      cells[places[i]] = row.get(i);
    }
    return Arrays.asList(cells);
  }

  private void write(String text) {
    try {
      out.write(text);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private void flush() {
    try {
      out.flush();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
