package dev.queuesmith.algorithms.internal;

import dev.queuesmith.algorithms.Search;
import dev.queuesmith.algorithms.pareto.Archive;
import dev.queuesmith.algorithms.pareto.Fronts;
import dev.queuesmith.core.plugin.Parameter;
import dev.queuesmith.problems.Variable;
import dev.queuesmith.problems.VectorProblem;
import dev.queuesmith.problems.VectorSolution;
import java.util.List;

/**
 * The best designs of a run, in bounded memory, and the rule for how many are returned: at most
 * {@code population}, or if that is not set, all of a discrete front of two objectives.
 */
public final class EliteArchive {
  /** The parameter that bounds the result. */
  public static final Parameter POPULATION =
      Parameter.whole(
          "population",
          "Designs kept, and the most returned; default 100, but a discrete front of two objectives"
              + " is then returned whole",
          2,
          100_000);

  private static final int DEFAULT_POPULATION = 100;

  /** The points kept of a discrete front of two objectives; the rest of a longer one is thinned. */
  private static final int WHOLE_FRONT = 4000;

  private final Archive archive = new Archive();
  private final int population;
  private final int kept;
  private final boolean whole;

  /** An empty archive for one run. */
  public EliteArchive(Search search) {
    VectorProblem problem = search.problem();
    boolean countable =
        problem.numberOfObjectives() == 2
            && problem.variables().stream().allMatch(Variable::isDiscrete);
    population = search.settings().whole(POPULATION, DEFAULT_POPULATION);
    kept = Math.max(2 * population, countable ? WHOLE_FRONT : 0);
    whole = countable && search.settings().text(POPULATION).isEmpty();
  }

  /** The value of {@link #POPULATION}. */
  public int population() {
    return population;
  }

  /** Keeps an evaluated solution unless a kept one is as good, and says whether it did. */
  public boolean add(VectorSolution solution) {
    boolean added = archive.add(solution);
    if (archive.size() > kept + kept / 4) {
      archive.thin(kept);
    }
    return added;
  }

  /** A view of all that is kept, in the order of the objectives. */
  public List<VectorSolution> solutions() {
    return archive.solutions();
  }

  /** The designs to return; the least infeasible if none is feasible. */
  public List<VectorSolution> result() {
    return whole ? solutions() : Fronts.thin(solutions(), VectorSolution::objectives, population);
  }
}
