package dev.queuesmith.studies.optimize;

import dev.queuesmith.problems.DesignProblem;
import dev.queuesmith.problems.Total;
import dev.queuesmith.problems.Variable;
import dev.queuesmith.problems.VectorProblem;
import dev.queuesmith.problems.VectorSolution;
import java.util.List;
import java.util.function.Function;

/** A design problem's decisions, with scores from elsewhere. For one thread. */
@SuppressWarnings("serial") // jMetal's types are Serializable; ours are never serialised.
final class CorrectedProblem implements VectorProblem {
  private final DesignProblem problem;
  private final Function<double[], VectorSolution> scores;

  CorrectedProblem(DesignProblem problem, Function<double[], VectorSolution> scores) {
    this.problem = problem;
    this.scores = scores;
  }

  @Override
  public void evaluate(double[] values, double[] objectives, double[] constraints) {
    VectorSolution score = scores.apply(values);
    System.arraycopy(score.objectives(), 0, objectives, 0, objectives.length);
    System.arraycopy(score.constraints(), 0, constraints, 0, constraints.length);
  }

  @Override
  public List<Variable> variables() {
    return problem.variables();
  }

  @Override
  public void repair(double[] values) {
    problem.repair(values);
  }

  @Override
  public double floor(double[] values, int variable) {
    return problem.floor(values, variable);
  }

  @Override
  public void move(double[] values, int variable, double amount) {
    problem.move(values, variable, amount);
  }

  @Override
  public List<Total> totals() {
    return problem.totals();
  }

  /** Correcting takes long enough that a search should remember its points. */
  @Override
  public double effort() {
    return 100;
  }

  @Override
  public int numberOfObjectives() {
    return problem.numberOfObjectives();
  }

  @Override
  public int numberOfConstraints() {
    return problem.numberOfConstraints();
  }

  @Override
  public String name() {
    return problem.name();
  }
}
