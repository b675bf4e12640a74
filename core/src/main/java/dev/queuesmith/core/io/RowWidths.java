package dev.queuesmith.core.io;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.io.Sheet.Row;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Checks that the cells of each row stand under the headers that they were meant for. */
final class RowWidths {
  private final Sheet sheet;
  private final Consumer<String> warnings;
  private final BitSet unnamed = new BitSet();
  private int usualWidth = Integer.MAX_VALUE;

  RowWidths(Sheet sheet, Consumer<String> warnings) {
    this.sheet = sheet;
    this.warnings = warnings;
  }

  /** A row that is too long has slipped, as a rule through a decimal comma without quotes. */
  void requireWithinHeader(Row row) {
    int width = row.cells().size();
    int headerWidth = sheet.header().cells().size();
    for (int i = 0; i < width; i++) {
      if (!row.cell(i).text().isEmpty()
          && sheet.header().cell(i).text().isEmpty()
          && !unnamed.get(i)) {
        if (i >= headerWidth && sheet.separator() != 0) {
          throw slipped(row, row.placeOf(i));
        }
        unnamed.set(i);
        warnings.accept(row.placeOf(i) + ": ignored this column, which has no header");
      }
    }
    if (sheet.separator() == ','
        && width > Math.max(headerWidth, usualWidth)
        && hasSplitNumber(row)) {
      throw slipped(row, row.place());
    }
    usualWidth = Math.min(usualWidth, width);
  }

  private static boolean hasSplitNumber(Row row) {
    return IntStream.range(1, row.cells().size())
        .anyMatch(i -> (row.cell(i - 1).text() + "," + row.cell(i).text()).matches("\\d++,\\d++"));
  }

  private InputException slipped(Row row, Location place) {
    return place.fault(
        "the row has %s cells and the header %s; put quotes around a value that holds the separator, as in \"2,5\""
            .formatted(row.cells().size(), sheet.header().cells().size()));
  }
}
