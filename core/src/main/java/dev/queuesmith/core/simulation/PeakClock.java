package dev.queuesmith.core.simulation;

import dev.queuesmith.core.network.ArrivalProfile;
import dev.queuesmith.core.network.Network;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A clock on which arrivals with peaks are a steady Poisson stream. It runs fast in a peak, stands
 * still while the weight is 0, and agrees with real time at the end of every period.
 */
final class PeakClock {
  /** Runs cover whole periods of every station if this many of the longest period do. */
  private static final int MOST_PERIODS = 400;

  private final double period;

  /** The share of a period's arrivals that come before each of its parts, and 1. */
  private final double[] before;

  PeakClock(ArrivalProfile profile) {
    period = profile.period();
    before = new double[profile.weights().size() + 1];
    for (int part = 1; part < before.length; part++) {
      before[part] = before[part - 1] + profile.weights().get(part - 1);
    }
    double total = before[before.length - 1];
    Arrays.setAll(before, part -> before[part] / total);
  }

  /**
   * The time after which all of a network's peaks repeat, or else its longest period, or infinity.
   */
  static double commonPeriod(Network network) {
    double[] periods =
        network.stations().stream()
            .flatMap(station -> station.arrivalProfile().stream())
            .mapToDouble(ArrivalProfile::period)
            .distinct()
            .toArray();
    double longest = Arrays.stream(periods).max().orElse(Double.POSITIVE_INFINITY);
    return IntStream.rangeClosed(1, MOST_PERIODS)
        .mapToDouble(count -> count * longest)
        .filter(
            time ->
                Arrays.stream(periods)
                    .allMatch(p -> Math.abs(Math.IEEEremainder(time, p)) < 1e-6 * p))
        .findFirst()
        .orElse(longest);
  }

  double steadyTime(double realTime) {
    double periods = Math.floor(realTime / period);
    double parts = (realTime / period - periods) * (before.length - 1);
    int part = Math.min((int) parts, before.length - 2);
    return period * (periods + before[part] + (parts - part) * (before[part + 1] - before[part]));
  }

  double realTime(double steadyTime) {
    double periods = Math.floor(steadyTime / period);
    double share = steadyTime / period - periods;
    int low = 0;
    for (int high = before.length - 1; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (before[middle] <= share) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double parts = low + (share - before[low]) / (before[low + 1] - before[low]);
    return period * (periods + parts / (before.length - 1));
  }
}
