package dev.queuesmith.core.io;

import dev.queuesmith.core.input.Limits;
import dev.queuesmith.core.io.Sheet.Cell;
import dev.queuesmith.core.io.Sheet.Row;
import dev.queuesmith.core.network.Dimension;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads tables of measured service times, each once, in any {@link LogLayout}. */
final class ServiceLogs {
  private static final Pattern COMMENT = Pattern.compile("#(?!\\d|N/A|[A-Z/0]+[!?]).*");

  /** Stands for the station in a log that serves any. */
  private static final String ANY = "";

  private final Function<Node, Path> files;
  private final TimeScale scale;
  private final Consumer<String> warnings;
  private final Map<Path, Map<String, List<Amount>>> known = new HashMap<>();

  /**
   * Prepares to read the logs of one study.
   *
   * @param files finds the file that a value names
   */
  ServiceLogs(Function<Node, Path> files, TimeScale scale, Consumer<String> warnings) {
    this.files = files;
    this.scale = scale;
    this.warnings = warnings;
  }

  /** One measured time. */
  static Amount time(Node value, TimeScale scale) {
    Amount time = scale.read(value, Dimension.TIME);
    if (time.number() < 0) {
      throw value.mismatch("a time of 0 or more");
    }
    return time;
  }

  /** A station's times in the log that a value names. There is at least one. */
  List<Amount> times(Node path, String station) {
    Path file = files.apply(path);
    Map<String, List<Amount>> log = known.computeIfAbsent(file, none -> new LinkedHashMap<>());
    String id = Cell.cleaned(station);
    if (!log.containsKey(id) && !log.containsKey(ANY)) {
      log.putAll(Input.withinMemory(file.toString(), () -> read(Input.of(file), id)));
    }
    List<Amount> times = log.getOrDefault(id, log.getOrDefault(ANY, List.of()));
    if (times.isEmpty() && log.isEmpty()) {
      throw path.fault(file + " holds no times; put one in each row");
    }
    if (times.isEmpty()) {
      String others =
          log.keySet().stream().limit(8).map(Node::quoted).collect(Collectors.joining(", "));
      throw path.fault(
          "%s has no times for it, only for %s%s; spell its id alike in both files"
              .formatted(file, others, log.size() > 8 ? " and more" : ""));
    }
    return times;
  }

  private Map<String, List<Amount>> read(Input input, String station) {
    Map<String, List<Amount>> log = new LinkedHashMap<>();
    Predicate<Row> several = row -> LogLayout.headsSeveral(row, station);
    Predicate<Row> one = row -> LogLayout.headsTimes(row, station);
    Predicate<Row> first = row -> row.filled() > 0 && !isComment(row);
    Consumer<Sheet> reader = sheet -> read(sheet, station, log);
    if (XlsxSheet.recognizes(input)) {
      XlsxSheet.read(input, List.of(several, one, first), reader, warnings);
    } else {
      input.warnOfEncoding(warnings);
      CsvSheet.find(input, List.of(several))
          .or(() -> CsvSheet.findColumn(input, List.of(one, first)))
          .ifPresent(reader);
    }
    return log;
  }

  private void read(Sheet sheet, String station, Map<String, List<Amount>> log) {
    Row header = sheet.header();
    for (Row title : sheet.titles()) {
      if (title.cells().stream().anyMatch(cell -> cell.text().matches("[\\d.,:]+"))) {
        throw header
            .place()
            .fault("this text stands among the times; remove it, or start it with #");
      }
    }
    LogLayout layout = LogLayout.of(sheet, station, warnings);
    Column times = layout.times();
    List<Column> columns = List.of(times);
    CellReader cells =
        new CellReader(
            new Decimals(sheet, columns, warnings),
            new ColumnUnits(columns, header, List.of(), scale),
            new ShareCells());
    RowWidths widths = new RowWidths(sheet, warnings);
    Consumer<Row> reader =
        row -> {
          Cell cell = row.cell(times.index());
          Location place = row.placeOf(times.index());
          if (!cell.problem().isEmpty()) {
            throw place.fault(times.key() + " " + cell.problem());
          }
          if (!cell.text().isEmpty() && !isComment(row)) {
            widths.requireWithinHeader(row);
            String id = layout.ids() >= 0 ? idIn(row, layout.ids()) : layout.own() ? station : ANY;
            add(
                cells.read(cell, times, place, null),
                log.computeIfAbsent(id, none -> new ArrayList<>()));
          }
        };
    if (LogLayout.isValue(header.cell(times.index()))) {
      reader.accept(header);
    }
    sheet.forEachRow(reader);
  }

  private static boolean isComment(Row row) {
    return COMMENT.matcher(row.cell(0).text()).matches();
  }

  private static String idIn(Row row, int column) {
    if (row.cell(column).text().isEmpty()) {
      throw row.place().fault("this time has no station; name one in each row");
    }
    return row.cell(column).text();
  }

  private void add(Node value, List<Amount> times) {
    if (times.size() == Limits.MAX_SERVICE_TIMES) {
      throw value.fault(
          "more than the limit of %s times for a station; keep a random sample of them"
              .formatted(Limits.MAX_SERVICE_TIMES));
    }
    times.add(time(value, scale));
  }
}
