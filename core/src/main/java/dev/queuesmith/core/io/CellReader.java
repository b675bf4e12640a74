package dev.queuesmith.core.io;

import dev.queuesmith.core.io.CellFormat.Shown;
import dev.queuesmith.core.io.Sheet.Cell;
import dev.queuesmith.core.network.Dimension;
import dev.queuesmith.core.network.UnitOfTime;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns a cell with a number into the value that a study file would have: with a decimal point, and
 * with the unit of its own text, its number format, its column or its row.
 */
final class CellReader {
  private static final double SECONDS_A_DAY = 86_400;
  private static final MathContext STORED_DIGITS = new MathContext(12);

  private final Decimals decimals;
  private final ColumnUnits units;
  private final ShareCells shares;
  private final AmountParser parser = new AmountParser();
  private final Map<String, Optional<Unit>> labels = new HashMap<>();

  CellReader(Decimals decimals, ColumnUnits units, ShareCells shares) {
    this.decimals = decimals;
    this.units = units;
    this.shares = shares;
  }

  /** The value of a cell, whose row may name the unit of its bare times and rates. */
  Node read(Cell cell, Column column, Location place, @Nullable UnitOfTime ofRow) {
    Node typed = Node.scalar(place, column.key(), cell.text());
    if (cell.format().isDuration() && column.kind() != Dimension.TIME) {
      throw place.fault(column.key() + " " + XlsxCells.DATE);
    }
    String text;
    if (column.kind() == Dimension.TIME
        && (cell.format().isDuration() || cell.text().indexOf(':') > 0)) {
      text = duration(cell, column, typed);
    } else {
      text = decimals.normalized(column.isPrice() ? Decimals.withoutCurrency(cell) : cell, place);
      if ((column.isTimed() || column.kind() == Dimension.SHARE)
          && Double.isFinite(Numbers.parse(text))) {
        text =
            column.isTimed()
                ? text + unit(cell, column, typed, ofRow).suffix()
                : shares.read(text, cell.format(), column, units.of(column), typed);
      }
    }
    Node value = Node.scalar(place, column.key(), text);
    return column.form() == Column.Form.VALUE ? value : derived(value, column);
  }

  private Unit unit(Cell cell, Column column, Node typed, @Nullable UnitOfTime ofRow) {
    Unit ofColumn = units.of(column);
    String label = cell.format().label();
    Optional<Unit> shown = labels.computeIfAbsent(label, it -> Unit.parse(it).map(Unit::standard));
    if (shown.isEmpty() && !ColumnUnits.isRemark(label)) {
      throw typed.refusal(
          "in its number format, " + AmountParser.notUnderstood(label, column.kind()));
    }
    Unit own = shown.orElse(Unit.NONE);
    if (!own.equals(Unit.NONE)) {
      if (!ofColumn.equals(Unit.NONE) && !own.equals(ofColumn)) {
        throw typed.refusal(
            "shown in %s under a header in %s; make the two agree"
                .formatted(Node.quoted(label), Node.quoted(ofColumn.suffix().strip())));
      }
      return own;
    }
    if (ofColumn.equals(Unit.NONE) && !units.clock(column).isEmpty()) {
      throw typed.mismatch("a duration as its header says, or a number with a unit");
    }
    return ofColumn.equals(Unit.NONE) && ofRow != null ? Unit.of(column.kind(), ofRow) : ofColumn;
  }

  private String duration(Cell cell, Column column, Node typed) {
    String clock = units.clock(column);
    Unit ofColumn = units.of(column);
    boolean inMinutes = clock.startsWith("m");
    double seconds;
    if (cell.format().isDuration()) {
      double exact = Numbers.parse(cell.text()) * SECONDS_A_DAY;
      seconds = BigDecimal.valueOf(exact).round(STORED_DIGITS).doubleValue();
      if (cell.format().shown() == Shown.HOURS_AND_MINUTES
          && (inMinutes || ofColumn.base() == UnitOfTime.SECOND)) {
        throw typed.fault(
            column.key()
                + " is stored as hours and minutes, unlike its header; type it with hours, as in 0:01:30");
      }
    } else {
      String text = cell.text().replace(',', '.');
      if (text.indexOf(':') == text.lastIndexOf(':')) {
        boolean inHours = clock.matches("h+:m+") || ofColumn.base() == UnitOfTime.HOUR;
        text = inMinutes ? "0:" + text : inHours ? text + ":00" : text;
      }
      seconds =
          parser.parse(Node.scalar(typed.position(), column.key(), text), Dimension.TIME).number();
    }
    UnitOfTime base = ofColumn.base();
    Amount duration = new Amount(seconds, Unit.CLOCK);
    return (base == null ? duration : new Amount(duration.in(base), ofColumn)).toString();
  }

  /** The value of the key, from a cell that holds another number. */
  private Node derived(Node cell, Column column) {
    Node named =
        cell.named(
            switch (column.form()) {
              case YIELD -> "the yield";
              case CV -> "the cv";
              case INTERVAL, VALUE -> "the time between arrivals";
            });
    Amount given = parser.parse(named, column.kind());
    BigDecimal value = BigDecimal.valueOf(given.in(null));
    Amount amount;
    if (column.form() == Column.Form.YIELD) {
      if (value.signum() <= 0 || value.doubleValue() > 1) {
        throw named.mismatch("a share above 0 and up to 1, such as 0.98 or 98%");
      }
      int shift = given.unit().equals(Unit.PERCENT) ? 2 : 0;
      amount =
          new Amount(
              BigDecimal.ONE.subtract(value).movePointRight(shift).doubleValue(), given.unit());
    } else if (value.signum() < (column.form() == Column.Form.CV ? 0 : 1)) {
      throw named.mismatch("a number above 0");
    } else if (column.form() == Column.Form.CV) {
      amount = Amount.bare(value.pow(2).doubleValue());
    } else {
      UnitOfTime base = given.unit().base();
      amount =
          new Amount(1 / given.number(), base == null ? Unit.NONE : Unit.of(Dimension.RATE, base));
    }
    return Node.scalar(cell.position(), column.key(), amount.toString());
  }
}
