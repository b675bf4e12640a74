package dev.queuesmith.algorithms.single;

import dev.queuesmith.algorithms.Search;
import dev.queuesmith.algorithms.SearchAlgorithm;
import dev.queuesmith.problems.Variable;
import dev.queuesmith.problems.VectorSolution;
import java.util.List;

/**
 * The methods for one objective in turn, each from the best solution so far: marginal allocation,
 * which does most with a small budget; annealing, to leave its basin; and a final polish.
 */
@SuppressWarnings("serial") // jMetal's types are Serializable; ours are never serialised.
public final class Portfolio extends SearchAlgorithm {
  /** Prepares a run. */
  public Portfolio(Search search) {
    super("auto", search);
  }

  @Override
  protected List<VectorSolution> solve() {
    Probe probe = new Probe(search);
    int restarts = 10 * search.problem().numberOfVariables();
    polish(probe, 0.9);
    List<Runnable> stages =
        List.of(
            () -> new Annealing(probe.beginStage(0.6)).run(),
            () -> polish(probe, 0.5),
            () -> new Powell(probe.beginStage(0.7), restarts).run(),
            () -> polish(probe, 1));
    // On a large network even setting a stage up takes a while.
    stages.stream().takeWhile(stage -> !search.isOver()).forEach(Runnable::run);
    return List.of(search.best());
  }

  /** Only the polish: the local optimum next to the best of the search's starts. */
  public static VectorSolution polish(Search search) {
    polish(new Probe(search), 1);
    return search.best();
  }

  private static void polish(Probe probe, double share) {
    boolean discrete = probe.problem.variables().stream().allMatch(Variable::isDiscrete);
    new Descent(probe.beginStage(discrete ? share : share / 2)).run();
    if (!discrete) {
      new Powell(probe.beginStage(share == 1 ? 1 : share / 2), 0).run();
    }
  }
}
