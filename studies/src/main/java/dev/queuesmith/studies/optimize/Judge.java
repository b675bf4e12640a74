package dev.queuesmith.studies.optimize;

import dev.queuesmith.core.auto.AutoEvaluator;
import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.evaluation.StationPerformance;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.simulation.SamplePath;
import dev.queuesmith.core.simulation.Simulation;
import dev.queuesmith.problems.Measures;
import dev.queuesmith.problems.VectorSolution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Puts figures on designs: the search's own, and true ones.
 *
 * <p>All checks share one seed, which nothing else uses. So of like designs a leaner one seldom
 * passes unless the ampler ones do, and trying several is hardly more risk than trying one.
 */
final class Judge {
  /** The services for a design that only stands beside the answer. */
  private static final double PRESENT_SERVICES = 2e6;

  /** The services of a first check. */
  private static final double FIRST_SERVICES = 5e6;

  /** The services that a check may grow to, for a design with constraints to prove. */
  private static final double MOST_SERVICES = 6e7;

  /** A check that could be longer ends only this many half-widths from a bound. */
  private static final double EARLY_CLEARANCE = 1.5;

  /** The half-widths by which a longer check is hoped to turn out better than a short one. */
  private static final double HOPE = 0.3;

  /** The services for all the designs of a front. */
  private static final double FRONT_SERVICES = 2e8;

  /** The most departures for one of them, for each unit of scv. */
  private static final double FRONT_DEPARTURES = 1e6;

  /** How many times the services a front of a line gets, whose designs are simulated at once. */
  private static final double SHARED_SPEED = 10;

  /** A cautious guess at the services that a thread simulates in a second, for a time limit. */
  private static final double SERVICES_PER_SECOND = 3e6;

  private static final double FEWEST_DEPARTURES = 20_000;

  /**
   * A check that has not settled by its length goes on, to four times the greater of that and this
   * many services. A front shares them, and a draft has fewer.
   */
  private static final double SETTLING_SERVICES = 2e8;

  private static final double MOST_SETTLING_SCALE = 16;

  /** How a check is joined to a design. */
  interface Joining {
    Recommendation join(Recommendation design, Measures measures, Performance check);
  }

  private final Guide guide;
  private final Measures measures;
  private final Run run;

  private final long seed;

  /** The services of each design's last check. */
  private final Map<Network, Double> lengths = new HashMap<>();

  /** The services of the next check. */
  private double firstServices;

  Judge(Guide guide, Run run) {
    this.guide = guide;
    this.run = run;
    measures = guide.problem.measures();
    seed = run.freshSeed();
    firstServices = scaled(FIRST_SERVICES);
  }

  /** A limit is also higher where simulation is quicker. */
  private double faster(double services) {
    Network network = guide.problem.study().network();
    return scaled(services)
        * Math.max(1, Replicator.speed(network) / Math.sqrt(Replicator.noisiness(network)));
  }

