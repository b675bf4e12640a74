package dev.queuesmith.benchmarks.search;

import dev.queuesmith.benchmarks.Markdown;
import dev.queuesmith.benchmarks.accuracy.Family;
import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.internal.Capacity;
import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.study.Constraint;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Price;
import dev.queuesmith.core.study.Quantity;
import dev.queuesmith.core.study.Range;
import dev.queuesmith.core.study.StationConstraint;
import dev.queuesmith.core.study.StationMeasure;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.studies.optimize.NoFeasibleDesignException;
import dev.queuesmith.studies.optimize.Optimality;
import dev.queuesmith.studies.optimize.Optimization;
import dev.queuesmith.studies.optimize.Optimizer;
import dev.queuesmith.studies.optimize.Recommendation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Optimises seeded random studies at default settings, and simulates each answer afresh. Each asks
 * for the cheapest servers and buffers that reach a throughput. From the seed 6 on, three in four
 * also have breakdowns, scrap, or a service level at their last station. Arguments: the first and
 * last seed (default 1 and 50).
 */
public final class RandomStudies {
  private static final long DEPARTURES = 5_000_000;
  private static final int PLAIN_SEEDS = 5;
  private static final List<Family> FAMILIES =
      List.of(Family.OPEN_LINE, Family.SPLIT, Family.MERGE, Family.MIXED, Family.SATURATED_LINE);

  private enum Extra {
    PLAIN,
    BREAKDOWNS,
    SCRAP,
    SERVICE_LEVEL
  }

  /**
   * What became of a study.
   *
   * @param reached the least of its true figures, each as a share of its target
   * @param withinInterval whether every true figure's interval reaches its target
   * @param byGem the same share for the answer of gem alone; not a number if there is none
   * @param gemCost that answer's cost as a multiple of this one's
   */
  private record Result(
      boolean confirmed,
      double reached,
      boolean withinInterval,
      Optimality.Kind kind,
      double byGem,
      double gemCost) {}

  private RandomStudies() {}

  /** Prints a row for each study as it ends, then the summary. */
  public static void main(String[] args) {
    int first = args.length > 0 ? Integer.parseInt(args[0]) : 1;
    int last = args.length > 1 ? Integer.parseInt(args[1]) : 50;
    Markdown.header(
        "Seed",
        "Family",
        "With",
        "Stations",
        "Cost",
        "Confirmed",
        "True / target",
        "Optimality",
        "Seconds");
    List<Result> results =
        IntStream.rangeClosed(first, last)
            .parallel()
            .mapToObj(RandomStudies::solve)
            .flatMap(Optional::stream)
            .toList();
    Markdown.header(
        "Designs",
        "Confirmed",
        "Meet the target",
        "Within the interval",
        "Lowest true / target",
        "No cheaper neighbour");
    Markdown.row(
        "%d | %d | %d | %d | %.4f | %d",
        results.size(),
        results.stream().filter(Result::confirmed).count(),
        results.stream().filter(result -> result.reached >= 1).count(),
        results.stream().filter(Result::withinInterval).count(),
        results.stream().mapToDouble(Result::reached).min().orElse(Double.NaN),
        results.stream().filter(result -> result.kind != Optimality.Kind.OPEN).count());
    List<Result> byGem = results.stream().filter(result -> !Double.isNaN(result.byGem)).toList();
    Markdown.header(
        "Designs by gem", "Meet the target", "Lowest true / target", "Mean cost against auto");
    Markdown.row(
        "%d | %d | %.2f | %.2f",
        byGem.size(),
        byGem.stream().filter(result -> result.byGem >= 1).count(),
        byGem.stream().mapToDouble(Result::byGem).min().orElse(Double.NaN),
        byGem.stream().mapToDouble(Result::gemCost).average().orElse(Double.NaN));
  }

  static Family family(int seed) {
    return FAMILIES.get(seed % FAMILIES.size());
  }

  private static Extra extra(int seed) {
    return seed <= PLAIN_SEEDS ? Extra.PLAIN : Extra.values()[seed % Extra.values().length];
  }

