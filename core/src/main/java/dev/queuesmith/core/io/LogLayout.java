package dev.queuesmith.core.io;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.io.ColumnNames.Meaning;
import dev.queuesmith.core.io.Heading.Match;
import dev.queuesmith.core.io.Sheet.Cell;
import dev.queuesmith.core.io.Sheet.Row;
import dev.queuesmith.core.network.Dimension;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Where a log has a station's times: in its one column; in a column beside one that names the
 * stations; or in a column that is headed by the station's id.
 *
 * @param ids the position of the column that names the stations, or -1
 * @param own whether the column of times is this station's alone
 */
record LogLayout(Column times, int ids, boolean own) {
  /** Whether a row heads several columns, of which one is known. */
  static boolean headsSeveral(Row row, String station) {
    return row.filled() > 1 && (headsTimes(row, station) || idColumn(row) >= 0);
  }

  /** Whether a row names a column of times. */
  static boolean headsTimes(Row row, String station) {
    return row.cells().stream()
        .anyMatch(cell -> !isValue(cell) && (isTime(cell) || notes(cell, station).isPresent()));
  }

  /** Whether the first cell of a column is a time already, however badly typed. */
  static boolean isValue(Cell cell) {
    return cell.text().matches("[+-]?[.,]?\\d.*")
        || RowReader.meansNone(cell.text())
        || !cell.problem().isEmpty();
  }

  static LogLayout of(Sheet log, String station, Consumer<String> warnings) {
    LogLayout layout = of(log.header(), station);
    if (layout.own || layout.ids >= 0 || log.header().filled() == 1) {
      return layout;
    }
    // The column of stations may have any header, and then shows by its cells.
    int[] mentions = new int[log.header().cells().size()];
    log.forEachRow(
        row -> {
          for (int i = 0; i < mentions.length; i++) {
            mentions[i] += i != layout.times.index() && row.cell(i).text().equals(station) ? 1 : 0;
          }
        });
    // An id such as 7 also stands once in a column that numbers the rows.
    int least = Double.isNaN(Numbers.parse(station)) ? 1 : 2;
    int[] ids = IntStream.range(0, mentions.length).filter(i -> mentions[i] >= least).toArray();
    if (ids.length == 1) {
      return new LogLayout(layout.times, ids[0], false);
    }
    warnings.accept(
        log.header().place()
            + ": no column names the stations, so each station takes all of these times; if one does, head it 'Station'");
    return layout;
  }

  private static LogLayout of(Row header, String station) {
    if (header.filled() == 1) {
      int only = filled(header).findFirst().orElseThrow();
      // Between tabs, a text file's header is one cell whatever it holds.
      if (header.cell(only).text().matches("[^(\\[]*[,;|](?!\\d+\\D*$| ).*")) {
        throw unclear(header);
      }
      return new LogLayout(column(header, only, station), -1, false);
    }
    int ids = idColumn(header);
    int[] own = filled(header).filter(i -> notes(header.cell(i), station).isPresent()).toArray();
    // A row of a log without a header names its station too, but has a number beside it.
    if (filled(header).anyMatch(i -> header.cell(i).text().matches("[\\d.,:]+"))) {
      throw unclear(header);
    }
    if (own.length == 1) {
      return new LogLayout(column(header, own[0], station), -1, true);
    }
    // Beside "Duration", a plain "Time" is the time of day.
    List<Predicate<Cell>> signs =
        List.of(
            cell -> isTime(cell) && !cell.text().equalsIgnoreCase("time"),
            LogLayout::isTime,
            cell -> ids >= 0);
    for (Predicate<Cell> sign : signs) {
      int[] found = filled(header).filter(i -> i != ids && sign.test(header.cell(i))).toArray();
      if (found.length == 1) {
        return new LogLayout(column(header, found[0], station), ids, false);
      }
    }
    throw unclear(header);
  }

  private static InputException unclear(Row header) {
    return header
        .place()
        .fault(
            "it is not clear which column holds the times; head just one 'Duration', or head it with the station's id");
  }

  private static IntStream filled(Row row) {
    return IntStream.range(0, row.cells().size()).filter(i -> !row.cell(i).text().isEmpty());
  }

  /** A column "id" of a log may just number its rows, so its header is not enough. */
  private static int idColumn(Row header) {
    record Found(int index, Meaning meaning) {}
    return filled(header)
        .boxed()
        .flatMap(
            i ->
                ColumnNames.find(Heading.plain(header.cell(i).text()))
                    .map(it -> new Found(i, it))
                    .stream())
        .filter(found -> found.meaning().key().equals("id") && found.meaning().rank() > 0)
        .min(Comparator.comparingInt(found -> found.meaning().rank()))
        .map(Found::index)
        .orElse(-1);
  }

  /** The notes of a header that is a station's id. */
  private static Optional<List<String>> notes(Cell header, String station) {
    if (header.text().equals(station)) {
      return Optional.of(List.of());
    }
    return Heading.of(header.text())
        .match(
            name ->
                Optional.of(name).filter(it -> !it.isEmpty() && it.equals(Heading.plain(station))))
        .map(Match::notes);
  }

  private static boolean isTime(Cell header) {
    return Unit.parse(header.text()).filter(unit -> unit.kind() == Dimension.TIME).isPresent()
        || Heading.of(header.text())
            .match(name -> Optional.of(name).filter(LogLayout::isTime))
            .isPresent();
  }

  private static boolean isTime(String name) {
    return name.matches("(time|duration|measuredtime)s?")
        || ColumnNames.find(name)
            .filter(meaning -> meaning.key().matches("meanServiceTime|serviceTimes"))
            .isPresent();
  }

  private static Column column(Row header, int index, String station) {
    Cell cell = header.cell(index);
    Heading heading = Heading.of(cell.text());
    String whole = Heading.plain(heading.name());
    List<String> notes;
    if (cell.text().equals(station) || isValue(cell)) {
      notes = List.of();
    } else if (Unit.parse(cell.text()).isPresent()) {
      notes = List.of(cell.text());
    } else {
      // Whatever its name is, it may end in a unit.
      notes =
          heading
              .match(start -> Optional.of(start).filter(it -> !it.equals(whole)))
              .map(Match::notes)
              .orElse(heading.notes());
    }
    return new Column(
        "serviceTimes", Column.Form.VALUE, ColumnNames.EXACT, Dimension.TIME, index, notes);
  }
}
