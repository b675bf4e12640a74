package dev.queuesmith.algorithms.nsga2;

import dev.queuesmith.algorithms.AlgorithmProvider;
import dev.queuesmith.algorithms.Search;
import dev.queuesmith.algorithms.SearchAlgorithm;
import dev.queuesmith.algorithms.internal.EliteArchive;
import dev.queuesmith.algorithms.internal.SearchEvaluation;
import dev.queuesmith.algorithms.internal.Seeds;
import dev.queuesmith.algorithms.internal.Visited;
import dev.queuesmith.core.plugin.Parameter;
import dev.queuesmith.problems.VectorProblem;
import dev.queuesmith.problems.VectorSolution;
import java.util.ArrayList;
import java.util.List;
import org.uma.jmetal.algorithm.Algorithm;
import org.uma.jmetal.component.algorithm.EvolutionaryAlgorithm;
import org.uma.jmetal.solution.doublesolution.DoubleSolution;

/**
 * NSGA-II as jMetal's evolutionary loop with components of our own: seeded first designs, mates
 * from nearby on the front, moves that know stations and totals, no design evaluated twice, and
 * hypervolume in place of crowding distance to thin the last front.
 *
 * <p>It fits every problem. Beside the evaluations, a generation of n takes O(n log n) comparisons
 * for up to three objectives, and O(n²) for more. It ends early when it finds no new design.
 *
 * <p>The result has at most {@code population} designs. If that is not set, a problem with two
 * objectives and discrete variables gets the whole front that was found.
 */
@SuppressWarnings("serial") // jMetal's types are Serializable; ours are never serialised.
public final class Nsga2 extends SearchAlgorithm {
  private static final String NAME = "nsga2";

  /** A small budget is spent in smaller generations, so that there are about this many. */
  private static final int FEWEST_GENERATIONS = 40;

  /** The algorithm for one run. */
  public Nsga2(Search search) {
    super(NAME, search);
  }

  @Override
  protected List<VectorSolution> solve() {
    if (search.isOver()) {
      return List.of();
    }
    VectorProblem problem = search.problem();
    EliteArchive archive = new EliteArchive(search);
    int size = archive.population();
    int children = (int) Math.min(size, Math.max(4, search.remaining() / FEWEST_GENERATIONS));
    Visited visited = new Visited(problem);
    Survival survival = new Survival(problem, archive);
    int seeds = Math.max(search.starts().size(), Math.min(size, 2 * children));
    var loop =
        new EvolutionaryAlgorithm<DoubleSolution>(
            NAME,
            () -> new ArrayList<>(Seeds.of(search, seeds, visited)),
            new SearchEvaluation(search),
            status -> search.isOver() || visited.isExhausted(),
            new Mating(search.random(), survival, children),
            new Breeding(search, visited, children),
            survival);
    loop.run();
    survival.ranked(loop.result());
    return survival.result();
  }

  /** Offers {@code nsga2}. */
  public static final class Provider implements AlgorithmProvider {
    /** For the service loader. */
    public Provider() {}

    @Override
    public String name() {
      return NAME;
    }

    @Override
    public String description() {
      return "NSGA-II tuned for networks; the first choice for a front. Fits every study";
    }

    @Override
    public List<Parameter> parameters() {
      return List.of(EliteArchive.POPULATION);
    }

    @Override
    public Algorithm<List<DoubleSolution>> create(Search search) {
      return new Nsga2(search);
    }
  }
}
