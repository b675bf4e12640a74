package dev.queuesmith.core.io;

import dev.queuesmith.core.input.Checks;
import dev.queuesmith.core.io.Sheet.Row;
import dev.queuesmith.core.study.Price;
import dev.queuesmith.core.study.Quantity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the columns of a station table mean. A column's name is the path of a key in the study file,
 * such as {@code buffer} or {@code vary.buffer.max}; a header may spell it in any case and spacing.
 */
final class Columns {
  /** All columns, in the order in which they are written. */
  static final List<String> ALL = all();

  private static final Pattern UNIT =
      Pattern.compile("(?i)\\([^()]*+\\)|\\[[^\\[\\]]*+\\]|\\bper \\p{L}++$");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]++");
  private static final List<String> OTHER_IDS =
      List.of("stationid", "station", "stationname", "name");
  private static final Map<String, String> SPELLINGS = spellings();
  private static final Pattern TIME_UNIT =
      Pattern.compile(
          "\\b(?:(ms)|(s|secs?|seconds?)|(mins?|minutes?)|(h|hrs?|hours?)|(shifts?)|(d|days?)|(weeks?))\\b");

  private Columns() {}

  private static List<String> all() {
    List<String> all = new ArrayList<>(Keys.STATION);
    all.removeAll(List.of("prices", "subjectTo", "arrivalProfile"));
    Keys.PROFILE.forEach(key -> all.add("arrivalProfile." + key));
    Stream.of(Price.values())
        .filter(Price::isPerStation)
        .forEach(price -> all.add("prices." + price));
    for (Quantity quantity : Quantity.values()) {
      all.add("vary." + quantity);
      if (quantity != Quantity.ROUTING) {
        Keys.RANGE.forEach(bound -> all.add("vary." + quantity + "." + bound));
      }
    }
    for (String measure : Keys.STATION_MEASURES) {
      Keys.BOUNDS.forEach(bound -> all.add("subjectTo." + measure + "." + bound));
    }
    return List.copyOf(all);
  }

  /** Headers that look like one of ours, but hold another number. */
  private static final Map<String, String> HINTS =
      Map.of(
          "cv",
          " That is the square of cv.",
          "mtbf",
          " Give the working time between failures, without repairs, as meanTimeToFailure.");

  private static Map<String, String> spellings() {
    Map<String, String> spellings = new HashMap<>();
    for (String column : ALL) {
      List<String> path = List.of(column.toLowerCase(Locale.ROOT).split("\\.", -1));
      spellings.put(String.join("", path), column);
      if (path.get(0).equals("prices")) {
        spellings.put(path.get(1) + "price", column);
        spellings.put("price" + path.get(1), column);
      } else if (path.size() == 3) {
        spellings.put(path.get(1) + path.get(2), column);
        spellings.put(path.get(2) + path.get(1), column);
      }
    }
    OTHER_IDS.forEach(spelling -> spellings.put(spelling, "id"));
    Map.of(
            "meanServiceTime", List.of("servicetime", "processtime", "processingtime"),
            "scv", List.of("servicescv"),
            "servers", List.of("server", "numberofservers", "machines"),
            "buffer", List.of("buffers", "buffersize", "waitingplaces"),
            "meanTimeToFailure", List.of("mttf"),
            "meanTimeToRepair", List.of("mttr"),
            "next", List.of("nextstation", "nextstations", "successor", "successors"))
        .forEach((column, others) -> others.forEach(other -> spellings.put(other, column)));
    return Map.copyOf(spellings);
  }

  /** Whether a row names two columns or more, as no title does. */
  static boolean isHeader(Row row) {
    return row.cells().stream().flatMap(cell -> meaning(cell.text()).stream()).distinct().count()
        >= 2;
  }

  private static Optional<String> meaning(String header) {
    return Optional.ofNullable(SPELLINGS.get(plain(header)));
  }

  private static String plain(String header) {
    return PUNCTUATION
        .matcher(UNIT.matcher(header).replaceAll(""))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }

  /** The columns of a header that we know, with their positions. The others get a warning. */
  static Map<String, Integer> of(Row header, Consumer<String> warnings) {
    Map<String, Integer> columns = new LinkedHashMap<>();
    String idHeader = idHeader(header);
    for (int i = 0; i < header.cells().size(); i++) {
      String text = header.cell(i).text();
      Optional<String> column = meaning(text);
      if (column.isEmpty()) {
        if (!text.isEmpty()) {
          warnings.accept(
              header.placeOf(i)
                  + ": ignored the "
                  + Checks.unknown("column", text, ALL)
                  + HINTS.getOrDefault(plain(text), ""));
        }
      } else if (column.get().equals("id") && !plain(text).equals(idHeader)) {
        warnings.accept(
            header.placeOf(i)
                + ": ignored the column "
                + Node.quoted(text)
                + ", since another gives the ids");
      } else if (columns.putIfAbsent(column.get(), i) != null) {
        throw header
            .placeOf(i)
            .fault(
                "%s is a second column for %s; keep one"
                    .formatted(Node.quoted(text), column.get()));
      }
    }
    requireOneTimeUnit(header, columns);
    return columns;
  }

  private static String idHeader(Row header) {
    List<String> given = header.cells().stream().map(cell -> plain(cell.text())).toList();
    return Stream.concat(Stream.of("id"), OTHER_IDS.stream())
        .filter(given::contains)
        .findFirst()
        .orElseThrow(
            () -> header.place().fault("no column names the stations; head it 'id' or 'Station'"));
  }

  /**
   * Units are not converted, so arrivals an hour beside minutes of service would be misread.
   *
   * @param row the header, whose units stand in brackets, or a row of units
   */
  static void requireOneTimeUnit(Row row, Map<String, Integer> columns) {
    Map<Integer, String> units = new LinkedHashMap<>();
    for (Map.Entry<String, Integer> column : columns.entrySet()) {
      String text = row.cell(column.getValue()).text();
      Matcher unit = TIME_UNIT.matcher(text.toLowerCase(Locale.ROOT));
      if (column.getKey().matches("mean.*|(arrival|service)Rate") && unit.find()) {
        IntStream.rangeClosed(1, unit.groupCount())
            .filter(group -> unit.group(group) != null)
            .forEach(group -> units.putIfAbsent(group, Node.quoted(text)));
      }
      if (units.size() > 1) {
        throw row.placeOf(column.getValue())
            .fault(
                String.join(" and ", units.values())
                    + " have different units of time; convert all to one");
      }
    }
  }
}
