package dev.queuesmith.core.io;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.io.Sheet.Cell;
import dev.queuesmith.core.io.Sheet.Row;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Picks the rows of a table that are stations, and leaves out notes, totals and repeated headers.
 */
final class TableReader {
  private static final Set<String> TOTALS =
      Set.of("total", "totals", "total:", "sum", "grand total");
  private static final List<String> SUMMED =
      List.of("serviceRate", "meanServiceTime", "servers", "buffer");

  private final Sheet sheet;
  private final StationList stations;
  private final Consumer<String> warnings;
  private final Map<String, Integer> columns;
  private final RowReader rows;
  private final Map<String, Double> sums = new HashMap<>();
  private final BitSet unnamed = new BitSet();
  private boolean totalIsStation;
  private int count;
  private int lastStationRow;
  private int usualWidth = Integer.MAX_VALUE;
  private @Nullable Row note;

  private TableReader(Sheet sheet, StationList stations, Consumer<String> warnings) {
    this.sheet = sheet;
    this.stations = stations;
    this.warnings = warnings;
    columns = Columns.of(sheet.header(), warnings);
    rows = new RowReader(columns, new Decimals(sheet, columns, warnings));
  }

  static void read(Sheet sheet, StationList stations, Consumer<String> warnings) {
    TableReader table = new TableReader(sheet, stations, warnings);
    stations.scale().noteTable(null);
    sheet.forEachRow(table::read);
    if (table.note != null) {
      warnings.accept(table.note.place() + ": ignored the note below the table");
    }
    if (table.count == 0) {
      throw sheet
          .header()
          .place()
          .fault("there are no stations below the header; add a row for each");
    }
  }

  static InputException noHeader(Input input) {
    return input.fault(
        "no row names the columns; put a header such as id, arrivalRate, serviceRate above the stations");
  }

  private void read(Row row) {
    int filled = row.filled();
    if (filled == 0 || isComment(row) || repeatsHeader(row)) {
      return;
    }
    if (filled == 1 && count > 0 && row.place().row() > lastStationRow + 1) {
      note = note == null ? row : note;
    } else if (count == 0 && cell(row, "id").text().isEmpty() && hasNoNumber(row)) {
      Columns.requireOneTimeUnit(row, columns);
      warnings.accept(row.place() + ": ignored this row, which has no id and no number");
    } else if (isTotal(row)) {
      warnings.accept(row.place() + ": ignored the row of totals");
    } else if (note != null) {
      throw note.place()
          .fault("this row has a single cell; complete the station, or start a note with #");
    } else {
      requireWithinHeader(row);
      add(rows.read(row));
      lastStationRow = row.place().row();
    }
  }

  private void add(Node station) {
    stations.add(station);
    count++;
    for (String key : SUMMED) {
      station
          .get(key)
          .ifPresent(value -> sums.merge(key, Numbers.parse(value.text()), Double::sum));
    }
    station
        .get("next")
        .map(next -> next.isMap() ? next.entries().keySet() : Set.of(next.text()))
        .ifPresent(ids -> totalIsStation |= ids.stream().anyMatch(TableReader::isTotalWord));
  }

  /** A station may be called #1, but then its row has numbers. */
  private static boolean isComment(Row row) {
    return row.cell(0).text().startsWith("#") && hasNoNumber(row);
  }

  private static boolean hasNoNumber(Row row) {
    return row.cells().stream().allMatch(cell -> Double.isNaN(number(cell)));
  }

  private boolean repeatsHeader(Row row) {
    return columns.values().stream()
        .allMatch(i -> row.cell(i).text().equals(sheet.header().cell(i).text()));
  }

  /** Whether a row is called "Total" and holds sums, or too little to be a station. */
  private boolean isTotal(Row row) {
    if (totalIsStation
        || !isTotalWord(cell(row, "id").text())
        || !cell(row, "next").text().isEmpty()) {
      return false;
    }
    return (Double.isNaN(number(cell(row, "serviceRate")))
            && Double.isNaN(number(cell(row, "meanServiceTime"))))
        || (count > 1
            && sums.entrySet().stream()
                .anyMatch(
                    sum -> Math.abs(number(cell(row, sum.getKey())) / sum.getValue() - 1) < 1e-3));
  }

  private static boolean isTotalWord(String id) {
    return TOTALS.contains(id.toLowerCase(Locale.ROOT));
  }

  private Cell cell(Row row, String column) {
    Integer index = columns.get(column);
    return index == null ? Cell.EMPTY : row.cell(index);
  }

  private static double number(Cell cell) {
    return Numbers.parse(cell.text().replace(',', '.'));
  }

  /** A row that is too long has slipped, as a rule through a decimal comma without quotes. */
  private void requireWithinHeader(Row row) {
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
