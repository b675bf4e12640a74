package dev.queuesmith.core.io;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.io.Sheet.Row;
import dev.queuesmith.core.network.Dimension;
import dev.queuesmith.core.network.UnitOfTime;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The unit of each column of a table: from its header, or from a row of units next to that. */
final class ColumnUnits {
  /** Notes that say nothing of the unit. */
  private static final Pattern REMARK =
      Pattern.compile(
          "(?iu)[^\\p{L}\\d]*+|\\d|(19|20)\\d\\d|[λμµ]|mu|lambda|mean|average|avg\\.?|est\\.?|estimated?|measured|observed"
              + "|nominal|actual|planned|plan|target|current|today|new|old|optional|required|net"
              + "|external|outside|each|time|rate|number|mttf|mttr|mtbf|los|aht|ct|sd"
              + "|(part|piece|pc|unit|job|item|order|patient|call|customer)s?"
              + "|(per |/ ?)(server|machine|agent|bed|station|part|piece|unit|job|item|patient|call)");

  private static final Pattern PUT_LIKE_A_UNIT =
      Pattern.compile("(?i).*(/|\\bper\\b|^in |\\bshifts?\\b).*");
  private static final Pattern IN_A_TITLE = Pattern.compile("(?i)(?:\\bin |\\bper |/)(\\p{L}++)");
  private static final Pattern CLOCK = Pattern.compile("(?i)\\[?(h+|m+)\\]?:(mm?|ss?)(:ss?)?");

  private final Map<Integer, Unit> units = new HashMap<>();
  private final Map<Integer, String> clocks = new HashMap<>();

  /** By its interval, such as "shift", the refusal of each unit that is not understood. */
  private final Map<String, InputException> unknown = new LinkedHashMap<>();

  private final List<Column> inUnknownUnits = new ArrayList<>();

  /**
   * Reads the units.
   *
   * @param unitRows the rows above and below the header that {@linkplain #isRowOfUnits hold units}
   */
  ColumnUnits(List<Column> columns, Row header, List<Row> unitRows, TimeScale scale) {
    for (Column column : columns) {
      column.notes().forEach(note -> read(column, note, header));
      for (Row row : unitRows) {
        notes(row, column).forEach(note -> read(column, note, row));
      }
    }
    if (!unknown.isEmpty()) {
      InputException refusal = unknown.values().iterator().next();
      boolean everywhere =
          inUnknownUnits.size() > 1
              && inUnknownUnits.size() == columns.stream().filter(Column::isTimed).count();
      String interval = unknown.keySet().iterator().next();
      // Where the interval is known, it is what is counted that was not understood.
      if (unknown.size() > 1
          || UnitOfTime.find(interval).isPresent()
          || !(everywhere || interval.equals("shift"))) {
        throw refusal;
      }
      // One unit throughout needs no conversion, so its length need not be known.
      scale.forbidUnits(refusal);
    }
    columns.stream()
        .filter(column -> column.key().equals("serviceTimeSd"))
        .forEach(deviation -> tieToMean(deviation, columns, header));
  }

  /** Whether a row gives the unit of some column. */
  static boolean isRowOfUnits(Row row, List<Column> columns) {
    return columns.stream()
        .filter(column -> column.isTimed() || column.kind() == Dimension.SHARE)
        .flatMap(column -> notes(row, column))
        .anyMatch(
            note ->
                Unit.parse(note).isPresent()
                    || CLOCK.matcher(note).matches()
                    || note.matches("(?i)(\\S* ?/ ?|per )\\p{L}+|shifts?"));
  }

  private static Stream<String> notes(Row row, Column column) {
    Heading cell = Heading.of(row.cell(column.index()).text());
    return Stream.concat(Stream.of(cell.name()), cell.notes().stream())
        .filter(note -> !note.isEmpty() && !RowReader.meansNone(note));
  }

  /** The unit of a column's bare numbers. */
  Unit of(Column column) {
    return units.getOrDefault(column.index(), Unit.NONE);
  }

  /** How a column's header says that durations are written, such as {@code mm:ss}; or empty. */
  String clock(Column column) {
    return clocks.getOrDefault(column.index(), "");
  }

