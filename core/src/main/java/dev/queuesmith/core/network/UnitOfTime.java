package dev.queuesmith.core.network;

import dev.queuesmith.core.input.Checks;
import dev.queuesmith.core.input.InputException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A unit for a network's times and rates. Days and weeks are whole: they know no shifts. */
public enum UnitOfTime {
  /** A thousandth of a second. */
  MILLISECOND(1, "ms", "msec msecs"),
  /** A second. */
  SECOND(1_000, "s", "sec secs sek sekunde sekunden seconde secondes seg segundo segundos"),
  /** 60 seconds. */
  MINUTE(60_000, "min", "mins minuten minuto minutos minuti"),
  /** 60 minutes. */
  HOUR(3_600_000, "h", "hr hrs std stunde stunden heure heures hora horas ora ore uur"),
  /** 24 hours. */
  DAY(86_400_000, "d", "tag tage jour jours día días dia dias giorno giorni dag dagen"),
  /** 7 days. */
  WEEK(604_800_000, "wk", "w wks woche wochen semaine semaines semana semanas"),
  /** A twelfth of a year. */
  MONTH(2_629_800_000L, "mo", "mos mon mth mths monat monate mois mes meses"),
  /** 365.25 days. */
  YEAR(31_557_600_000L, "yr", "y yrs annum jahr jahre année año años ano anos");

  private final long milliseconds;
  private final String shortName;
  private final String otherNames;

  UnitOfTime(long milliseconds, String shortName, String otherNames) {
    this.milliseconds = milliseconds;
    this.shortName = shortName;
    this.otherNames = otherNames;
  }

  /** The unit with this name, in the singular, the plural or a short form, and in any case. */
  public static Optional<UnitOfTime> find(String name) {
    String typed = name.strip().toLowerCase(Locale.ROOT);
    return Stream.of(values())
        .filter(
            unit ->
                List.of(unit.singular(), unit.plural(), unit.shortName).contains(typed)
                    || List.of(unit.otherNames.split(" ", -1)).contains(typed))
        .findFirst();
  }

  /** As {@link #find}, but an unknown name is an {@link InputException}. */
  public static UnitOfTime named(String name) {
    List<String> names = Stream.of(values()).map(UnitOfTime::singular).toList();
    return find(name)
        .orElseThrow(
            () -> InputException.ofKey("timeUnit", Checks.unknown("unit of time", name, names)));
  }

  /** The name, as in "450 per hour". */
  public String singular() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The name, as in "8 hours". */
  public String plural() {
    return singular() + "s";
  }

  /** The symbol, as in "8 h" and "450/h". */
  public String shortName() {
    return shortName;
  }

  /** The length, which is a whole number for every unit. */
  public long milliseconds() {
    return milliseconds;
  }

  /** The name in a study file. */
  @Override
  public String toString() {
    return singular();
  }
}
