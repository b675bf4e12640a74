package dev.queuesmith.cli.baseline;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** Collects the facts of one call from its output. Figures and sentences are no facts. */
final class Facts {
  private static final JsonMapper JSON = new JsonMapper();
  private static final YAMLMapper YAML = new YAMLMapper();

  /** The sentences in these lists come and go. */
  private static final List<String> REMARKS = List.of(".warnings", ".unmet");

  private static final Pattern OPTION =
      Pattern.compile("^ {2}(?:(-\\w), | {4})(--[\\w-]+)(=?)(.*(?:\n {7}.*)*)", Pattern.MULTILINE);

  private final Map<String, String> facts = new LinkedHashMap<>();

  Map<String, String> all() {
    return facts;
  }

  void add(String name, Object value) {
    facts.put(name, value.toString());
  }

  /** The keys or the columns of a text; none if its format has neither. */
  void addShape(String name, String format, String text) {
    switch (format) {
      case "json" -> addJson(name, text);
      case "yaml" -> addKeys(name + " $", YAML.readTree(text));
      case "csv", "tsv" -> text.lines().findFirst().ifPresent(first -> addColumns(name, first));
      default -> {}
    }
  }

  private void addJson(String name, String text) {
    JSON.readerFor(JsonNode.class)
        .<JsonNode>readValues(text)
        .forEachRemaining(root -> addKeys(name + " $", root));
  }

  private void addKeys(String path, JsonNode node) {
    facts.merge(path, node.getNodeType().name().toLowerCase(Locale.ROOT), Facts::either);
    node.properties().forEach(member -> addKeys(path + "." + member.getKey(), member.getValue()));
    if (node.isArray() && REMARKS.stream().noneMatch(path::endsWith)) {
      node.forEach(item -> addKeys(path + "[]", item));
    }
  }

  private static String either(String known, String type) {
    if (type.equals(Surface.NULL) || known.contains(type)) {
      return known;
    }
    return known.equals(Surface.NULL) ? type : known + " or " + type;
  }

  /** jMetal's files have no header, so only their width is known. */
  private void addColumns(String name, String firstLine) {
    String row = firstLine.replace("\uFEFF", "").replace('\t', ',');
    if (row.matches("[-\\d].*")) {
      add(name + " width", row.split(",", -1).length);
    } else {
      add(name + Surface.COLUMNS, row);
    }
  }

  /** The flags in a help text, and how many arguments its command takes. */
  void addUsage(String help) {
    for (Matcher option = OPTION.matcher(help); option.find(); ) {
      String arity = option.group(3).isEmpty() ? "a switch" : "one value";
      if (option.group(1) != null) {
        add("flag " + option.group(1), arity);
      }
      add("flag " + option.group(2), arity);
      if (option.group(4).contains("Repeatable")) {
        add("flag " + option.group(2) + " repeated", "allowed");
      }
    }
    String operands = help.lines().findFirst().orElse("").replaceFirst(".*\\[OPTIONS]", "");
    List<String> words = Pattern.compile(" ").splitAsStream(operands).skip(1).toList();
    long least = words.stream().filter(word -> !word.startsWith("[")).count();
    int most = operands.contains("...") ? 3 : words.size();
    for (long count = least; count <= most; count++) {
      add("operands " + count, "allowed");
    }
  }

  /** The names that {@code list} offers, and their parameters. */
  void addNames(String listing) {
    for (Map.Entry<String, JsonNode> group : JSON.readTree(listing).properties()) {
      for (JsonNode entry : group.getValue()) {
        String name = group.getKey() + " " + entry.path("name").asString();
        add(name, "offered");
        for (JsonNode parameter : entry.path("parameters")) {
          add(name + " " + parameter.path("name").asString(), parameter.path("kind").asString());
        }
      }
    }
  }
}
