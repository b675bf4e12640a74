package dev.queuesmith.studies.report.internal;

import dev.queuesmith.core.network.Attribute;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.network.UnitOfTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The form in which a file gave the speed of a station: {@code 7 s} or {@code 8/min}.
 *
 * @param isTime whether it is a mean time, and not a rate
 * @param factor turns the network's time or rate into the user's
 * @param suffix the unit, as it follows the number
 */
public record ServiceForm(boolean isTime, double factor, String suffix) {
  /** A word that may be a unit of time, with the count in "per 15 min". */
  private static final Pattern WORD = Pattern.compile("(?:(\\d+(?:\\.\\d+)?)[ -]?)?(\\p{L}+)");

  /**
   * That of one station. A unit with no unit of time in it, as "uph", gives way to the network's.
   */
  public static ServiceForm of(Network network, Station station) {
    Map<String, String> notation = station.notation();
    Attribute key =
        station.has(Attribute.SERVICE_TIMES)
            ? Attribute.SERVICE_TIMES
            : notation.containsKey(Attribute.MEAN_SERVICE_TIME.toString())
                ? Attribute.MEAN_SERVICE_TIME
                : Attribute.SERVICE_RATE;
    boolean isTime = key != Attribute.SERVICE_RATE;
    if (network.timeUnit().isEmpty()) {
      return new ServiceForm(isTime, 1, "");
    }
    UnitOfTime own = network.timeUnit().get();
    Optional<MatchResult> typed =
        WORD.matcher(notation.getOrDefault(key.toString(), ""))
            .results()
            .filter(word -> UnitOfTime.find(word.group(2)).isPresent())
            .reduce((first, last) -> last);
    UnitOfTime unit = typed.flatMap(word -> UnitOfTime.find(word.group(2))).orElse(own);
    if (isTime) {
      return new ServiceForm(true, Units.ratio(own, unit), " " + unit.shortName());
    }
    Optional<String> count = typed.map(word -> word.group(1));
    return new ServiceForm(
        false,
        count.map(Double::parseDouble).orElse(1.0) * Units.ratio(unit, own),
        "/" + count.map(number -> number + " ").orElse("") + unit.shortName());
  }

  /** The header of a column with the speeds of some stations, given by their numbers. */
  public static String header(Network network, List<Integer> stations) {
    long times = stations.stream().filter(i -> of(network, network.station(i)).isTime).count();
    return times == 0
        ? "serviceRate"
        : times == stations.size() ? "meanServiceTime" : "time or rate";
  }

  /** A service rate in this form. */
  public String text(double rate) {
    return Words.setting(isTime ? factor / rate : factor * rate) + suffix;
  }
}
