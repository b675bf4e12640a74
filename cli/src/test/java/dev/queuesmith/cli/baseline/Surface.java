package dev.queuesmith.cli.baseline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What scripts can rely on in a command: for each call, named facts such as a flag's arity or a
 * key's type. A later surface keeps this one if it only adds to it.
 *
 * @param calls for each call's arguments, the value of each fact
 */
public record Surface(Map<String, Map<String, String>> calls) {
  /** The type of a key that held only nulls. It promises the key, and no type. */
  static final String NULL = "null";

  /** Ends the name of a fact that lists columns. Others may come between them. */
  static final String COLUMNS = " columns";

  private static final String IS = " = ";

  /** Reads what {@link #text} wrote. */
  public static Surface parse(String text) {
    Map<String, Map<String, String>> calls = new LinkedHashMap<>();
    for (String section : text.split("\n\n", -1)) {
      List<String> lines = section.lines().toList();
      Map<String, String> facts = new LinkedHashMap<>();
      for (String line : lines.subList(1, lines.size())) {
        String[] parts = line.strip().split(IS, 2);
        facts.put(parts[0], parts[1]);
      }
      calls.put(lines.get(0), facts);
    }
    return new Surface(calls);
  }

  /** A paragraph for each call, with a line for each fact. */
  public String text() {
    List<String> sections = new ArrayList<>();
    calls.forEach(
        (call, facts) -> {
          StringBuilder section = new StringBuilder(call + "\n");
          facts.forEach((name, value) -> section.append("  " + name + IS + value + "\n"));
          sections.add(section.toString());
        });
    return String.join("\n", sections);
  }

  /** A sentence for each fact that a later surface has lost or changed. */
  public List<String> brokenBy(Surface later) {
    List<String> breaks = new ArrayList<>();
    calls.forEach(
        (call, facts) -> {
          Map<String, String> now = later.calls.getOrDefault(call, Map.of());
          facts.forEach(
              (name, value) ->
                  changes(name, value, now)
                      .forEach(change -> breaks.add("`" + call + "`: " + name + change)));
        });
    return breaks;
  }

  private static List<String> changes(String name, String was, Map<String, String> facts) {
    String now = facts.get(name);
    if (now == null) {
      return List.of(" is lost");
    }
    if (name.endsWith(COLUMNS)) {
      return columnChanges(List.of(was.split(",")), List.of(now.split(",")));
    }
    return was.equals(NULL) || was.equals(now)
        ? List.of()
        : List.of(" was " + was + ", and is " + now);
  }

  private static List<String> columnChanges(List<String> was, List<String> now) {
    List<String> kept = now.stream().filter(was::contains).toList();
    if (!kept.containsAll(was)) {
      return was.stream().filter(c -> !kept.contains(c)).map(c -> ": " + c + " is lost").toList();
    }
    return kept.equals(was) ? List.of() : List.of(" were in the order " + was + ", now " + kept);
  }
}
