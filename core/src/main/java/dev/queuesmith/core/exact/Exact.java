package dev.queuesmith.core.exact;

import dev.queuesmith.core.evaluation.Evaluator;
import dev.queuesmith.core.evaluation.EvaluatorProvider;
import dev.queuesmith.core.evaluation.Feature;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.input.Checks;
import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.plugin.Parameter;
import dev.queuesmith.core.plugin.Settings;
import java.util.List;
import java.util.Set;

/**
 * The stationary distribution of a network's Markov chain.
 *
 * <p>It fits networks without cycles whose buffers are finite, whose service is exponential, Erlang
 * or hyperexponential, with or without breakdowns, scrap and patience, and whose arrivals are
 * Poisson or Erlang. A gamma distribution with an scv of 1/k is an Erlang one. A state holds each
 * station's jobs, the phases of its servers, and the order of the servers that wait for it.
 *
 * <p>The states grow exponentially with the stations, and memory is linear in them. A design with
 * more than {@code maxStates} is refused before anything is built.
 */
public final class Exact implements Evaluator {
  static final String NAME = "exact";
  static final Set<Feature> SUPPORTED = Set.of(Feature.SCRAP, Feature.PATIENCE);
  static final int HIGHEST_LIMIT = 50_000_000;
  static final int LEAST_BYTES_PER_STATE = 100;

  private static final int DEFAULT_LIMIT = 5_000_000;

  private final int maxStates;

  /** The evaluator with the default limit of 5 million states. */
  public Exact() {
    maxStates = DEFAULT_LIMIT;
  }

  /** The evaluator with the parameter {@code maxStates} of the settings. */
  public Exact(Settings settings) {
    maxStates = settings.whole(Provider.MAX_STATES, DEFAULT_LIMIT);
  }

  /**
   * The states of the chain of a network in its present design, found without building it. The
   * count is right for lines and merges, and somewhat too high for splits. It is infinite if the
   * evaluator cannot handle the network, and otherwise at most 1e100.
   */
  public static double estimatedStates(Network network) {
    return estimatedStates(network, network.design());
  }

  /** The same as {@link #estimatedStates(Network)}, for another design of the network. */
  public static double estimatedStates(Network network, Design design) {
    boolean fits =
        network.topology().cycle().isEmpty()
            && firstUnlimited(network, design) < 0
            && Feature.allSupported(network, SUPPORTED)
            && !mixesLosses(network);
    for (Station station : network.stations()) {
      fits &= Phases.ofService(station).count() > 0 && Phases.ofArrivals(station).count() > 0;
    }
    return fits ? StateCount.of(network, design) : Double.POSITIVE_INFINITY;
  }

  /**
   * Whether the chain gives every figure that a network has. It tells how many jobs wait, but not
   * how long each does. So it gives a service level, and the wait where jobs give up, only for a
   * single station with Poisson arrivals and exponential service.
   */
  public static boolean givesEveryFigure(Network network) {
    return isErlangQueue(network)
        || network.stations().stream()
            .allMatch(s -> s.patience().isEmpty() && s.waitTarget().isEmpty());
  }

  static boolean isErlangQueue(Network network) {
    Station station = network.station(0);
    return network.size() == 1
        && station.arrivalRate() > 0
        && station.arrivalScv() == 1
        && Phases.modes(station) == 1;
  }

  /** A state does not tell whether a job that gives up came from outside, and so counts as lost. */
  private static boolean mixesLosses(Network network) {
    return Feature.PATIENCE.isIn(network)
        && Feature.SATURATION.isIn(network)
        && network.totalArrivalRate() > 0;
  }

  /** The first station whose queue has no limit, or -1. */
  static int firstUnlimited(Network network, Design design) {
    for (int i = 0; i < network.size(); i++) {
      if (design.buffer(i) == Station.UNLIMITED && !network.station(i).saturated()) {
        return i;
      }
    }
    return -1;
  }

  @Override
  public String name() {
    return NAME;
  }

  /** The workspace throws an {@link InputException} for a design whose chain is too large. */
  @Override
  public Workspace compile(Network network) {
    Feature.CYCLES.refuse(network, NAME);
    Workspace workspace = new ChainWorkspace(network, maxStates);
    network.stations().forEach(Exact::requirePhases);
    if (mixesLosses(network)) {
      throw new InputException(
          "exact cannot handle patience with both saturated stations and outside arrivals; use the"
              + " evaluator simulation");
    }
    return workspace;
  }

  @Override
  public double effort(Network network) {
    double states = Math.min(maxStates, estimatedStates(network));
    return 2.0 * network.size() + states * Math.max(1.5, 2 * Math.log10(states) - 4);
  }

  private static void requirePhases(Station station) {
    if (Phases.ofService(station).count() == 0) {
      throw InputException.ofKey(
              "scv",
              ("exact cannot handle %s service with scv %s; write distribution: erlang (scv 1/k) or"
                      + " hyperexponential (scv above 1), or use the evaluator simulation or"
                      + " decomposition")
                  .formatted(station.distribution(), Checks.show(station.scv())))
          .inStation(station.id());
    }
    if (Phases.ofArrivals(station).count() == 0) {
      throw InputException.ofKey(
              "arrivalScv",
              "exact cannot handle an arrivalScv other than 1 or 1/k; use the evaluator simulation"
                  + " or decomposition")
          .inStation(station.id());
    }
  }

  /** Offers this evaluator by name. */
  public static final class Provider implements EvaluatorProvider {
    private static final Parameter MAX_STATES =
        Parameter.whole(
            "maxStates", "The largest chain to solve; default 5 million states", 1, HIGHEST_LIMIT);

    /** For {@link java.util.ServiceLoader}. */
    public Provider() {}

    @Override
    public String name() {
      return NAME;
    }

    @Override
    public String description() {
      return "The Markov chain: exact for small networks without cycles, with phase-type service";
    }

    @Override
    public List<Parameter> parameters() {
      return List.of(MAX_STATES);
    }

    @Override
    public Evaluator create(Settings settings) {
      return new Exact(settings);
    }
  }
}