  /**
   * Warns of a title such as "Arrivals per hour, times in minutes" above a column without a unit.
   */
  void warnOfTitles(List<Row> titles, List<Column> columns, Consumer<String> warnings) {
    if (columns.stream().noneMatch(column -> column.isTimed() && of(column).equals(Unit.NONE))) {
      return;
    }
    Set<UnitOfTime> named = EnumSet.noneOf(UnitOfTime.class);
    for (Row title : titles) {
      title.cells().stream()
          .flatMap(cell -> IN_A_TITLE.matcher(cell.text()).results())
          .forEach(word -> UnitOfTime.find(word.group(1)).ifPresent(named::add));
      if (named.size() > 1) {
        warnings.accept(
            title.place() + ": the units in a title are not read; put each in its column's header");
        return;
      }
    }
  }

  /** Whether some column has a unit of time. */
  boolean anyTimed() {
    return units.values().stream().anyMatch(unit -> unit.base() != null);
  }

  private void read(Column column, String note, Row row) {
    if (column.kind() == Dimension.OTHER) {
      return;
    }
    if (column.kind() == Dimension.TIME && CLOCK.matcher(note).matches()) {
      clocks.put(column.index(), note.toLowerCase(Locale.ROOT));
      return;
    }
    // Physicists head a column of seconds "time / s".
    boolean divided =
        column.kind() == Dimension.TIME && column.notes().contains(note) && note.startsWith("/");
    Optional<Unit> unit = Unit.parse(divided ? note.substring(1) : note).map(Unit::standard);
    Location place = row.placeOf(column.index());
    String text = Node.quoted(row.cell(column.index()).text());
    if (unit.isEmpty()) {
      if (column.isTimed() && !isRemark(note)) {
        String word = note.toLowerCase(Locale.ROOT).replaceAll(".*(/ ?|\\bper )|^in |s$", "");
        String why = AmountParser.notUnderstood(note, column.kind());
        unknown.putIfAbsent(
            word, place.fault("%s heads %s, %s".formatted(text, column.key(), why)));
        inUnknownUnits.add(column);
      }
    } else if (unit.get().kind() != column.kind()) {
      // "Agents per hour" are those on duty.
      if (column.kind() != Dimension.COUNT || unit.get().kind() != Dimension.RATE) {
        throw place.fault(
            "%s has the unit %s, %s"
                .formatted(
                    text, Node.quoted(note), AmountParser.misfit(unit.get(), column.kind())));
      }
    } else if (!units.computeIfAbsent(column.index(), i -> unit.get()).equals(unit.get())) {
      throw place.fault("%s gives %s a second unit; keep one".formatted(text, column.key()));
    }
  }

  /** Whether a note is plainly no unit: a known word, or a phrase with nothing of time in it. */
  static boolean isRemark(String note) {
    return REMARK.matcher(note).matches()
        || (note.contains(" ")
            && !PUT_LIKE_A_UNIT.matcher(note).matches()
            && Stream.of(note.split("\\P{L}+"))
                .noneMatch(word -> UnitOfTime.find(word).isPresent()));
  }

  /** A deviation is in the unit of its mean, and a plain "SD" must not be another column's. */
  private void tieToMean(Column deviation, List<Column> columns, Row header) {
    Unit ofMean =
        columns.stream()
            .filter(column -> column.key().equals("meanServiceTime"))
            .findFirst()
            .map(this::of)
            .orElse(Unit.NONE);
    Unit own = of(deviation);
    String title = header.cell(deviation.index()).text();
    boolean unnamed = !Heading.plain(title).matches(".*(time|stay|los|aht|ct|service).*");
    for (Column left : columns) {
      boolean toldByUnit = !own.equals(Unit.NONE) && own.equals(ofMean) && !own.equals(of(left));
      if (left.index() == deviation.index() - 1
          && left.isTimed()
          && !left.isService()
          && unnamed
          && !toldByUnit) {
        throw header
            .placeOf(deviation.index())
            .fault(
                "%s may belong to the %s beside it; head it 'Service time SD' if it is that, or add (ignore)"
                    .formatted(Node.quoted(title), left.key()));
      }
    }
    units.putIfAbsent(deviation.index(), ofMean);
  }
}
