package dev.queuesmith.studies.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.queuesmith.algorithms.Search;
import dev.queuesmith.algorithms.auto.AutoSearch;
import dev.queuesmith.algorithms.pareto.Pareto;
import dev.queuesmith.core.Reference;
import dev.queuesmith.core.evaluation.Evaluator;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.exact.Exact;
import dev.queuesmith.core.gem.Gem;
import dev.queuesmith.core.io.StudyFiles;
import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Range;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.problems.BenchmarkNetworks;
import dev.queuesmith.problems.ClassicStudies;
import dev.queuesmith.problems.DesignProblem;
import dev.queuesmith.problems.VectorSolution;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** What "confirmed" and "no feasible design" promise, where the fast evaluator misleads. */
class ConfirmationTest {
  private static Optimizer draft() {
    return new Optimizer().effort(0.02);
  }

  @Test
  void aTargetAboveACapacityIsImpossible() {
    assertThatThrownBy(() -> draft().optimize(Reference.study("filling-buffer")))
        .isInstanceOf(NoFeasibleDesignException.class)
        .hasMessageContaining("can pass at most 1,");
  }

  @Test
  void aStudyWithLongRepairsGetsItsLeanestDesign() {
    Recommendation best =
        new Optimizer().effort(0.1).optimize(Reference.study("long-repairs")).chosen();

    assertThat(best.measure(Measure.TOTAL_BUFFER)).isEqualTo(4);
    assertThat(best.isConfirmed()).isTrue();
  }

  @Test
  void constantTimesAreStableAtFullLoad() {
    Recommendation best = draft().optimize(Reference.study("takt")).chosen();

    assertThat(best.measure(Measure.TOTAL_SERVERS)).isEqualTo(3);
    assertThat(best.isConfirmed()).isTrue();
  }

