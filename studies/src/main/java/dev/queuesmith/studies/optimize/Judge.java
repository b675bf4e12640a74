package dev.queuesmith.studies.optimize;

import dev.queuesmith.core.auto.AutoEvaluator;
import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.evaluation.StationPerformance;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.simulation.Simulation;
import dev.queuesmith.problems.Measures;
import dev.queuesmith.problems.VectorSolution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Puts figures on designs: the search's own, and true ones from random numbers not used before. */
final class Judge {
  /** The services to simulate for the check of one design that has constraints to prove. */
  private static final double PROOF_SERVICES = 8e7;

  /** The services to simulate for all the designs of a front. */
  private static final double FRONT_SERVICES = 2e8;

  /** The services for a design with nothing to prove. */
  private static final double PLAIN_SERVICES = 1.5e7;

  /** A cautious guess at the services that a thread simulates in a second, for a time limit. */
  private static final double SERVICES_PER_SECOND = 3e6;

  private static final double FEWEST_DEPARTURES = 20_000;

  /**
   * A check that has not settled by its length goes on, to four times the greater of that and this
   * many services. A front shares them, and a draft has fewer.
   */
  private static final double SETTLING_SERVICES = 2e8;

  /** How a check is joined to a design. */
  interface Joining {
    Recommendation join(Recommendation design, Measures measures, Performance check);
  }

  private final Guide guide;
  private final Measures measures;
  private final Run run;

  Judge(Guide guide, Run run) {
    this.guide = guide;
    this.run = run;
    measures = guide.problem.measures();
  }

  Recommendation predict(VectorSolution solution) {
    return predict(guide.problem.network(solution));
  }

  /** The design with the guide's figures. After an interrupt they may not have settled. */
  Recommendation predict(Network network) {
    Performance figures = guide.kept(network).orElseGet(() -> evaluate(network));
    return Recommendation.unchecked(measures, network, figures);
  }

  private Performance evaluate(Network network) {
    while (true) {
      Performance figures = run.deadline.withGrace(() -> guide.evaluate(network));
      if (figures.isSettled()
          || !Thread.currentThread().isInterrupted()
          || !run.deadline.hasGrace()) {
        return figures;
      }
    }
  }

  /**
   * The same for a front. After an interrupt it gives as many as there is time for, well spread.
   */
  List<Recommendation> predictAll(List<VectorSolution> front) {
    SortedMap<Integer, Recommendation> predicted = new TreeMap<>();
    List<Integer> coarsestFirst =
        IntStream.range(0, front.size())
            .boxed()
            .sorted(
                Comparator.comparingInt(
                    k ->
                        k == front.size() - 1
                            ? Integer.MIN_VALUE
                            : -Integer.numberOfTrailingZeros(k)))
            .toList();
    for (int k : coarsestFirst) {
      if (predicted.isEmpty() || run.deadline.hasGrace()) {
        predicted.put(k, predict(front.get(k)));
      }
    }
    return predicted.values().stream().filter(design -> design.predicted().isSettled()).toList();
  }

  /** The design with true figures; as it was if there is no time. */
  Recommendation check(Recommendation design) {
    return checkAll(List.of(design), Recommendation::correctedBy).get(0);
  }

  /** The same for a design that only stands beside the answer. */
  Recommendation checkPresent(Recommendation design) {
    return truth(design, run.effort * PLAIN_SERVICES, 0, run.freshSeed())
        .map(check -> design.correctedBy(measures, check))
        .orElse(design);
  }

  /** Checks designs on common random numbers, as far as the time allows. */
  List<Recommendation> checkAll(List<Recommendation> designs, Joining joining) {
    long seed = run.freshSeed();
    List<Recommendation> checked = new ArrayList<>();
    for (Recommendation design : designs) {
      run.progress.update("Confirming", checked.size(), designs.size());
      double services =
          Math.min(
              Math.min(services(), run.effort * FRONT_SERVICES / designs.size()),
              affordableServices() / (designs.size() - checked.size()));
      checked.add(
          truth(
                  design,
                  services,
                  Math.max(0.05, run.effort) * SETTLING_SERVICES / designs.size(),
                  seed)
              .map(check -> joining.join(design, measures, check))
              .orElse(design));
    }
    return checked;
  }

  /** The services that the check of a single design will simulate. */
  double services() {
    boolean proof =
        !measures.stationConstraints().isEmpty()
            || measures.constraints().stream().anyMatch(c -> measures.needsEvaluation(c.measure()));
    return Math.min(run.effort * (proof ? PROOF_SERVICES : PLAIN_SERVICES), affordableServices());
  }

  /** The services that the checks of a front will simulate in all. */
  double frontServices() {
    return Math.min(run.effort * FRONT_SERVICES, affordableServices());
  }

  private double affordableServices() {
    return SERVICES_PER_SECOND * run.deadline.secondsLeft();
  }

  /** Empty if the run ends first. */
  private Optional<Performance> truth(
      Recommendation design, double services, double toSettle, long seed) {
    if (run.deadline.hasPassed(1)) {
      return Optional.empty();
    }
    Settings settings = run.settings.withSeed(seed);
    double departures = services / workPerDeparture(design.network(), design.predicted());
    Simulation simulation =
        settings.values().containsKey("precision") || settings.values().containsKey("departures")
            ? new Simulation(settings)
            : Simulation.ofAtLeast(
                (long) Math.max(FEWEST_DEPARTURES, departures),
                (long) Math.max(Math.max(services, toSettle), FEWEST_DEPARTURES * 100),
                settings);
    Workspace workspace = new AutoEvaluator(simulation).compile(design.network());
    workspace.evaluate(design.network().design());
    return Thread.currentThread().isInterrupted()
        ? Optional.empty()
        : Optional.of(workspace.performance());
  }

  /** The services and lost arrivals that a simulation goes through for each job that leaves. */
  static double workPerDeparture(Network network, Performance performance) {
    double services =
        performance.stations().stream().mapToDouble(StationPerformance::throughput).sum();
    double work = services + performance.loss() * network.totalArrivalRate();
    return performance.throughput() > 0 ? work / performance.throughput() : network.size();
  }
}
