package dev.queuesmith.core.io;

import dev.queuesmith.core.network.Dimension;
import dev.queuesmith.core.network.UnitOfTime;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The unit of a number in a file, such as {@code min}, {@code parts/h}, {@code per 15 min} or
 * {@code %}.
 *
 * @param kind what it measures
 * @param count how many of the base make the interval of a rate; else 1
 * @param base the unit of time in it, if it is a time or a rate
 * @param suffix how it is written after a number
 */
record Unit(Dimension kind, double count, @Nullable UnitOfTime base, String suffix) {
  static final Unit NONE = new Unit(Dimension.OTHER, 1, null, "");
  static final Unit PERCENT = new Unit(Dimension.SHARE, 1, null, "%");

  /** Of a duration such as 0:45:00, which is held as seconds. */
  static final Unit CLOCK = new Unit(Dimension.TIME, 1, UnitOfTime.SECOND, "h:mm:ss");

  private static final String PER = "(?: ?/ ?|(?:^| )(?:per|pro|par|por|an?|each|every) )";

  /** Whatever is counted, unless it stands for more than one. */
  private static final String JOB =
      "(?!(?:k|m|dozen|doz|gross|hundred|thousand|million|tsd|mio|pair)s?\\b)[\\p{L}#]++\\.?";

  private static final String OF_ONE_SERVER =
      "(?:" + PER + "(?:server|machine|agent|bed|operator|worker|person|station))?";
  private static final Pattern TIME =
      Pattern.compile("(?:in )?(\\p{L}++)\\.?(?:" + PER + "(" + JOB + "))?");
  private static final Pattern RATE =
      Pattern.compile(
          "(?:in )?(1|"
              + JOB
              + ")??"
              + OF_ONE_SERVER
              + PER
              + "(?:(\\d++(?:\\.\\d++)?)[ -]?)?(\\p{L}++)\\.?"
              + OF_ONE_SERVER);
  private static final Pattern INVERSE = Pattern.compile("(\\p{L}++) ?(?:\\^?-1|⁻¹)");
  private static final Pattern HOURLY = Pattern.compile("[ujpcv]ph");
  private static final Map<String, String> RATE_WORDS =
      Map.ofEntries(
          Map.entry("hz", "/s"),
          Map.entry("upm", "/min"),
          Map.entry("bpm", "/min"),
          Map.entry("cpm", "/min"),
          Map.entry("hourly", "/h"),
          Map.entry("daily", "/d"),
          Map.entry("weekly", "/wk"),
          Map.entry("monthly", "/mo"),
          Map.entry("yearly", "/yr"),
          Map.entry("annual", "/yr"),
          Map.entry("annually", "/yr"),
          Map.entry("p.a.", "/yr"));

  /** The unit that a text names, if it is understood. The text becomes its suffix. */
  static Optional<Unit> parse(String text) {
    String words = Sheet.Cell.cleaned(text).toLowerCase(Locale.ROOT).replaceAll("[\\h\\v]+", " ");
    if (words.isEmpty()) {
      return Optional.of(NONE);
    }
    if (words.matches("(in )?(%|percent|per cent|pct)")) {
      return Optional.of(PERCENT);
    }
    if (words.equals(CLOCK.suffix)) {
      return Optional.of(CLOCK);
    }
    return time(words, text).or(() -> rate(words, text));
  }

  private static Optional<Unit> time(String words, String suffix) {
    Matcher time = TIME.matcher(words);
    return time.matches() && !isTime(time.group(2))
        ? UnitOfTime.find(time.group(1)).map(base -> new Unit(Dimension.TIME, 1, base, suffix))
        : Optional.empty();
  }

  private static Optional<Unit> rate(String words, String suffix) {
    Matcher inverse = INVERSE.matcher(words);
    String quotient =
        inverse.matches()
            ? "/" + inverse.group(1)
            : HOURLY.matcher(words).matches() ? "/h" : RATE_WORDS.getOrDefault(words, words);
    Matcher rate = RATE.matcher(quotient);
    if (!rate.matches() || isTime(rate.group(1))) {
      return Optional.empty();
    }
    double count = rate.group(2) == null ? 1 : Double.parseDouble(rate.group(2));
    return UnitOfTime.find(rate.group(3))
        .filter(base -> count > 0 && Double.isFinite(count))
        .map(base -> new Unit(Dimension.RATE, count, base, suffix));
  }

  private static boolean isTime(@Nullable String word) {
    return word != null && UnitOfTime.find(word.replace(".", "")).isPresent();
  }

  /** A unit of time, or one job in it. */
  static Unit of(Dimension kind, UnitOfTime base) {
    return new Unit(kind, 1, base, "").standard();
  }

  /** The same unit with its usual suffix. */
  Unit standard() {
    if (base == null || equals(CLOCK)) {
      return this;
    }
    String interval = (count == 1 ? "" : Numbers.format(count) + " ") + base.shortName();
    return new Unit(kind, count, base, (kind == Dimension.TIME ? " " : "/") + interval);
  }

  /** Whether numbers in this unit are also numbers in a unit of time. */
  boolean agreesWith(@Nullable UnitOfTime unit) {
    return base == unit && count == 1 && !equals(CLOCK);
  }

  /** What a number of this time or rate is in another unit of time. */
  double to(UnitOfTime unit, double number) {
    return scaled(number, length(), (double) unit.milliseconds());
  }

  /** The reverse of {@link #to}. */
  double from(UnitOfTime unit, double number) {
    return scaled(number, (double) unit.milliseconds(), length());
  }

  private double length() {
    return base == null ? Double.NaN : count * (double) base.milliseconds();
  }

  private double scaled(double number, double from, double to) {
    if (from == to) {
      return number;
    }
    return kind == Dimension.TIME ? number * from / to : number * to / from;
  }
}
