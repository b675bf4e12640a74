package dev.queuesmith.core.io;

import dev.queuesmith.core.io.Sheet.Cell;
import dev.queuesmith.core.io.Sheet.Row;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Turns a row of a station table into the keys that the station would have in a study file. */
final class RowReader {
  private static final Set<String> NONE =
      Set.of("-", "\u2013", "\u2014", "n/a", "na", "nan", "null", "none");
  private static final Set<String> NEVER_NONE = Set.of("id", "scv", "servers", "buffer");
  private static final Set<String> TRUE =
      Set.of("1", "x", "y", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar");
  private static final Set<String> FALSE = Set.of("0", "n", "falsch", "faux", "falso", "onwaar");

  private final Map<String, Integer> columns;
  private final Decimals decimals;

  RowReader(Map<String, Integer> columns, Decimals decimals) {
    this.columns = columns;
    this.decimals = decimals;
  }

  /** Whether a cell says that it has no value. For a buffer that could be none or no limit. */
  static boolean meansNone(String text) {
    return text.length() <= 4 && NONE.contains(text.toLowerCase(Locale.ROOT));
  }

  Node read(Row row) {
    Map<String, Node> keys = new LinkedHashMap<>();
    for (Map.Entry<String, Integer> entry : columns.entrySet()) {
      String column = entry.getKey();
      Cell cell = row.cell(entry.getValue());
      Location place = row.placeOf(entry.getValue());
      if (!cell.problem().isEmpty()) {
        throw place.fault(column + " " + cell.problem());
      }
      if (!cell.text().isEmpty() && (NEVER_NONE.contains(column) || !meansNone(cell.text()))) {
        put(keys, column, value(column, cell, place));
      }
    }
    return Node.map(row.place(), "a station", keys);
  }

  private Node value(String column, Cell cell, Location place) {
    if (column.equals("next")) {
      return NextCell.parse(cell.text(), place);
    }
    String text = cell.text();
    if (column.equals("saturated")
        || (column.startsWith("vary") && column.lastIndexOf('.') <= "vary".length())) {
      String word = text.toLowerCase(Locale.ROOT);
      text = TRUE.contains(word) ? "true" : FALSE.contains(word) ? "false" : text;
    } else if (!column.equals("id")) {
      text =
          decimals.normalized(
              column.startsWith("prices") ? Decimals.withoutCurrency(cell) : cell, place);
    }
    return Node.scalar(place, column, text);
  }

  /** Puts a value at a path such as {@code vary.buffer.max}. */
  private static void put(Map<String, Node> keys, String path, Node value) {
    int dot = path.indexOf('.');
    String key = dot < 0 ? path : path.substring(0, dot);
    Node earlier = keys.get(key);
    if (earlier != null && (dot < 0 || !earlier.isMap())) {
      // "true" beside a range says nothing more, and "false" contradicts it.
      Node flag = dot < 0 ? value : earlier;
      if (!flag.flag()) {
        throw flag.fault("this cell fixes what another of its row lets vary; empty one of them");
      }
      if (dot < 0) {
        return;
      }
    }
    if (dot < 0) {
      keys.put(key, value);
      return;
    }
    Map<String, Node> inner =
        new LinkedHashMap<>(earlier != null && earlier.isMap() ? earlier.entries() : Map.of());
    put(inner, path.substring(dot + 1), value);
    keys.put(key, Node.map(value.position(), key, inner));
  }
}
