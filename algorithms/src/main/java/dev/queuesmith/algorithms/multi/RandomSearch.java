package dev.queuesmith.algorithms.multi;

import dev.queuesmith.algorithms.AlgorithmProvider;
import dev.queuesmith.algorithms.Search;
import dev.queuesmith.algorithms.SearchAlgorithm;
import dev.queuesmith.algorithms.internal.EliteArchive;
import dev.queuesmith.algorithms.internal.Visited;
import dev.queuesmith.core.plugin.Parameter;
import dev.queuesmith.problems.VectorProblem;
import dev.queuesmith.problems.VectorSolution;
import java.util.ArrayList;
import java.util.List;
import org.uma.jmetal.algorithm.Algorithm;
import org.uma.jmetal.solution.doublesolution.DoubleSolution;

/**
 * Draws designs evenly from the bounds, without repeating one, and keeps the best. Any method worth
 * its name must beat it. It ends early when it finds no new design.
 */
@SuppressWarnings("serial") // jMetal's types are Serializable; ours are never serialised.
public final class RandomSearch extends SearchAlgorithm {
  private static final String NAME = "random";
  private static final int BATCH = 256;

  /** The algorithm for one run. */
  public RandomSearch(Search search) {
    super(NAME, search);
  }

  @Override
  protected List<VectorSolution> solve() {
    VectorProblem problem = search.problem();
    Visited visited = new Visited(problem);
    EliteArchive archive = new EliteArchive(search);
    while (!search.isOver() && !visited.isExhausted()) {
      List<VectorSolution> batch = new ArrayList<>();
      for (int k = 0; k < BATCH; k++) {
        double[] values = problem.randomValues(search.random());
        if (visited.add(values)) {
          batch.add(new VectorSolution(problem, values));
        }
      }
      search.evaluateAll(batch).forEach(archive::add);
    }
    return archive.result();
  }

  /** Offers {@code random}. */
  public static final class Provider implements AlgorithmProvider {
    /** For the service loader. */
    public Provider() {}

    @Override
    public String name() {
      return NAME;
    }

    @Override
    public String description() {
      return "Random search, as a baseline. Fits every study";
    }

    @Override
    public List<Parameter> parameters() {
      return List.of(EliteArchive.POPULATION);
    }

    @Override
    public Algorithm<List<DoubleSolution>> create(Search search) {
      return new RandomSearch(search);
    }
  }
}