  static Study study(int seed) {
    Network network = widened(family(seed).network(7000 + seed), extra(seed), -seed);
    SplittableRandom random = new SplittableRandom(seed);
    int mostServers = network.stations().stream().mapToInt(Station::servers).max().orElseThrow();
    Study.Builder study =
        Study.builder(network)
            .vary(Quantity.SERVERS, Range.whole(1, 2 * mostServers + 4))
            .vary(Quantity.BUFFER, Range.whole(0, 30))
            .price(Price.SERVER, random.nextInt(2, 11))
            .price(Price.BUFFER, 1)
            .minimize(Measure.COST)
            .subjectTo(
                Constraint.atLeast(
                    Measure.THROUGHPUT, random.nextDouble(0.85, 0.995) * offered(network)));
    if (extra(seed) == Extra.SERVICE_LEVEL) {
      String last = network.station(network.size() - 1).id();
      study.subjectTo(
          new StationConstraint(
              last,
              StationMeasure.SERVICE_LEVEL,
              random.nextDouble(0.7, 0.95),
              Double.POSITIVE_INFINITY));
    }
    return study.build();
  }

  /** The good output if nothing were lost or blocked. */
  private static double offered(Network network) {
    Design ample = network.design();
    IntStream.range(0, network.size())
        .filter(i -> !network.station(i).saturated())
        .forEach(i -> ample.setServers(i, 1_000_000));
    return Capacity.greatestThroughput(network, ample);
  }

  private static Network widened(Network network, Extra extra, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Station> stations = new ArrayList<>();
    for (Station station : network.stations()) {
      Station.Builder changed = station.toBuilder();
      double repair = random.nextDouble(5, 100) / station.serviceRate();
      if (extra == Extra.BREAKDOWNS && random.nextBoolean()) {
        changed.breakdowns(new Breakdowns(repair * random.nextDouble(10, 50), repair));
      } else if (extra == Extra.SCRAP && random.nextBoolean()) {
        changed.scrap(random.nextDouble(0.005, 0.08));
      } else if (extra == Extra.SERVICE_LEVEL && stations.size() == network.size() - 1) {
        changed.waitTarget(0.5 / station.serviceRate());
      }
      stations.add(changed.build());
    }
    return Network.of(stations);
  }

  private static Optional<Optimization> optimize(Study study, String evaluator) {
    try {
      return Optional.of(
          new Optimizer()
              .evaluator(evaluator)
              .settings(Settings.defaults().withThreads(1))
              .optimize(study));
    } catch (NoFeasibleDesignException none) {
      return Optional.empty();
    }
  }

  private static Optional<Result> solve(int seed) {
    Study study = study(seed);
    long start = System.nanoTime();
    Optional<Optimization> answer = optimize(study, "auto");
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    if (answer.isEmpty()) {
      Markdown.row(
          "%d | %s | %s | %d | no design | | | | %.0f",
          seed, family(seed), extra(seed), study.network().size(), seconds);
      return Optional.empty();
    }
    Recommendation design = answer.get().chosen();
    Performance truth = Truth.of(design.network(), DEPARTURES);
    Optional<Recommendation> gem =
        extra(seed) == Extra.PLAIN
            ? optimize(study, "gem").map(Optimization::chosen)
            : Optional.empty();
    Result result =
        new Result(
            design.isConfirmed(),
            reached(study, truth, 0),
            reached(study, truth, 1) >= 1,
            answer.get().optimality().map(Optimality::kind).orElse(Optimality.Kind.OPEN),
            gem.map(other -> reached(study, Truth.of(other.network(), DEPARTURES / 5), 0))
                .orElse(Double.NaN),
            gem.map(other -> other.measure(Measure.COST) / design.measure(Measure.COST))
                .orElse(Double.NaN));
    Markdown.row(
        "%d | %s | %s | %d | %.0f | %s | %.4f | %s | %.0f",
        seed,
        family(seed),
        extra(seed),
        study.network().size(),
        design.measure(Measure.COST),
        result.confirmed,
        result.reached,
        result.kind,
        seconds);
    return Optional.of(result);
  }

  /** The least share of its target that a figure reaches, with so many half-widths added. */
  private static double reached(Study study, Performance truth, int halfWidths) {
    double least =
        (truth.throughput() + halfWidths * truth.halfWidth(Measure.THROUGHPUT).orElse(0))
            / study.constraints().get(0).min();
    for (StationConstraint bound : study.stationConstraints()) {
      int i = study.network().indexOf(bound.station());
      double figure =
          truth.figure(i, bound.measure()).orElseThrow()
              + halfWidths * truth.halfWidth(i, bound.measure()).orElse(0);
      least = Math.min(least, figure / bound.min());
    }
    return least;
  }
}
