package dev.queuesmith.core.io;

import dev.queuesmith.core.io.Sheet.Cell;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of a header, taken apart: {@code Length of stay (mean, days)} has a name and two notes.
 *
 * @param name the words outside brackets
 * @param notes what stands in brackets, and a percent sign
 */
record Heading(String name, List<String> notes) {
  private static final int MAX_LENGTH = 200;
  private static final Pattern BRACKETS =
      Pattern.compile("\\(([^()]*+)\\)|\\[([^\\[\\]]*+)\\]|(%)");
  private static final Pattern FULL_WIDTH = Pattern.compile("[\\uFF01-\\uFF5E]+");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]++");
  private static final Pattern WORD_END =
      Pattern.compile("(?<=[\\p{L}\\p{N}])(?=[^\\p{L}\\p{N}])|(?<=\\p{Ll})(?=\\p{Lu})");

  /**
   * A heading that was recognised.
   *
   * @param trailing whether its last note was taken from the end of its name
   */
  record Match<T>(T meaning, List<String> notes, boolean trailing) {}

  static Heading of(String text) {
    String line =
        FULL_WIDTH
            .matcher(text)
            .replaceAll(
                wide ->
                    Matcher.quoteReplacement(
                        Normalizer.normalize(wide.group(), Normalizer.Form.NFKC)))
            .replaceAll("[\\h\\v]+", " ");
    List<String> notes = new ArrayList<>();
    Matcher brackets = BRACKETS.matcher(line);
    while (brackets.find()) {
      String inner =
          brackets.group(brackets.group(1) != null ? 1 : brackets.group(2) != null ? 2 : 3);
      for (String note : inner.split(";|,(?!\\d)", -1)) {
        if (!note.isBlank()) {
          notes.add(note.strip());
        }
      }
    }
    return new Heading(Cell.trimmed(brackets.replaceAll(" ")), List.copyOf(notes));
  }

  /** A name without case, spaces and punctuation. */
  static String plain(String name) {
    return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /**
   * What the name means. It may end in a unit without brackets, as {@code Arrivals per day} and
   * {@code cycle_time_s} do, which then becomes a note.
   */
  <T> Optional<Match<T>> match(Function<String, Optional<T>> dictionary) {
    Optional<Match<T>> whole =
        dictionary.apply(plain(name)).map(known -> new Match<>(known, notes, false));
    if (whole.isPresent() || name.length() > MAX_LENGTH) {
      return whole;
    }
    Optional<Match<T>> longest = Optional.empty();
    for (Matcher end = WORD_END.matcher(name); end.find(); ) {
      Optional<T> known = dictionary.apply(plain(name.substring(0, end.start())));
      Optional<String> unit = known.flatMap(unused -> unit(name.substring(end.start())));
      if (unit.isPresent()) {
        List<String> all = new ArrayList<>(notes);
        all.add(unit.get());
        longest = known.map(meaning -> new Match<>(meaning, all, !unit.get().startsWith("per ")));
      }
    }
    return longest;
  }

  /** The end of a name, if it is a unit or is put like one. */
  private static Optional<String> unit(String end) {
    String words =
        end.replace('_', ' ')
            .replaceAll("(?<=Per|In)(?=\\p{Lu})", " ")
            .replaceFirst("^[ ,:;.–-]+", "")
            .strip()
            .toLowerCase(Locale.ROOT);
    boolean unit = Unit.parse(words).isPresent() || words.matches("(per |/ ?)[\\p{L}\\d .]+");
    return unit && !words.isEmpty() ? Optional.of(words) : Optional.empty();
  }
}
