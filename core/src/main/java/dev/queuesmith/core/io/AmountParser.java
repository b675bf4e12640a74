package dev.queuesmith.core.io;

import dev.queuesmith.core.network.Dimension;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a value as a number with a unit that fits its kind, or says what is wrong with it. */
final class AmountParser {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d++(?:\\.\\d*+)?|\\.\\d++)(?:[eE][+-]?\\d++)?");
  private static final Pattern CLOCK =
      Pattern.compile("(\\d{1,9}):(\\d{1,4})(?::([0-5]?\\d(?:\\.\\d++)?))?");

  private final Map<String, Optional<Unit>> units = new HashMap<>();

  Amount parse(Node value, Dimension kind) {
    if (value.isMap() || value.isList() || kind == Dimension.COUNT || kind == Dimension.OTHER) {
      return Amount.bare(value.number());
    }
    String text = value.text().strip();
    double bare = Numbers.parse(text);
    if (Double.isFinite(bare)) {
      return Amount.bare(bare);
    }
    return kind == Dimension.SHARE ? share(value, text) : timed(value, text, kind);
  }

  private static Amount share(Node value, String text) {
    double share = Numbers.parseShare(text);
    if (!Double.isFinite(share)) {
      throw value.mismatch("a number, such as 0.25 or 25%");
    }
    return text.endsWith("%")
        ? new Amount(Numbers.parse(text.replace("%", "").strip()), Unit.PERCENT)
        : Amount.bare(share);
  }

  private Amount timed(Node value, String text, Dimension kind) {
    Matcher clock = CLOCK.matcher(text);
    if (clock.matches()) {
      return fitting(value, duration(value, clock), kind);
    }
    Matcher start = NUMBER.matcher(text);
    double number = start.lookingAt() ? Numbers.parse(start.group()) : Double.NaN;
    String suffix = Double.isFinite(number) ? text.substring(start.end()) : "";
    if (suffix.chars().noneMatch(c -> Character.isLetter(c) || c == '%')
        || suffix.matches("[.,].*")) {
      throw value.mismatch("a number, such as " + examples(kind));
    }
    Unit unit =
        units
            .computeIfAbsent(suffix, Unit::parse)
            .filter(known -> !known.equals(Unit.CLOCK))
            .orElseThrow(() -> value.refusal(notUnderstood(suffix.strip(), kind)));
    return fitting(value, new Amount(number, unit), kind);
  }

  private static Amount duration(Node value, Matcher clock) {
    if (clock.group(3) == null) {
      throw value.refusal(
          "which can mean hours or minutes; write %s:00 or 0:%s"
              .formatted(clock.group(), clock.group()));
    }
    long minutes = 60 * Long.parseLong(clock.group(1)) + Long.parseLong(clock.group(2));
    BigDecimal seconds = new BigDecimal(clock.group(3)).add(BigDecimal.valueOf(60 * minutes));
    return new Amount(seconds.doubleValue(), Unit.CLOCK);
  }

  private static Amount fitting(Node value, Amount amount, Dimension kind) {
    if (amount.unit().kind() != kind) {
      throw value.refusal(misfit(amount.unit(), kind));
    }
    return amount;
  }

  /** The cause and the cure, to follow the text that has an unknown unit. */
  static String notUnderstood(String unit, Dimension kind) {
    String cure =
        unit.matches("(?i).*\\bshifts?\\b.*")
            ? "say how long a shift is, as in " + (kind == Dimension.RATE ? "per 8 h" : "8 h")
            : "use s, min, h, day, week, month or year, as in " + examples(kind);
    return "but the unit %s is not understood; %s".formatted(Node.quoted(unit), cure);
  }

  /** The cause and the cure, to follow the text that has a unit of the wrong kind. */
  static String misfit(Unit unit, Dimension kind) {
    return "which is %s where %s belongs; %s"
        .formatted(
            words(unit.kind()),
            words(kind),
            unit.base() != null && (kind == Dimension.TIME || kind == Dimension.RATE)
                ? "give it as in %s (serviceRate takes a rate, and meanServiceTime a time)"
                    .formatted(examples(kind))
                : "give it as in " + examples(kind));
  }

  private static String words(Dimension kind) {
    return switch (kind) {
      case TIME -> "a time";
      case RATE -> "a rate";
      case SHARE -> "a share";
      case COUNT -> "a count";
      case OTHER -> "a plain number";
    };
  }

  private static String examples(Dimension kind) {
    return switch (kind) {
      case TIME -> "2.5 or 7 s";
      case RATE -> "2.5 or 450/h";
      case SHARE -> "0.25 or 25%";
      case COUNT, OTHER -> "2";
    };
  }
}
