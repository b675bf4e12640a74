package dev.queuesmith.studies.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A table for a terminal, built column by column. */
final class TextTable {
  /** A longer cell pushes the rest of its own row aside, and not the whole column. */
  private static final int WIDEST = 60;

  /** The spaces before each column. */
  static final int GAP = 2;

  private final List<List<String>> columns = new ArrayList<>();
  private final List<Boolean> toTheRight = new ArrayList<>();
  private int seam;

  /** Adds a column that is aligned on the left. */
  <T> TextTable words(String header, List<T> rows, Function<T, String> cell) {
    return add(header, rows.stream().map(cell).toList(), false);
  }

  /** Adds a column that is aligned on the right. */
  <T> TextTable figures(String header, List<T> rows, Function<T, String> cell) {
    return add(header, rows.stream().map(cell).toList(), true);
  }

  private TextTable add(String header, List<String> cells, boolean right) {
    List<String> column = new ArrayList<>(cells.size() + 1);
    column.add(TerminalText.harmless(header));
    cells.forEach(cell -> column.add(TerminalText.harmless(cell)));
    columns.add(column);
    toTheRight.add(right);
    return this;
  }

  /** Marks the place, after the columns so far, where a table that is too wide is best broken. */
  void seam() {
    seam = columns.size();
  }

  /** The most characters that a row may have. */
  int width() {
    return columns.stream().mapToInt(column -> GAP + longest(column)).sum();
  }

  /**
   * Appends the rows. Columns that do not fit the width go on in a further table below, which
   * repeats the first.
   */
  void appendTo(StringBuilder text, int most) {
    int[] widths = columns.stream().mapToInt(TextTable::width).toArray();
    List<Integer> part = new ArrayList<>(List.of(0));
    for (int c = 1; c < widths.length; c++) {
      int taken = part.stream().mapToInt(k -> GAP + widths[k]).sum();
      boolean atSeam = c == seam && width() > most && part.contains(1);
      if (atSeam || (taken + GAP + longest(columns.get(c)) > most && part.size() > 1)) {
        append(text, part, widths);
        text.append('\n');
        part = new ArrayList<>(List.of(0));
      }
      part.add(c);
    }
    append(text, part, widths);
  }

  /** A header without any words is left out. */
  private void append(StringBuilder text, List<Integer> part, int[] widths) {
    for (int row = 0; row < columns.get(0).size(); row++) {
      StringBuilder line = new StringBuilder();
      for (int c : part) {
        String cell = columns.get(c).get(row);
        String padding = " ".repeat(Math.max(0, widths[c] - TerminalText.width(cell)));
        line.append(" ".repeat(GAP)).append(toTheRight.get(c) ? padding + cell : cell + padding);
      }
      String whole = line.toString().stripTrailing();
      if (row > 0 || !whole.isEmpty()) {
        text.append(whole).append('\n');
      }
    }
  }

  private static int longest(List<String> column) {
    return column.stream().mapToInt(TerminalText::width).max().orElse(0);
  }

  private static int width(List<String> column) {
    return column.stream().mapToInt(TerminalText::width).filter(w -> w <= WIDEST).max().orElse(0);
  }
}
