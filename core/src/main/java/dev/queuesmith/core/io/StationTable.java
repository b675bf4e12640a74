package dev.queuesmith.core.io;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.study.Study;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A study's stations as the header and rows of a table, with only the columns that are in use. */
final class StationTable {
  private final Study study;
  private final List<String> header;

  StationTable(Study study) {
    this.study = study;
    Set<String> used = new HashSet<>();
    for (Map<String, Object> station : StudyTree.plain(study).stations()) {
      used.addAll(flat(station).keySet());
    }
    header = Columns.ALL.stream().filter(used::contains).toList();
    study.network().stations().forEach(station -> requireFit(station.id()));
  }

  private static void requireFit(String id) {
    if (!Sheet.Cell.cleaned(id).equals(id) || !id.codePoints().allMatch(YamlWriter::isPrintable)) {
      throw InputException.ofStation(
          id,
          "a table cannot hold an id with outer blanks, invisible characters or separate accents; retype it, or write YAML or JSON");
    }
  }

  List<String> header() {
    return header;
  }

  /** The rows: numbers, text, booleans, and "" for an empty cell. */
  void forEachRow(RowAction action) throws IOException {
    for (Map<String, Object> station : StudyTree.plain(study).stations()) {
      Map<String, Object> cells = flat(station);
      Station original =
          study.network().station(study.network().indexOf(String.valueOf(cells.get("id"))));
      cells.put("next", NextCell.format(original.next()));
      action.accept(header.stream().map(column -> cells.getOrDefault(column, "")).toList());
    }
  }

  interface RowAction {
    void accept(List<Object> row) throws IOException;
  }

  private static Map<String, Object> flat(Map<String, Object> station) {
    Map<String, Object> cells = new HashMap<>();
    station.forEach((key, value) -> flatten(key, value, cells));
    return cells;
  }

  private static void flatten(String path, Object value, Map<String, Object> cells) {
    if (value instanceof Map<?, ?> map && !path.equals("next")) {
      map.forEach((key, inner) -> flatten(path + "." + key, inner, cells));
    } else if (value instanceof List) {
      throw new InputException("a table cannot hold " + path + "; write YAML or JSON");
    } else {
      cells.put(path, value);
    }
  }

  void write(String separator, Writer out) throws IOException {
    out.write(Csv.row(header, separator));
    forEachRow(
        row ->
            out.write(
                Csv.row(
                    separator.equals(",")
                        ? row
                        : row.stream().map(StationTable::unmistakable).toList(),
                    separator)));
  }

  /** Between tabs 1.125 could have a thousands separator, and 1.1250 cannot. */
  private static Object unmistakable(Object cell) {
    return cell instanceof Double number && Decimals.isAmbiguous(Numbers.format(number))
        ? Numbers.format(number) + "0"
        : cell;
  }
}
