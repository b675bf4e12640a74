package dev.queuesmith.core.io;

import dev.queuesmith.core.input.Limits;
import dev.queuesmith.core.io.Sheet.Cell;
import dev.queuesmith.core.io.Sheet.Row;
import dev.queuesmith.core.network.UnitOfTime;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Watches the columns that are not read, and asks about one that may hold what the table lacks: its
 * servers, its buffers or its units. Going on with a default would give a wrong answer.
 */
final class UnknownColumns {
  /** Names whose last word says that they count neither servers nor places. */
  private static final Pattern OTHER_THING =
      Pattern.compile(
          "(.*\\P{L})?(id|code|cost|price|year|date|time|rate|floor|version|revision|priority|age"
              + "|weight|area|power|speed|phone|index|seq|sequence|step|order|row|op|operation)\\P{L}*");

  private static final Pattern NUMBERING =
      Pattern.compile("(.*\\P{L})?(no|nr|number|pos|position|item|line|station)\\P{L}*|#");

  private final Row header;
  private final List<Watched> watched = new ArrayList<>();
  private final boolean lacksServers;
  private final boolean lacksBuffer;

  private static final class Watched {
    final int index;
    final Set<UnitOfTime> units = EnumSet.noneOf(UnitOfTime.class);
    int counts;
    int others;
    double last = -1;
    boolean rising = true;
    boolean hasZero;
    boolean onlyUnits = true;

    Watched(int index) {
      this.index = index;
    }

    void add(Cell cell) {
      double number = Numbers.parse(cell.text().replace(',', '.'));
      boolean count =
          number >= 0
              && number <= Limits.MAX_BUFFER
              && number == Math.rint(number)
              && cell.problem().isEmpty()
              && cell.format().shown() == CellFormat.Shown.NUMBER;
      if (count || StationReader.isUnlimited(cell.text())) {
        counts++;
        rising &= number > last;
        hasZero |= number == 0;
        last = number;
      } else {
        // A fraction rules a count out, while a word such as "tbd" only speaks against it.
        others += Double.isNaN(number) ? 1 : Limits.MAX_STATIONS / 1000;
      }
      if (onlyUnits) {
        Optional<UnitOfTime> unit = Unit.parse(cell.text()).map(Unit::base);
        onlyUnits = unit.isPresent() && !cell.text().matches("[A-Zyw]");
        unit.ifPresent(units::add);
      }
    }
  }

  UnknownColumns(Row header, List<Column> known) {
    this.header = header;
    lacksServers = known.stream().noneMatch(column -> column.key().equals("servers"));
    lacksBuffer = known.stream().noneMatch(column -> column.key().equals("buffer"));
    for (int i = 0; i < header.cells().size(); i++) {
      int index = i;
      String title = header.cell(i).text();
      if (!title.isEmpty()
          && !Columns.isSetAside(title)
          && known.stream().noneMatch(column -> column.index() == index)) {
        watched.add(new Watched(i));
      }
    }
  }

  /** Looks at the row of a station. */
  void add(Row row) {
    for (Watched column : watched) {
      Cell cell = row.cell(column.index);
      if (!cell.text().isEmpty() && !RowReader.meansNone(cell.text())) {
        column.add(cell);
      }
    }
  }

  /** Refuses the table if one of its unknown columns may matter. */
  void requireHarmless(boolean tableHasUnits) {
    Set<UnitOfTime> units = EnumSet.noneOf(UnitOfTime.class);
    for (Watched column : watched) {
      String title = header.cell(column.index).text();
      if (column.onlyUnits && units.addAll(column.units) && (tableHasUnits || units.size() > 1)) {
        throw header
            .placeOf(column.index)
            .fault(
                ("the column %s holds units, but of what? Put them in the headers or the cells, head"
                        + " it 'Time unit' if they hold for the whole row, or add (ignore)")
                    .formatted(Node.quoted(title)));
      }
      boolean servers = lacksServers && !column.hasZero;
      if ((servers || lacksBuffer)
          && column.counts >= Math.max(1, column.others)
          && mayCount(title, column)) {
        List<String> wanted =
            Stream.of(servers ? "'Servers'" : "", lacksBuffer ? "'Buffer'" : "")
                .filter(name -> !name.isEmpty())
                .toList();
        String names = String.join(" or ", wanted);
        throw header
            .placeOf(column.index)
            .fault(
                ("the unknown column %s holds whole numbers, and no column is headed %s; if it is"
                        + " that, head it so, and if not, add (ignore) to its header")
                    .formatted(Node.quoted(title), names));
      }
    }
  }

  private static boolean mayCount(String title, Watched column) {
    Heading heading = Heading.of(title);
    String name = heading.name().toLowerCase(Locale.ROOT);
    boolean measured =
        title.matches("(?s).*\\p{Sc}.*")
            || heading.notes().stream().anyMatch(note -> Unit.parse(note).isPresent());
    return !measured
        && !OTHER_THING.matcher(name).matches()
        && !(column.rising && NUMBERING.matcher(name).matches());
  }
}
