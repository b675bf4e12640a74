package dev.queuesmith.core.decomposition.internal;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.network.Topology;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the decomposition refuses, and where its error has not been measured. */
final class Scope {
  private static final int MOST_STATIONS = 100;
  private static final int MOST_BRANCHED_STATIONS = 24;
  private static final int MOST_SCV = 5;
  private static final int MOST_ARRIVAL_SCV = 3;
  private static final int MOST_FAILING_SERVERS = 6;
  private static final double LEAST_AVAILABILITY = 0.8;

  private Scope() {}

  /** Whether a station has Poisson arrivals alone, exponential service and no breakdowns. */
  static boolean isMarkovian(Network network, int i) {
    Station station = network.station(i);
    Topology topology = network.topology();
    return topology.firstInArc(i) == topology.firstInArc(i + 1)
        && station.arrivalRate() > 0
        && station.arrivalScv() == 1
        && station.scv() == 1
        && isGamma(station)
        && station.breakdowns().isEmpty();
  }

  /** Refuses patience, except where nobody waits or Erlang's model A holds. */
  static void checkPatience(Network network) {
    Topology topology = network.topology();
    for (int i = 0; i < network.size(); i++) {
      Station station = network.station(i);
      boolean alone = topology.firstArc(i) == topology.firstArc(i + 1) && isMarkovian(network, i);
      if (station.patience().isPresent() && !alone && station.servers() != Station.UNLIMITED) {
        throw InputException.ofStation(
            station.id(),
            "decomposition cannot handle patience, except at a lone station with Poisson arrivals"
                + " and exponential service; use the evaluator simulation");
      }
    }
  }

  /** Warnings of the first shape that is ignored, and of the first number that is out of range. */
  static Stream<String> warnings(Network network, Design design) {
    Stream<String> shape =
        network.stations().stream().filter(s -> !isGamma(s)).limit(1).map(Scope::twoMoments);
    int most = network.isLine() ? MOST_STATIONS : MOST_BRANCHED_STATIONS;
    Stream<String> size =
        network.size() > most
            ? Stream.of(
                "The network has "
                    + (network.isLine() ? "" : "branches and ")
                    + "more than "
                    + most
                    + " stations")
            : Stream.empty();
    Stream<String> stations =
        IntStream.range(0, network.size())
            .mapToObj(i -> excess(network.station(i), design.servers(i)))
            .flatMap(Optional::stream);
    String unmeasured =
        ", where the error of the decomposition has not been measured. Check with simulation.";
    return Stream.concat(shape, Stream.concat(stations, size).limit(1).map(s -> s + unmeasured));
  }

  private static Optional<String> excess(Station station, int servers) {
    String has = "Station '" + station.id() + "' has ";
    if (station.scv() > MOST_SCV) {
      return Optional.of(has + "an scv above " + MOST_SCV);
    }
    if (station.arrivalScv() > MOST_ARRIVAL_SCV) {
      return Optional.of(has + "an arrivalScv above " + MOST_ARRIVAL_SCV);
    }
    if (station.availability() < LEAST_AVAILABILITY) {
      return Optional.of(has + "an availability below " + LEAST_AVAILABILITY);
    }
    boolean many = servers > MOST_FAILING_SERVERS && servers != Station.UNLIMITED;
    return many && station.breakdowns().isPresent()
        ? Optional.of(has + "more than " + MOST_FAILING_SERVERS + " servers that fail")
        : Optional.empty();
  }

  private static boolean isGamma(Station station) {
    return station.serviceTimes().isEmpty()
        && switch (station.distribution()) {
          case GAMMA, ERLANG, CONSTANT -> true;
          case HYPEREXPONENTIAL, WEIBULL -> station.scv() == 1;
          case LOGNORMAL, UNIFORM, TRIANGULAR -> false;
        };
  }

  private static String twoMoments(Station station) {
    return ("Station '%s' has %s service, of which the decomposition uses only the mean and scv."
            + " Use simulation to see the effect of its shape.")
        .formatted(
            station.id(), station.serviceTimes().isEmpty() ? station.distribution() : "measured");
  }
}
