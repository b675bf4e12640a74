package dev.queuesmith.studies.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.queuesmith.algorithms.Search;
import dev.queuesmith.algorithms.enumeration.Enumeration;
import dev.queuesmith.core.decomposition.Decomposition;
import dev.queuesmith.core.exact.Exact;
import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.simulation.Simulation;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Quantity;
import dev.queuesmith.core.study.Range;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.problems.ClassicStudies;
import dev.queuesmith.problems.DesignProblem;
import dev.queuesmith.problems.VectorSolution;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** How good answers are, and how good they are said to be, against enumerated exact chains. */
class OptimalityTest {
  /** An scv a hair off 1 has no chain, so such a line is simulated, and yet has a truth. */
  private static Network line(double scv, double... rates) {
    return Network.of(
        IntStream.range(0, rates.length)
            .mapToObj(
                i ->
                    Station.builder("s" + i)
                        .saturated(i == 0)
                        .serviceRate(rates[i])
                        .scv(scv)
                        .build())
            .toList());
  }

  private static Study fewestPlaces(Network network, int most, double target) {
    return ClassicStudies.bap(network, Range.whole(0, most), target);
  }

  private static List<VectorSolution> enumerated(Study study) {
    return new Enumeration.Provider()
        .solve(new Search(new DesignProblem(study, new Exact()), Settings.defaults(), 100_000));
  }

  @Test
  void anExactOptimumIsFoundAndProven() {
    Network network =
        Network.of(
            line(1, 1, 0.95, 1.05).stations().stream()
                .map(s -> s.toBuilder().breakdowns(new Breakdowns(200, 20)).build())
                .toList());

    Optimization result = new Optimizer().optimize(fewestPlaces(network, 150, 0.68));

    assertThat(result.optimality().orElseThrow().kind()).isEqualTo(Optimality.Kind.PROVEN);
    assertThat(result.chosen().measure(Measure.TOTAL_BUFFER))
        .isEqualTo(enumerated(fewestPlaces(network, 12, 0.68)).get(0).objectives()[0]);
  }

  @Property(seed = "3", tries = 5, shrinking = ShrinkingMode.OFF)
  void aSimulatedLineIsWithinAPlaceOfItsOptimumAndItsClaimIsTrue(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] rates = random.doubles(4, 1, 1.3).toArray();
    double target = random.nextDouble(0.68, 0.78);
    Network exact = line(1, rates);

    Optimization result =
        new Optimizer().effort(0.1).optimize(fewestPlaces(line(1 + 1e-7, rates), 5, target));

