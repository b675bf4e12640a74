package dev.queuesmith.studies.report;

import dev.queuesmith.studies.report.internal.Words;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The text of a report: lines and tables, all made harmless for a terminal. */
final class Page {
  /** A table with more rows than this is cut. */
  private static final int LONG = 50;

  /** The rows that are left of it. */
  private static final int KEPT = 25;

  /** The items that are left of a long list in a sentence. */
  private static final int LISTED = 8;

  static final int WIDTH = 100;

  private final StringBuilder text = new StringBuilder();
  private final boolean everyRow;

  Page(boolean everyRow) {
    this.everyRow = everyRow;
  }

  /** Adds a sentence or a heading, broken between words if it is long. */
  Page line(String line) {
    return line(line, 2);
  }

  /** The same, with this indent after a break. */
  Page line(String line, int indent) {
    String rest = TerminalText.harmless(line);
    for (int cut; rest.length() > WIDTH && (cut = rest.lastIndexOf(' ', WIDTH)) > indent; ) {
      text.append(rest, 0, cut).append('\n');
      rest = " ".repeat(indent) + rest.substring(cut + 1);
    }
    text.append(rest).append('\n');
    return this;
  }

  Page blank() {
    text.append('\n');
    return this;
  }

  Page table(TextTable table) {
    table.appendTo(text, WIDTH);
    return this;
  }

  /** Whether a table with this many rows is shown whole. */
  boolean fits(int rows) {
    return everyRow || rows <= LONG;
  }

  /** The rows to show, in their order: all, or those of the greatest weight. */
  List<Integer> heaviest(int rows, IntToDoubleFunction weight) {
    return heaviest(rows, fits(rows) ? rows : KEPT, weight);
  }

  /** The same where there is room for only so many. */
  List<Integer> heaviest(int rows, int room, IntToDoubleFunction weight) {
    if (everyRow || rows <= room) {
      return IntStream.range(0, rows).boxed().toList();
    }
    double[] weights = IntStream.range(0, rows).mapToDouble(weight).toArray();
    return IntStream.range(0, rows)
        .boxed()
        .sorted(Comparator.comparingDouble(row -> -weights[row]))
        .limit(room)
        .sorted()
        .toList();
  }

  /** The rows to show, in their order: all, or an even sample with both ends and one more. */
  List<Integer> sample(int rows, int wanted) {
    IntStream even =
        fits(rows)
            ? IntStream.range(0, rows)
            : IntStream.range(0, KEPT).map(k -> (int) ((rows - 1L) * k / (KEPT - 1)));
    return IntStream.concat(even, IntStream.of(wanted)).distinct().sorted().boxed().toList();
  }

  /** Items in a sentence, of which many are cut: "a, b and 7 more". */
  String listed(List<String> items) {
    return Words.listed(items, everyRow ? items.size() : LISTED);
  }

  /** Says what a table leaves out, if anything: "25 of 200 stations, the busiest; ...". */
  Page cut(int shown, int rows, String noun, String which) {
    return shown == rows
        ? this
        : line(
            "(%s of %s: %s. --format full-text shows all.)"
                .formatted(shown, Words.count(rows, noun), which));
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
