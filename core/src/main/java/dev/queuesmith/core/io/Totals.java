package dev.queuesmith.core.io;

import dev.queuesmith.core.io.Sheet.Cell;
import dev.queuesmith.core.io.Sheet.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The sums and means of the stations so far, by which a row of totals is told from a station. */
final class Totals {
  private static final Set<String> SUMMED =
      Set.of("arrivalRate", "serviceRate", "meanServiceTime", "servers", "buffer");
  private static final Pattern EXACT_NAME = Pattern.compile("(?i)totals?|total:|sum|grand total");
  private static final Pattern NAME =
      Pattern.compile(
          "(?iu)(?<!\\p{L})((sub)?total[es]?|totaal|sum|summe|somme|suma|soma|gesamt\\p{L}*|insgesamt"
              + "|overall|average|avg|mean|mittel(wert)?|durchschnitt|moyenne|media|promedio)(?!\\p{L})");

  /** From this many stations on, one that is as slow as all of them together is no coincidence. */
  private static final int MANY = 3;

  private final List<Column> columns;
  private final Numbering numbering;
  private final Tally all;
  private Tally section;

  /** How like a row of totals a row is. */
  enum Likeness {
    NONE,
    /** One number fits, as it often does by chance. */
    SLIGHT,
    /** Its numbers fit. It is no station if no station follows it. */
    BY_NUMBERS,
    /** Its name and its numbers fit, wherever it stands. */
    BY_NAME
  }

  /** Gives the number in a cell, without its unit; NaN if there is none. */
  interface Numbering {
    double of(Row row, Column column);
  }

  private static final class Tally {
    final double[] sums;
    final double[] firsts;
    final int[] counts;
    final boolean[] varies;
    int stations;

    Tally(int columns) {
      sums = new double[columns];
      firsts = new double[columns];
      counts = new int[columns];
      varies = new boolean[columns];
    }

    void add(double[] numbers) {
      stations++;
      for (int i = 0; i < numbers.length; i++) {
        if (!Double.isNaN(numbers[i])) {
          firsts[i] = counts[i]++ == 0 ? numbers[i] : firsts[i];
          varies[i] |= numbers[i] != firsts[i];
          sums[i] += numbers[i];
        }
      }
    }
  }

  /** How many of a row's numbers are sums, means of numbers that differ, or neither. */
  private record Fit(int sums, int means, int misses) {}

  Totals(List<Column> known, Numbering numbering) {
    columns = known.stream().filter(column -> SUMMED.contains(column.key())).toList();
    this.numbering = numbering;
    all = new Tally(columns.size());
    section = new Tally(columns.size());
  }

  double[] numbers(Row row) {
    double[] numbers = new double[columns.size()];
    Arrays.setAll(numbers, i -> numbering.of(row, columns.get(i)));
    return numbers;
  }

  /** Counts a station, by its {@link #numbers}. */
  void add(double[] numbers) {
    all.add(numbers);
    section.add(numbers);
  }

  /** Notes that a subtotal has closed the stations so far. */
  void endSection() {
    section = new Tally(columns.size());
  }

  static boolean isName(String id) {
    return NAME.matcher(id).find();
  }

  Likeness of(Row row, String id, double[] numbers, boolean hasService) {
    Fit fit = fit(row, numbers, all);
    boolean fits = fit.misses() == 0 && all.stations > 1;
    if (isName(id)) {
      Fit part = fit(row, numbers, section);
      boolean exactName = EXACT_NAME.matcher(id).matches();
      if (!hasService
          || (exactName && all.stations > 1 && fit.sums() > 0)
          || (fits && (!exactName || fit.sums() + fit.means() > 0))
          || (part.misses() == 0 && part.sums() > 0 && section.stations > 1)) {
        return Likeness.BY_NAME;
      }
    }
    int signs = fit.sums() + fit.means();
    if (!fits || signs == 0) {
      return Likeness.NONE;
    }
    return signs > 1
            || !hasService
            || id.isEmpty()
            || (fit.sums() > 0 && all.stations >= MANY && isLongest(numbers))
        ? Likeness.BY_NUMBERS
        : Likeness.SLIGHT;
  }

  /** Whether it is the service, and not the servers or the buffer, that equals its sum. */
  private boolean isLongest(double[] numbers) {
    for (int i = 0; i < numbers.length; i++) {
      if (columns.get(i).isService() && numbers[i] > all.sums[i] / 2) {
        return true;
      }
    }
    return false;
  }

  private Fit fit(Row row, double[] numbers, Tally tally) {
    int sums = 0;
    int means = 0;
    int misses = 0;
    for (int i = 0; i < numbers.length; i++) {
      if (Double.isNaN(numbers[i])) {
        continue;
      }
      double room = rounding(row.cell(columns.get(i).index()), numbers[i]);
      if (Math.abs(numbers[i] - tally.sums[i] / Math.max(1, tally.counts[i])) <= room) {
        means += tally.varies[i] ? 1 : 0;
      } else if (Math.abs(numbers[i] - tally.sums[i]) <= room) {
        sums++;
      } else {
        misses++;
      }
    }
    return new Fit(sums, means, misses);
  }

  /** How far a number may be off: half of its last decimal, if it was typed with three digits. */
  private static double rounding(Cell cell, double number) {
    String text = cell.text();
    int mark = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
    int decimals = 0;
    while (mark >= 0
        && mark + decimals + 1 < text.length()
        && Character.isDigit(text.charAt(mark + decimals + 1))) {
      decimals++;
    }
    double half = decimals == 0 ? 0 : 0.5 * Math.pow(10, -decimals);
    return Math.abs(number) * 1e-9 + (half <= 0.005 * Math.abs(number) ? half : 0);
  }
}
