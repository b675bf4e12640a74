package dev.queuesmith.core.io;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a workbook's number format says of the number that a cell stores (ECMA-376, numFmt).
 *
 * @param label the text that is shown beside the number, such as {@code min}
 */
record CellFormat(Shown shown, String label) {
  static final CellFormat PLAIN = new CellFormat(Shown.NUMBER, "");

  private static final Pattern PART =
      Pattern.compile("\"([^\"]*+)\"|\\\\(.)|\\[([^\\]]*+)\\]|[_*].|(?i:general)|(.)");

  /** What the number is shown as. */
  enum Shown {
    NUMBER,
    /** A hundred times the number. */
    PERCENT,
    /** A number of days, as hours, minutes or seconds. */
    DURATION,
    /** A duration such as 1:30, which whoever typed it may have meant as minutes and seconds. */
    HOURS_AND_MINUTES,
    DATE
  }

  static CellFormat builtIn(int id) {
    boolean date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    Shown shown =
        switch (id) {
          case 9, 10 -> Shown.PERCENT;
          case 18, 20 -> Shown.HOURS_AND_MINUTES;
          case 19, 21, 45, 46, 47 -> Shown.DURATION;
          default -> date ? Shown.DATE : Shown.NUMBER;
        };
    return new CellFormat(shown, "");
  }

  /**
   * The format with a code such as {@code 0.0" min"}; only its part for positive numbers counts.
   */
  static CellFormat of(String code) {
    StringBuilder label = new StringBuilder();
    StringBuilder symbols = new StringBuilder();
    for (Matcher part = PART.matcher(code); part.find() && !part.group().equals(";"); ) {
      if (part.group(1) != null || part.group(2) != null) {
        label.append(part.group(part.group(1) != null ? 1 : 2));
      } else if (part.group(3) != null && part.group(3).matches("(?i)h+|m+|s+")) {
        symbols.append(':').append(part.group(3));
      } else if (part.group(4) != null) {
        (part.group().matches("[ /]") ? label : symbols).append(part.group());
      }
    }
    Shown shown = shown(symbols.toString().toLowerCase(Locale.ROOT));
    return new CellFormat(shown, shown == Shown.NUMBER ? Sheet.Cell.cleaned(label.toString()) : "");
  }

  private static Shown shown(String symbols) {
    boolean clock = symbols.matches(".*[hs].*") || symbols.contains(":m");
    if (symbols.matches(".*[dy].*") || (symbols.contains("m") && !clock)) {
      return Shown.DATE;
    }
    if (clock) {
      return symbols.contains("h:m") && !symbols.contains("s")
          ? Shown.HOURS_AND_MINUTES
          : Shown.DURATION;
    }
    return symbols.contains("%") ? Shown.PERCENT : Shown.NUMBER;
  }

  boolean isDuration() {
    return shown == Shown.DURATION || shown == Shown.HOURS_AND_MINUTES;
  }
}