  @Test
  void aLossTooRareToCheckGivesAnUnconfirmedDesign() {
    Optimization result = draft().optimize(Reference.study("rare-loss"));

    assertThat(result.chosen().isConfirmed()).isFalse();
    assertThat(result.chosen().isRefuted()).isFalse();
    assertThat(result.chosen().predicted().loss()).isBetween(1e-8, 1e-7);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("too rare to check"));
  }

  @Test
  void aHalfSolvedChainNeverWins() {

    Optimizer optimizer =
        new Optimizer()
            .evaluator("exact")
            .progress((stage, done, total) -> Thread.currentThread().interrupt());
    Study study = Reference.study("interrupted-exact");
    Design lean = study.network().design();
    IntStream.range(0, 5).forEach(i -> lean.setBuffer(i, 3));

    assertThatThrownBy(() -> optimizer.optimize(study.with(study.network().with(lean))))
        .isInstanceOfSatisfying(
            NoFeasibleDesignException.class,
            fault -> assertThat(fault.nearest().performance().isSettled()).isTrue());
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void aTimeLimitStopsAChainWhileItIsSolved() {
    Optimizer optimizer = new Optimizer().evaluator("exact").timeLimit(Duration.ofMillis(1));

    assertThatThrownBy(() -> optimizer.optimize(Reference.study("interrupted-exact")))
        .isInstanceOf(NoFeasibleDesignException.class)
        .hasMessageContaining("cut short");
    assertThat(Thread.interrupted()).isFalse();
  }

  @Test
  void anEvaluationThatGaveUpNeverWins() {
    Study study =
        ClassicStudies.bap(new BenchmarkNetworks(4, 5, 1).series(1), Range.whole(0, 9), 3.5);
    Evaluator boastful =
        new Evaluator() {
          @Override
          public String name() {
            return "boastful";
          }

          @Override
          public Workspace compile(Network network) {
            return new Workspace(name(), network) {
              private boolean settled;

              @Override
              public void evaluate(Design design) {
                settled = design.buffer(0) >= 6;
                setTotals(4, 0);
              }

              @Override
              public boolean isSettled() {
                return settled;
              }
            };
          }
        };
    Search search = new Search(new DesignProblem(study, boastful), Settings.defaults(), 100);

    assertThat(new AutoSearch.Provider().solve(search).get(0).values()).containsExactly(6);
  }

  @Test
  void aFeasiblePresentDesignIsNotReplacedByAWorseOne() {
    // M/M/1 at load 0.8 loses 12.2% with 3 places, so the present design meets the target.
    Study study =
        StudyFiles.parse(
            """
            stations: [{id: a, arrivalRate: 0.8, serviceRate: 1, buffer: 3}]
            optimize: {vary: {buffer: {max: 1000}}, minimize: totalBuffer, subjectTo: {loss: {max: 0.13}}}
            """,
            "test");

    Optimization result =
        draft().algorithm("random").evaluator("exact").maxEvaluations(2).optimize(study);

    assertThat(result.chosen().network()).isEqualTo(study.network());
  }

  @Test
  void aFrontThatTheCheckRefutesSaysSo() {
    // Gem underrates a line, so some designs that it keeps below a throughput are above it.
    Study study =
        StudyFiles.parse(
            """
            stations:
              - {id: a, arrivalRate: 1, serviceRate: 2, next: b}
              - {id: b, serviceRate: 1.2}
            optimize:
              vary: {buffer: {min: 0, max: 12}}
              minimize: totalBuffer
              maximize: throughput
              subjectTo: {throughput: {max: 0.8}}
            """,
            "test");
    Guide guide = Guide.named(study, new Gem());
    Run run =
        new Run(
            Settings.defaults(),
            OptionalLong.empty(),
            0.02,
            new Deadline(null),
            (stage, done, total) -> {});
    List<VectorSolution> front =
        Pareto.feasibleFront(
            new AutoSearch.Provider().solve(new Search(guide.problem, run.settings, 1000)));

    List<Recommendation> kept = FrontConfirmation.confirm(front, guide, new Judge(guide, run), run);

    assertThat(kept).hasSizeLessThan(front.size()).allMatch(Recommendation::isConfirmed);
    assertThat(run.refuted).isEqualTo(front.size() - kept.size());
    assertThat(run.warnings())
        .singleElement()
        .asString()
        .contains("the check refuted " + (front.size() - kept.size()) + ".");
  }

  /** An scv a hair off 1/2 has no chain, so those studies are simulated, and yet have a truth. */
  @Property(seed = "1", tries = 30, shrinking = ShrinkingMode.OFF)
  void confirmedDesignsAreFeasibleAndHopelessStudiesAreNot(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Network exact = randomLine(random);
    int most = random.nextInt(3, 9);
    Design design = exact.design();
    IntStream.range(0, exact.size()).forEach(i -> design.setBuffer(i, most));
    double highest = new Exact().evaluate(exact.with(design)).throughput();
    double target = highest * random.nextDouble(0.85, 1.04);
    double hair = random.nextInt(3) == 0 ? 0 : 1e-7;
    Study study =
        ClassicStudies.bap(withScv(exact, scv -> scv + hair), Range.whole(0, most), target);

    try {
      Recommendation best = draft().optimize(study).chosen();
      double truth = new Exact().evaluate(withScv(best.network(), scv -> scv - hair)).throughput();
      if (best.isConfirmed()) {
        assertThat(truth).isGreaterThanOrEqualTo(target);
      } else {
        assertThat(truth).isCloseTo(target, withinPercentage(2));
      }
      if (new Exact().evaluate(exact).throughput() > 1.02 * target) {
        assertThat(best.measure(Measure.TOTAL_BUFFER)).isLessThanOrEqualTo(2.0 * exact.size());
      }
    } catch (NoFeasibleDesignException hopeless) {
      assertThat(highest).isLessThan(target);
    }
  }

  private static Network randomLine(SplittableRandom random) {
    List<Station> stations = new ArrayList<>();
    boolean saturated = random.nextInt(3) == 0;
    for (int i = random.nextInt(saturated ? 2 : 1, 4); i > 0; i--) {
      int servers = random.nextInt(1, 3);
      Station.Builder station =
          Station.builder("s" + i)
              .servers(servers)
              .buffer(2)
              .serviceRate(random.nextDouble(1, 2) / servers);
      if (stations.isEmpty()) {
        station.saturated(saturated).arrivalRate(saturated ? 0 : random.nextDouble(0.5, 1.2));
      }
      if (random.nextBoolean()) {
        double repair = Math.pow(200, random.nextDouble());
        station.breakdowns(new Breakdowns(repair * random.nextDouble(4, 20), repair));
      }
      stations.add(station.scv(servers == 1 && random.nextBoolean() ? 0.5 : 1).build());
    }
    return Network.of(stations);
  }

  private static Network withScv(Network network, DoubleUnaryOperator change) {
    return Network.of(
        network.stations().stream()
            .map(station -> station.toBuilder().scv(change.applyAsDouble(station.scv())).build())
            .toList());
  }
}
