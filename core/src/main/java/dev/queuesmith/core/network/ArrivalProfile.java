package dev.queuesmith.core.network;

import dev.queuesmith.core.input.Checks;
import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.input.Limits;
import java.util.List;

/**
 * Peaks in a station's Poisson arrivals. The period is cut into one equal part for each weight, and
 * the rate in a part is {@code arrivalRate × weight / mean weight}. So the mean rate stays.
 *
 * @param period the time after which the pattern repeats
 * @param weights the relative rates, of which at least one is above 0
 */
public record ArrivalProfile(double period, List<Double> weights) {
  private static final String KEY = "arrivalProfile";

  /** Checks the period and the weights. */
  public ArrivalProfile {
    Checks.positive("the period of " + KEY, period);
    weights = List.copyOf(weights);
    if (weights.size() > Limits.MAX_PROFILE_WEIGHTS) {
      throw InputException.ofKey(
          KEY,
          "%s has more than the limit of %s weights; use longer parts of the period"
              .formatted(KEY, Limits.MAX_PROFILE_WEIGHTS));
    }
    for (double weight : weights) {
      Checks.within("a weight of " + KEY, weight, 0, Limits.MAX_MAGNITUDE);
    }
    if (weights.stream().noneMatch(weight -> weight >= Limits.MIN_MAGNITUDE)) {
      throw InputException.ofKey(
          KEY, KEY + " has no weight above 0; give one for each part, as in [3, 2, 9, 5]");
    }
  }
}
