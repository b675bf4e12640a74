package dev.queuesmith.core.network;

import dev.queuesmith.core.input.Checks;
import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.input.Limits;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.RandomAccess;

/**
 * Measured service times, each equally likely, stretched to a service rate. Immutable. All rates
 * share the times as they were measured, so a change of rate costs nothing and rounds only once.
 */
final class MeasuredTimes extends AbstractList<Double> implements RandomAccess {
  private static final String KEY = "serviceTimes";

  private final double[] measured;
  private final double measuredRate;
  private final double scv;
  private final double rate;

  private MeasuredTimes(double[] measured, double measuredRate, double scv, double rate) {
    this.measured = measured;
    this.measuredRate = measuredRate;
    this.scv = scv;
    this.rate = rate;
  }

  /** Checks some times, of which there is at least one. */
  static MeasuredTimes of(List<Double> times) {
    if (times instanceof MeasuredTimes checked) {
      return checked;
    }
    if (times.size() > Limits.MAX_SERVICE_TIMES) {
      throw InputException.ofKey(
          KEY,
          "%s has more than the limit of %s times; keep a random sample of them"
              .formatted(KEY, Limits.MAX_SERVICE_TIMES));
    }
    double[] measured =
        times.stream()
            .mapToDouble(time -> Checks.within(KEY, time, 0, Limits.MAX_MAGNITUDE))
            .toArray();
    double mean = Arrays.stream(measured).sum() / measured.length;
    if (mean < Limits.MIN_MAGNITUDE) {
      throw InputException.ofKey(KEY, "all of " + KEY + " are 0; give times above 0");
    }
    boolean constant = Arrays.stream(measured).allMatch(time -> time == measured[0]);
    double squares = Arrays.stream(measured).map(time -> (time - mean) * (time - mean)).sum();
    double scv = constant ? 0 : squares / measured.length / (mean * mean);
    if (scv > Limits.MAX_SCV) {
      throw InputException.ofKey(
          KEY,
          "%s have an scv of %s, above the limit of %s; check the longest of them"
              .formatted(KEY, Checks.show(scv), Checks.show(Limits.MAX_SCV)));
    }
    return new MeasuredTimes(measured, 1 / mean, scv, 1 / mean);
  }

  /** The same times, stretched alike so that their mean is 1 / rate. */
  MeasuredTimes at(double newRate) {
    return new MeasuredTimes(measured, measuredRate, scv, newRate);
  }

  double rate() {
    return rate;
  }

  double scv() {
    return scv;
  }

  @Override
  public Double get(int index) {
    return measured[index] * (measuredRate / rate);
  }

  @Override
  public int size() {
    return measured.length;
  }
}
