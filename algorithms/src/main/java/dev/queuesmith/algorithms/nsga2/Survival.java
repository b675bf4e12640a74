package dev.queuesmith.algorithms.nsga2;

import dev.queuesmith.algorithms.internal.EliteArchive;
import dev.queuesmith.algorithms.pareto.Fronts;
import dev.queuesmith.problems.VectorProblem;
import dev.queuesmith.problems.VectorSolution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.uma.jmetal.component.catalogue.ea.replacement.Replacement;
import org.uma.jmetal.solution.doublesolution.DoubleSolution;

/**
 * Keeps the best of parents and offspring: the feasible ones front by front, then the others by
 * their violation. With two objectives it also keeps an archive of all that nothing has dominated.
 */
final class Survival implements Replacement<DoubleSolution> {
  private final VectorProblem problem;
  private final int size;
  private final EliteArchive archive;
  private List<VectorSolution> front = List.of();

  Survival(VectorProblem problem, EliteArchive archive) {
    this.problem = problem;
    this.archive = archive;
    size = archive.population();
  }

  /** The survivors, best first. Offspring win ties, so that the search can cross a plateau. */
  @Override
  public List<DoubleSolution> replace(List<DoubleSolution> parents, List<DoubleSolution> young) {
    List<VectorSolution> feasible = new ArrayList<>();
    List<VectorSolution> infeasible = new ArrayList<>();
    for (List<DoubleSolution> group : List.of(young, parents)) {
      for (DoubleSolution member : group) {
        VectorSolution solution = VectorSolution.of(problem, member);
        (solution.violation() == 0 ? feasible : infeasible).add(solution);
      }
    }
    List<DoubleSolution> survivors = new ArrayList<>();
    if (problem.numberOfObjectives() == 1) {
      feasible.sort(Comparator.comparingDouble(solution -> solution.objectives()[0]));
      survivors.addAll(feasible.subList(0, Math.min(size, feasible.size())));
      front = feasible.subList(0, Math.min(1, feasible.size()));
    } else {
      List<List<VectorSolution>> fronts = Fronts.best(feasible, VectorSolution::objectives, size);
      fronts.forEach(survivors::addAll);
      front = fronts.isEmpty() ? List.of() : fronts.get(0);
    }
    infeasible.sort(VectorSolution.BEST_FIRST);
    survivors.addAll(infeasible.subList(0, Math.min(size - survivors.size(), infeasible.size())));
    if (front.isEmpty()) {
      front = infeasible.subList(0, Math.min(1, infeasible.size()));
    }
    if (problem.numberOfObjectives() == 2) {
      young.forEach(solution -> archive.add(VectorSolution.of(problem, solution)));
    }
    return survivors;
  }

  /** The population, best first. jMetal's loop does not bring the first one here by itself. */
  List<DoubleSolution> ranked(List<DoubleSolution> population) {
    return front.isEmpty() ? replace(List.of(), population) : population;
  }

  /** How many of the survivors are in the first front. */
  int leaders() {
    return front.size();
  }

  /** The designs to return; the least infeasible if none is feasible. */
  List<VectorSolution> result() {
    return problem.numberOfObjectives() == 2 ? archive.result() : front;
  }

  /** The archive, in the order of the objectives; empty unless there are two. */
  List<VectorSolution> archived() {
    return archive.solutions();
  }
}
