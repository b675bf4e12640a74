package dev.queuesmith.core.network;

import dev.queuesmith.core.input.Checks;
import dev.queuesmith.core.input.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The family of a station's service times. Its mean and scv pick the member. */
public enum Distribution {
  /** Any scv: exponential at 1, constant at 0. The default. */
  GAMMA,
  /** k exponential phases in a row, so scv = 1/k. */
  ERLANG,
  /** One of two exponential phases with balanced means, so scv is at least 1. */
  HYPEREXPONENTIAL,
  /** Any scv above 0. */
  LOGNORMAL,
  /** No variation, so scv = 0. */
  CONSTANT,
  /** Equally likely between two bounds. The lower is 0 or more, so scv is at most 1/3. */
  UNIFORM,
  /** A symmetric triangle. Its lower end is 0 or more, so scv is at most 1/6. */
  TRIANGULAR,
  /** Any scv above 0; exponential at 1. */
  WEIBULL;

  /** The family with this name in a study file. */
  public static Distribution named(String name) {
    List<String> names = Arrays.stream(values()).map(Distribution::toString).toList();
    int index = names.indexOf(name.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw InputException.ofKey("distribution", Checks.unknown("distribution", name, names));
    }
    return values()[index];
  }

  /** Returns the scv of the member meant: an Erlang scv of 0.333 stands for 1/3. */
  double member(double scv) {
    return switch (this) {
      case GAMMA -> scv;
      case ERLANG -> {
        double phases = Math.rint(1 / scv);
        yield require(Math.abs(phases * scv - 1) <= 0.011, scv, "1/k, such as 0.5", 1 / phases);
      }
      case HYPEREXPONENTIAL -> require(scv >= 1, scv, "1 or more", scv);
      case LOGNORMAL, WEIBULL -> require(scv > 0, scv, "more than 0", scv);
      case CONSTANT -> require(scv == 0, scv, "0", scv);
      case UNIFORM -> atMostOneIn(3, scv);
      case TRIANGULAR -> atMostOneIn(6, scv);
    };
  }

  /** An scv of 0.167 stands for 1/6. */
  private double atMostOneIn(int parts, double scv) {
    boolean fits = scv > 0 && scv * parts <= 1.0025;
    return require(fits, scv, "more than 0 and at most 1/" + parts, Math.min(scv, 1.0 / parts));
  }

  private double require(boolean fits, double scv, String needed, double member) {
    if (!fits) {
      throw InputException.ofKey(
          "scv",
          "scv is %s, but %s service needs an scv of %s; change scv or distribution"
              .formatted(Checks.show(scv), this, needed));
    }
    return member;
  }

  /** The name in a study file. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