    double optimum = enumerated(fewestPlaces(exact, 5, target)).get(0).objectives()[0];
    assertThat(result.chosen().measure(Measure.TOTAL_BUFFER)).isBetween(optimum, optimum + 1);
    long feasibleNeighbours =
        IntStream.range(1, 4)
            .filter(i -> result.chosen().network().station(i).buffer() > 0)
            .filter(
                i -> {
                  Design leaner = result.chosen().network().design();
                  leaner.setBuffer(i, leaner.buffer(i) - 1);
                  return new Exact().evaluate(exact.with(leaner)).throughput() >= target;
                })
            .count();
    assertThat((long) result.optimality().orElseThrow().undecided())
        .isGreaterThanOrEqualTo(feasibleNeighbours);
    assertThat(result.correction())
        .last()
        .extracting(Optimization.Step::value)
        .isEqualTo(result.chosen().measure(Measure.TOTAL_BUFFER));
  }

  @Test
  void samplePathsMendABadAllocation() {
    double[] rates = {1, 1.1, 0.9, 1.2};
    Study study = ClassicStudies.bufferBudget(line(1 + 1e-7, rates), 12);
    Guide guide = Guide.named(study, new Decomposition());
    Run run =
        new Run(
            Settings.defaults(),
            OptionalLong.empty(),
            0.5,
            new Deadline(null),
            (stage, done, total) -> {});
    double[] start = {1, 1, 10};
    LineModel model = LineModel.of(guide.problem, List.<double[]>of(start), run).orElseThrow();

    Network best =
        new LineRefinement(model, new Judge(guide, run), run)
            .best(List.<double[]>of(start))
            .design()
            .network();

    double optimum =
        -enumerated(ClassicStudies.bufferBudget(line(1, rates), 12)).get(0).objectives()[0];
    assertThat(new Exact().evaluate(line(1, rates).with(best.design())).throughput())
        .isCloseTo(optimum, withinPercentage(0.1));
  }

  @Test
  void aCorrectedFrontIsAsGoodAsTheExactOne() {
    double[] rates = {1, 1.1, 0.9, 1.2};
    Function<Network, Study> front =
        network ->
            Study.builder(network)
                .vary(Quantity.BUFFER, Range.whole(0, 6))
                .minimize(Measure.TOTAL_BUFFER)
                .maximize(Measure.THROUGHPUT)
                .build();
    List<VectorSolution> exact = enumerated(front.apply(line(1, rates)));

    List<Recommendation> found =
        new Optimizer().effort(0.2).optimize(front.apply(line(1 + 1e-7, rates))).solutions();

    assertThat(found).hasSameSizeAs(exact);
    for (int k = 0; k < exact.size(); k++) {
      assertThat(
              new Exact()
                  .evaluate(line(1, rates).with(found.get(k).network().design()))
                  .throughput())
          .isCloseTo(-exact.get(k).objectives()[1], withinPercentage(0.2));
    }
  }

  @Test
  void aLongLineHoldsAndFailsWithATenthOfItsPlacesFewer() {
    Network line = line(0.7, new SplittableRandom(4).doubles(60, 1.1, 1.6).toArray());
    Study study = fewestPlaces(line, 15, 0.95);
    Simulation truth = new Simulation(Settings.defaults().withSeed(99).with("departures", 500_000));

    Network best =
        new Optimizer()
            .effort(0.05)
            .settings(Settings.defaults().withThreads(1))
            .optimize(study)
            .chosen()
            .network();

    Design leaner = best.design();
    for (int i = 1, places = 0; i < best.size(); i++) {
      int before = places;
      places += leaner.buffer(i);
      leaner.setBuffer(i, leaner.buffer(i) - (places / 10 - before / 10));
    }
    assertThat(truth.evaluate(best).throughput()).isGreaterThanOrEqualTo(0.95);
    assertThat(truth.evaluate(best.with(leaner)).throughput()).isLessThan(0.95);
    assertThat(
            new Optimizer()
                .effort(0.05)
                .settings(Settings.defaults().withThreads(3))
                .optimize(study)
                .chosen()
                .network())
        .isEqualTo(best);
  }

  @Test
  void aLargeTreeThatMisleadsItsGuideHoldsWithoutMuchToSpare() {
    List<Station> stations = new ArrayList<>();
    for (int i = 1; i < 64; i++) {
      Station.Builder station =
          Station.builder("s" + i)
              .arrivalRate(i == 1 ? 32 : 0)
              .serviceRate(40.0 / Integer.highestOneBit(i))
              .scv(0.7);
      stations.add(
          (i < 32 ? station.next("s" + 2 * i, 0.5).next("s" + (2 * i + 1), 0.5) : station).build());
    }

    Recommendation best =
        new Optimizer().effort(0.05).optimize(fewestPlaces(Network.of(stations), 30, 29)).chosen();

    Simulation truth = new Simulation(Settings.defaults().withSeed(99).with("departures", 500_000));
    assertThat(best.isConfirmed()).isTrue();
    assertThat(truth.evaluate(best.network()).throughput()).isBetween(29.0, 29.6);
  }

  @Test
  void anInterruptWhileALongLineIsDesignedKeepsAFeasibleDesign() {
    Study study =
        fewestPlaces(line(0.7, new SplittableRandom(4).doubles(60, 1.1, 1.6).toArray()), 15, 0.95);
    Optimizer optimizer =
        new Optimizer()
            .progress(
                (stage, done, total) -> {
                  if (stage.equals("Designing stretches")) {
                    Thread.currentThread().interrupt();
                  }
                });

    Optimization result = optimizer.optimize(study);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.chosen().predicted().throughput()).isGreaterThanOrEqualTo(0.95);
  }
}
