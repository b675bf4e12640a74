package dev.queuesmith.core.io;

import dev.queuesmith.core.input.InputException;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Tells percentages from shares of 1 in a table. People head a column "Scrap %" and fill it with 2,
 * but also with 0.02, so a header alone is not believed where the numbers speak against it.
 */
final class ShareCells {
  /** Percentages that are all below this are more likely shares of 1. */
  private static final double TINY = 0.2;

  private final Map<Column, Node> firstTiny = new LinkedHashMap<>();
  private final Set<Column> surelyPercent = new HashSet<>();

  /** A bare number in a column of shares, with a percent sign if it is a percentage. */
  String read(String number, CellFormat format, Column column, Unit ofColumn, Node typed) {
    if (format.shown() == CellFormat.Shown.PERCENT) {
      return hundredfold(number) + "%";
    }
    if (format.label().equals("%")) {
      return number + "%";
    }
    double value = Numbers.parse(number);
    boolean good = column.form() == Column.Form.YIELD;
    if (!ofColumn.equals(Unit.PERCENT)) {
      if (column.key().equals("scrap") && !good && value == 1) {
        throw doubt(typed, number);
      }
      return number;
    }
    boolean large = good || column.key().matches("subjectTo\\.(serviceLevel|busy).*");
    if (large && value > 0 && value <= 1) {
      throw doubt(typed, number);
    }
    if (value >= TINY) {
      surelyPercent.add(column);
    } else if (value > 0) {
      firstTiny.putIfAbsent(column, Node.scalar(typed.position(), typed.key(), number));
    }
    return number + "%";
  }

  /** Refuses a column of percentages that are all tiny. */
  void requireNoDoubt() {
    firstTiny.forEach(
        (column, cell) -> {
          if (!surelyPercent.contains(column)) {
            throw doubt(cell, cell.text());
          }
        });
  }

  private static InputException doubt(Node cell, String number) {
    return cell.position()
        .fault(
            "%s can mean %s%% or %s%% here; write the %% sign in the cells of this column"
                .formatted(Node.quoted(cell.text()), number, hundredfold(number)));
  }

  private static String hundredfold(String number) {
    return Numbers.format(
        BigDecimal.valueOf(Numbers.parse(number)).movePointRight(2).doubleValue());
  }
}
