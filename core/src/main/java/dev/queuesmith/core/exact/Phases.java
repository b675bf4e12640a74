package dev.queuesmith.core.exact;

import dev.queuesmith.core.network.Station;

/**
 * A time of mean 1 as a row of exponential phases, after each of which it goes on or ends (a Coxian
 * distribution). Every job begins in phase 0, which keeps the chain irreducible.
 *
 * @param count the number of phases; 0 if the time is not of this kind
 * @param firstRate the rate of phase 0
 * @param laterRate the rate of each later phase
 * @param onward the chance of going on from any phase but the last
 */
record Phases(int count, double firstRate, double laterRate, double onward) {
  private static final int MAX_COUNT = 1000;
  private static final Phases NONE = new Phases(0, 0, 0, 0);

  static Phases ofService(Station station) {
    return switch (station.distribution()) {
      case GAMMA, ERLANG -> erlang(station.scv());
      case HYPEREXPONENTIAL -> station.scv() == 1 ? erlang(1) : balancedMeans(station.scv());
      case LOGNORMAL, CONSTANT, UNIFORM, TRIANGULAR, WEIBULL -> NONE;
    };
  }

  static Phases ofArrivals(Station station) {
    return erlang(station.arrivalScv());
  }

  /** The conditions that a working server can be in: each phase, up or under repair. */
  static int modes(Station station) {
    return ofService(station).count() * (station.breakdowns().isPresent() ? 2 : 1);
  }

  /** A gamma distribution is Erlang's where its scv is 1/k. */
  private static Phases erlang(double scv) {
    double count = Math.rint(1 / scv);
    return count <= MAX_COUNT && Math.abs(count * scv - 1) < 1e-9
        ? new Phases((int) count, count, count, 1)
        : NONE;
  }

  /** The two-phase Coxian that has the very distribution of the hyperexponential. */
  private static Phases balancedMeans(double scv) {
    double quick = (1 + Math.sqrt((scv - 1) / (scv + 1))) / 2;
    double slow = 1 - quick;
    return new Phases(2, 2 * quick, 2 * slow, slow * (quick - slow) / quick);
  }

  double rate(int phase) {
    return phase == 0 ? firstRate : laterRate;
  }

  double onward(int phase) {
    return phase + 1 < count ? onward : 0;
  }
}