  private double scaled(double services) {
    Network network = guide.problem.study().network();
    return services
        * run.effort
        * Replicator.scale(network)
        * Math.sqrt(Replicator.noisiness(network));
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

  /**
   * The design with true figures; as it was if there is no time. The check grows for as long as it
   * leaves the design in doubt.
   */
  Recommendation check(Recommendation design) {
    return growing(design, false);
  }

  /**
   * The same for a design that has a fallback. The check ends once it is unlikely to confirm it.
   */
  Recommendation attempt(Recommendation design) {
    return growing(design, true);
  }

  private Recommendation growing(Recommendation design, boolean givesUp) {
    double services = Math.min(firstServices, services());
    Recommendation checked = check(design, services);
    while (services < 0.9 * services()
        && !userSetsTheLength()
        && isInDoubt(checked)
        && !(givesUp && checked.clearance() < clearanceToPass(checked) - HOPE)) {
      double wanted =
          Math.pow(1.2 * EARLY_CLEARANCE / Math.max(0.01, Math.abs(checked.clearance())), 2);
      services *= Math.max(2.5, wanted);
      services = services > services() / 2 ? services() : services;
      checked = check(checked, services);
    }
    return checked;
  }

  private static boolean isInDoubt(Recommendation design) {
    return design
            .verified()
            .filter(check -> check.isSettled() && Double.isFinite(check.wip()))
            .isPresent()
        && Math.abs(design.clearance()) < EARLY_CLEARANCE;
  }

  /** The same with one check, whatever it shows. */
  Recommendation checkOnce(Recommendation design) {
    return check(design, Math.min(firstServices, services()));
  }

  /** Makes the checks from now on so many times as long, and tells whether they could grow. */
  boolean lengthen(double factor) {
    double before = firstServices;
    firstServices = Math.max(before, Math.min(factor * before, services()));
    return firstServices > before && !userSetsTheLength();
  }

  /** The same for a design that only stands beside the answer. */
  Recommendation checkBriefly(Recommendation design) {
    return truth(design, scaled(PRESENT_SERVICES), run.effort * SETTLING_SERVICES / 10)
        .map(check -> design.correctedBy(measures, check))
        .orElse(design);
  }

  private Recommendation check(Recommendation design, double services) {
    run.progress.update("Confirming", 0, 1);
    lengths.put(design.network(), services);
    return truth(design, services, toSettle())
        .map(check -> design.correctedBy(measures, check))
        .orElse(design);
  }

  /** The clearance, by a design's check, with which a like design may pass the longest one. */
  double clearanceToPass(Recommendation checked) {
    double length = Math.min(1, lengths.getOrDefault(checked.network(), services()) / services());
    return userSetsTheLength() ? 1 : Math.sqrt(length) + 0.05;
  }

  private double toSettle() {
    Network network = guide.problem.study().network();
    return Math.max(0.05, run.effort)
        * SETTLING_SERVICES
        * Math.min(MOST_SETTLING_SCALE, Replicator.scale(network) * Replicator.speed(network));
  }

  /** Checks designs on common random numbers, as far as the time allows. */
  List<Recommendation> checkAll(List<Recommendation> designs, Joining joining) {
    List<Recommendation> checked = new ArrayList<>(designs);
    List<Integer> together = canShareRuns(designs) ? inexact(designs) : List.of();
    double services = Math.min(services(), frontServices(designs) / designs.size());
    if (designs.size() > 1) {
      services = Math.min(services, enough(designs.get(designs.size() / 2)));
    }
    int[] done = {0};
    if (!together.isEmpty() && !run.deadline.hasPassed(1)) {
      run.progress.update("Confirming", 0, designs.size());
      Recommendation typical = designs.get(together.get(together.size() / 2));
      simulation(typical, services, toSettle() * SHARED_SPEED / together.size())
          .evaluateAll(
              guide.problem.study().network(),
              together.stream().map(k -> designs.get(k).network().design()).toList(),
              check -> {
                int k = together.get(done[0]++);
                checked.set(k, joining.join(designs.get(k), measures, check));
                run.progress.update("Confirming", done[0], designs.size());
              });
    }
    for (int k = 0; k < designs.size(); k++) {
      Recommendation design = designs.get(k);
      if (!together.contains(k)) {
        run.progress.update("Confirming", done[0], designs.size());
        double own = Math.min(services, affordableServices() / (designs.size() - done[0]++));
        checked.set(
            k,
            truth(design, own, toSettle() / designs.size())
                .map(check -> joining.join(design, measures, check))
                .orElse(design));
      }
    }
    return checked;
  }

  /** The services at which a design of a front is known to about 0.1%. */
  private double enough(Recommendation design) {
    double departures =
        run.effort
            * FRONT_DEPARTURES
            * Replicator.variability(design.network(), design.network().design());
    return departures * workPerDeparture(design.network(), design.predicted());
  }

  private boolean canShareRuns(List<Recommendation> designs) {
    return designs.size() > 1
        && SamplePath.isExactFor(
            guide.problem.study().network(),
            designs.stream().map(d -> d.network().design()).toList());
  }

  private static List<Integer> inexact(List<Recommendation> designs) {
    return IntStream.range(0, designs.size())
        .filter(k -> AutoEvaluator.quickExact(designs.get(k).network()).isEmpty())
        .boxed()
        .toList();
  }

  /** Whether the study has constraints that depend on how a design performs. */
  boolean hasSomethingToProve() {
    return !measures.stationConstraints().isEmpty()
        || measures.constraints().stream().anyMatch(c -> measures.needsEvaluation(c.measure()));
  }

  /** The services that the check of a single design may simulate. */
  double services() {
    return Math.min(faster(MOST_SERVICES), affordableServices());
  }

  /** The services that the checks of a front with designs like these will simulate in all. */
  double frontServices(List<Recommendation> designs) {
    double speed = canShareRuns(designs) ? SHARED_SPEED : 1;
    return speed * Math.min(faster(FRONT_SERVICES), affordableServices());
  }

  private double affordableServices() {
    return SERVICES_PER_SECOND * run.deadline.secondsLeft();
  }

  /** Empty if the run ends first. */
  private Optional<Performance> truth(Recommendation design, double services, double toSettle) {
    if (run.deadline.hasPassed(1)) {
      return Optional.empty();
    }
    Workspace workspace =
        new AutoEvaluator(simulation(design, services, toSettle)).compile(design.network());
    workspace.evaluate(design.network().design());
    return Thread.currentThread().isInterrupted()
        ? Optional.empty()
        : Optional.of(workspace.performance());
  }

  private Simulation simulation(Recommendation design, double services, double toSettle) {
    Settings settings = run.settings.withSeed(seed);
    double departures = services / workPerDeparture(design.network(), design.predicted());
    // Like designs get runs of one length, and so the same random numbers.
    double rounded = Math.pow(2, Math.rint(8 * Math.log(departures) / Math.log(2)) / 8);
    return userSetsTheLength()
        ? new Simulation(settings)
        : Simulation.ofAtLeast(
            (long) Math.max(FEWEST_DEPARTURES, rounded),
            (long) Math.max(Math.max(1.5 * services, toSettle), FEWEST_DEPARTURES * 100),
            settings);
  }

  private boolean userSetsTheLength() {
    return run.settings.values().containsKey("precision")
        || run.settings.values().containsKey("departures");
  }

  /** The services and lost arrivals that a simulation goes through for each job that leaves. */
  static double workPerDeparture(Network network, Performance performance) {
    double services =
        performance.stations().stream().mapToDouble(StationPerformance::throughput).sum();
    double work = services + performance.loss() * network.totalArrivalRate();
    return performance.throughput() > 0 ? work / performance.throughput() : network.size();
  }
}
