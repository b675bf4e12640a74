package dev.queuesmith.core.io;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The routing of a station in one cell: {@code cap}, or {@code cap:0.6 label:40%}. Names may hold
 * spaces; a name that could be misread stands in double quotes.
 */
final class NextCell {
  private static final String NUMBER = "(?:\\d++(?:[.,]\\d++)?|[.,]\\d++)(?:[eE][+-]?\\d++)?";
  private static final Pattern SHARE =
      Pattern.compile("[:=]\\h*+(-?" + NUMBER + "(?:\\h*+%|/\\d++)?)(?:[\\h\\v,;]++|$)");
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_. -]*+");

  private NextCell() {}

  /** The routing in a cell: a map of shares, or else the whole text as one name. */
  static Node parse(String text, Location place) {
    Map<String, Node> shares = new LinkedHashMap<>();
    Matcher share = SHARE.matcher(text);
    for (int start = 0; start < text.length(); start = share.end()) {
      int closing = closingQuote(text, start);
      if (!share.find(Math.max(start, closing))) {
        if (shares.isEmpty()) {
          return Node.scalar(place, "next", name(text));
        }
        throw place.fault(
            "%s in next has no share; write as in cap:0.6 label:40%%"
                .formatted(Node.quoted(text.substring(start))));
      }
      String name = name(Sheet.Cell.trimmed(text.substring(start, share.start())));
      String number = share.group(1).replace(',', '.').replaceAll("\\h", "");
      if (shares.put(name, Node.scalar(place, name, number)) != null) {
        throw place.fault("next names " + Node.quoted(name) + " twice; give it one share");
      }
    }
    return Node.map(place, "next", shares);
  }

  /** Where the quotes that open at {@code start} close; -1 if there are none. */
  private static int closingQuote(String text, int start) {
    int quote = text.charAt(start) == '"' ? text.indexOf('"', start + 1) : -1;
    while (quote >= 0 && text.startsWith("\"\"", quote)) {
      quote = text.indexOf('"', quote + 2);
    }
    return quote;
  }

  private static String name(String text) {
    return text.length() > 1 && closingQuote(text, 0) == text.length() - 1
        ? text.substring(1, text.length() - 1).replace("\"\"", "\"")
        : text;
  }

  static String format(Map<?, ?> next) {
    StringJoiner cell = new StringJoiner(" ");
    for (Map.Entry<?, ?> arc : next.entrySet()) {
      String id = arc.getKey().toString();
      boolean plain = PLAIN.matcher(id).matches() && !RowReader.meansNone(id);
      if (plain && next.size() == 1 && arc.getValue().equals(1.0)) {
        return id;
      }
      cell.add(
          (plain ? id : '"' + id.replace("\"", "\"\"") + '"')
              + ":"
              + (arc.getValue() instanceof Double share ? Numbers.format(share) : arc.getValue()));
    }
    return cell.toString();
  }
}
