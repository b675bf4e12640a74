package dev.queuesmith.core.io;

import dev.queuesmith.core.input.Checks;
import dev.queuesmith.core.input.InputException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value of a YAML or JSON file that knows where it stands: a map, a list or a single value.
 *
 * <p>A single value keeps the text that was typed, so {@code 007} and {@code no} are names or
 * numbers as the caller asks. Each accessor throws an {@link InputException} with the file and line
 * if the value is not of the kind asked for. Duplicate keys are refused, YAML aliases and merge
 * keys are resolved, and {@link dev.queuesmith.core.input.Limits} hold.
 */
public final class Node {
  private final Location place;
  private final String key;
  private final @Nullable String text;
  private final @Nullable List<Node> items;
  private final @Nullable Map<String, Node> entries;
  private final boolean blank;

  private Node(
      Location place,
      String key,
      @Nullable String text,
      @Nullable List<Node> items,
      @Nullable Map<String, Node> entries,
      boolean blank) {
    this.place = place;
    this.key = key;
    this.text = text;
    this.items = items;
    this.entries = entries;
    this.blank = blank;
  }

  /** Reads a YAML or JSON file in UTF-8, UTF-16 or Windows-1252. */
  public static Node read(Path file) {
    return Input.withinMemory(file.toString(), () -> TreeReader.read(Input.of(file), null));
  }

  /** Reads YAML or JSON text, which messages call by a name. */
  public static Node parse(String yamlOrJson, String name) {
    return Input.withinMemory(name, () -> TreeReader.read(Input.of(yamlOrJson, name), null));
  }

  static Node scalar(Location place, String key, String text) {
    return new Node(place, key, text, null, null, false);
  }

  /** A null, with the text that spelled it. */
  static Node blank(Location place, String key, String text) {
    return new Node(place, key, text, null, null, true);
  }

  static Node list(Location place, String key, List<Node> items) {
    return new Node(place, key, null, items, null, false);
  }

  static Node map(Location place, String key, Map<String, Node> entries) {
    return new Node(place, key, null, null, entries, false);
  }

  /** The same value under another key. */
  Node moved(Location to, String name) {
    return new Node(to, name, text, items, entries, blank);
  }

  /** The same value, which messages call by another name. */
  Node named(String name) {
    return moved(place, name);
  }

  String key() {
    return key;
  }

  /** Whether this is a map of keys to values. */
  public boolean isMap() {
    return entries != null;
  }

  /** Whether this is a list. */
  public boolean isList() {
    return items != null;
  }

  boolean isBlank() {
    return blank;
  }

  /** The entries of this map, in their order. */
  public Map<String, Node> entries() {
    if (entries == null) {
      throw mismatch("a map, such as {key: value}");
    }
    return Collections.unmodifiableMap(entries);
  }

  /** Returns this map if it has no other keys than these. */
  public Node allowing(Collection<String> keys) {
    for (Map.Entry<String, Node> entry : entries().entrySet()) {
      String name = entry.getKey();
      if (!keys.contains(name)) {
        Node value = entry.getValue();
        if (value.blank && !Double.isNaN(Numbers.parse(name))) {
          throw value.fault("unknown key '" + name + "'; write decimals with a point, as in 2.5");
        }
        if (value.blank && name.contains(":")) {
          throw value.fault("unknown key '" + name + "'; put a space after the colon");
        }
        throw value.fault(Checks.unknown("key", name, keys));
      }
    }
    return this;
  }

  /** The value of a key of this map; empty if the key is missing or its value is null. */
  public Optional<Node> get(String name) {
    Node value = entries().get(name);
    return value == null || value.blank ? Optional.empty() : Optional.of(value);
  }

  /** The value of a key that this map must have. */
  public Node require(String name) {
    Node value = entries().get(name);
    if (value == null) {
      throw fault("the key '" + name + "' is missing; add it");
    }
    return value;
  }

  /** The items of this list. Any other value counts as a list of one, and null as none. */
  public List<Node> items() {
    if (items != null) {
      return Collections.unmodifiableList(items);
    }
    return blank ? List.of() : List.of(this);
  }

  /** This single value as it was typed. */
  public String text() {
    if (text == null) {
      throw mismatch("a single value");
    }
    return text;
  }

  /** This value as a finite number. */
  public double number() {
    double value = text == null ? Double.NaN : Numbers.parse(text.strip());
    if (!Double.isFinite(value)) {
      throw mismatch("a number, such as 2 or 0.25");
    }
    return value;
  }

  /** This value as a whole number from {@code min} to {@code max}. */
  public int whole(int min, int max) {
    return located(() -> Checks.whole(key, number(), min, max));
  }

  /** This value as true or false, for which yes and no also stand. */
  public boolean flag() {
    return switch (text == null ? "" : text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes" -> true;
      case "false", "no" -> false;
      default -> throw mismatch("true or false");
    };
  }

  /** The file and line, such as {@code line.yaml:12}. */
  public String place() {
    return place.toString();
  }

  Location position() {
    return place;
  }

  /** A fault at this value. The problem states the cause, then the cure. */
  public InputException fault(String problem) {
    return InputException.ofKey(key, problem).at(place());
  }

  /** Runs a step that uses this value, and gives its faults this place if they have none. */
  public <T> T located(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException fault) {
      throw fault.at(place());
    }
  }

  /** The fault that this value is not of the kind wanted. */
  InputException mismatch(String wanted) {
    return fault(key + " " + description() + "; give " + wanted);
  }

  /** The fault that this value is what it is, with words that go on from there to the cure. */
  InputException refusal(String why) {
    return fault(key + " " + description() + ", " + why);
  }

  private String description() {
    if (text == null) {
      return isMap() ? "is a map" : "is a list";
    }
    return blank ? "has no value" : "is " + quoted(text);
  }

  /** Users' text for a message: on one line, and cut short. */
  static String quoted(String text) {
    String start = text.length() > 60 ? text.substring(0, 57) + "..." : text;
    return "'" + start.replaceAll("\\p{Cc}", " ") + "'";
  }
}
