package dev.queuesmith.studies.optimize;

import dev.queuesmith.algorithms.Search;
import dev.queuesmith.algorithms.nsga2.Nsga2;
import dev.queuesmith.algorithms.pareto.Fronts;
import dev.queuesmith.algorithms.pareto.Pareto;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.problems.DesignProblem;
import dev.queuesmith.problems.VectorSolution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Corrects a front of any network by simulation. In each round, designs spread along the front are
 * simulated, a {@link Correction} learns the guide's error from all so far, and the front is
 * searched again under it. So it keeps to the true constraints, and drops what the guide overrates.
 */
final class FrontRefinement {
  private static final int ROUNDS = 3;
  private static final int DESIGNS_PER_ROUND = 32;
  private static final int REPLICATIONS = 4;

  /** The microseconds of the guide in a round. */
  private static final double ROUND_EFFORT = 8e5;

  private static final int MOST_EVALUATIONS = 8000;

  private final DesignProblem problem;
  private final Run run;
  private final Workspace fast;
  private final Replicator replicator;
  private final Map<VectorSolution, Candidate> candidates = new HashMap<>();
  private final Set<Candidate> simulated = new LinkedHashSet<>();

  /** Prepares to correct a front with designs like this one. */
  FrontRefinement(DesignProblem problem, Recommendation typical, Run run) {
    this.problem = problem;
    this.run = run;
    fast = problem.evaluator().compile(typical.network());
    replicator = new Replicator(typical, problem.study(), run);
  }

  /**
   * The corrected front, with its corrected scores.
   *
   * @param checkServices those that each of its designs will get in the check
   */
  List<VectorSolution> corrected(List<VectorSolution> found, double checkServices) {
    List<VectorSolution> front = found;
    // The check's half-width, and a deviation for its luck.
    double margin = 3 * Math.sqrt(replicator.services() / checkServices);
    long evaluations =
        (long) (run.effort * Math.min(MOST_EVALUATIONS, ROUND_EFFORT / problem.effort()));
    for (int round = 0; round < ROUNDS && mayGoOn(); round++) {
      run.progress.update("Correcting", round, ROUNDS);
      simulate(front);
      if (simulated.isEmpty() || !mayGoOn()) {
        break;
      }
      Correction correction =
          new Correction(problem, replicator, List.copyOf(simulated), margin, 1);
      CorrectedProblem corrected =
          new CorrectedProblem(problem, values -> correction.score(candidate(values)));
      List<VectorSolution> known =
          Fronts.thin(front, VectorSolution::objectives, 400).stream()
              .map(design -> correction.score(candidate(design.values())))
              .toList();
      if (round == 0) {
        run.course.corrected(Pareto.feasibleFront(known));
      }
      List<VectorSolution> all = new ArrayList<>(known);
      Search search =
          run.laterSearch(corrected, evaluations + known.size())
              .observe((solution, count) -> all.add(solution.copy()));
      known.forEach(design -> search.startFrom(design.values()));
      new Nsga2.Provider().solve(search);
      List<VectorSolution> next = Pareto.feasibleFront(all);
      if (next.isEmpty()) {
        break;
      }
      front = next;
      run.course.corrected(front);
    }
    return front;
  }

  private boolean mayGoOn() {
    return !replicator.figures().isEmpty()
        && run.remaining() > 0
        && !run.deadline.hasPassed(Run.CORRECTION_TIME);
  }

  private void simulate(List<VectorSolution> front) {
    List<VectorSolution> unseen =
        front.stream()
            .filter(
                design ->
                    !candidates.containsKey(design)
                        || candidate(design.values()).replications.isEmpty())
            .toList();
    int count = (int) Math.max(4, Math.min(1, Math.sqrt(run.effort)) * DESIGNS_PER_ROUND);
    Map<Candidate, Integer> wanted = new LinkedHashMap<>();
    Fronts.thin(unseen, VectorSolution::objectives, count)
        .forEach(design -> wanted.put(candidate(design.values()), REPLICATIONS));
    replicator.simulate(wanted);
    wanted.keySet().stream().filter(Candidate::hasSoundRuns).forEach(simulated::add);
  }

  private Candidate candidate(double[] values) {
    return candidates.computeIfAbsent(
        new VectorSolution(problem, values.clone()),
        key -> new Candidate(problem, key.values(), fast, replicator));
  }
}
