package dev.queuesmith.studies.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import dev.queuesmith.algorithms.Search;
import dev.queuesmith.algorithms.auto.AutoSearch;
import dev.queuesmith.core.evaluation.Evaluator;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.exact.Exact;
import dev.queuesmith.core.gem.Gem;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Range;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.problems.BenchmarkNetworks;
import dev.queuesmith.problems.ClassicStudies;
import dev.queuesmith.problems.DesignProblem;
import dev.queuesmith.problems.VectorSolution;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts from the answer of a wrong evaluator, on a line whose Markov chain knows the truth. */
class RefinementTest {
  private static final double TARGET = 3.5;
  private static final Study STUDY =
      ClassicStudies.bap(new BenchmarkNetworks(4, 5, 1).series(3), Range.whole(0, 9), TARGET);
  private static final double OPTIMUM =
      solve(new DesignProblem(STUDY, new Exact())).objectives()[0];

  @ParameterizedTest
  @ValueSource(doubles = {1, 2})
  void trimsAPessimistAndRepairsAnOptimist(double speedUp) {
    Guide guide = Guide.named(STUDY, new Biased(speedUp));
    DesignProblem problem = guide.problem;
    VectorSolution start = solve(problem);
    Run run =
        new Run(
            Settings.defaults(),
            OptionalLong.empty(),
            0.1,
            new Deadline(null),
            (stage, done, total) -> {});

    Judge judge = new Judge(guide, run);
    Replicator replicator = new Replicator(judge.predict(start), STUDY, run);
    VectorSolution choice = new Refinement(problem, replicator, 7e6, judge, run, start).choose();

    assertThat(Math.abs(start.objectives()[0] - OPTIMUM)).isGreaterThanOrEqualTo(3);
    assertThat(choice.objectives()[0]).isEqualTo(OPTIMUM);
    assertThat(new Exact().evaluate(problem.network(choice)).throughput())
        .isGreaterThanOrEqualTo(TARGET);
  }

  @Test
  void aStudyThatItsGuideCallsHopelessStillGetsItsLeanestDesign() {
    Guide guide = Guide.named(STUDY, new Biased(0.5));
    VectorSolution nearest = solve(guide.problem);
    Run run =
        new Run(
            Settings.defaults(),
            OptionalLong.empty(),
            0.1,
            new Deadline(null),
            (stage, done, total) -> {});

    Recommendation best =
        new Confirmation(guide, new Judge(guide, run), run).best(nearest).design();

    assertThat(nearest.violation()).isPositive();
    assertThat(best.isConfirmed()).isTrue();
    assertThat(best.measure(Measure.TOTAL_BUFFER)).isEqualTo(OPTIMUM);
  }

  private static VectorSolution solve(DesignProblem problem) {
    return new AutoSearch.Provider().solve(new Search(problem, Settings.defaults(), 1000)).get(0);
  }

  /** Gem, which underestimates, on servers that it takes to be faster than they are. */
  private record Biased(double speedUp) implements Evaluator {
    @Override
    public String name() {
      return "biased";
    }

    @Override
    public Workspace compile(Network network) {
      Workspace gem = new Gem().compile(network);
      return new Workspace(name(), network) {
        @Override
        public void evaluate(Design design) {
          Design faster = design.copy();
          for (int i = 0; i < network.size(); i++) {
            faster.setServiceRate(i, speedUp * design.serviceRate(i));
          }
          gem.evaluate(faster);
          setAll(gem);
        }
      };
    }
  }
}
