package dev.queuesmith.problems.reallocation;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.problems.Variable;
import dev.queuesmith.problems.VectorProblem;
import dev.queuesmith.problems.VectorSolution;
import dev.queuesmith.problems.reallocation.Reallocation.Optimum;
import java.util.ArrayList;
import java.util.List;
import org.uma.jmetal.solution.doublesolution.DoubleSolution;

/**
 * A reallocation as a jMetal problem, for general search methods on small networks. Safe to share
 * between threads. Only {@link #createSolution} draws from jMetal's global generator.
 *
 * <p>All variables run from 0 to 1, and the lowest tenth stands for 0 so that a search can close a
 * route exactly. Each arc has two. The first weighs the flow to the successor. Under node
 * generation the second weighs the flow that the giver's new station takes in that successor's
 * place, and the transfer is the best for these flows. Under redistribution the second is the share
 * of the giver's cap that moves along the arc, scaled down if the shares add up to more than 1.
 *
 * <p>The objective is {@link Reallocation#cost()}. The one constraint is stability. An unstable
 * solution also costs more than any stable one, and the more the greater its overload, so methods
 * that ignore constraints work too.
 */
@SuppressWarnings("serial") // jMetal's types are Serializable; ours are never serialised.
public final class ReallocationProblem implements VectorProblem {
  private static final double DEAD_ZONE = 0.1;

  /** No stable solution counts as dearer than this many times the network as it is. */
  private static final double CEILING = 1e6;

  private final Layers layers;
  private final List<Variable> variables;
  private final double ceiling;

  /**
   * The problem of a study's network, prices and caps.
   *
   * @throws InputException if {@link Reallocator} would refuse it, or it has only one level
   */
  public ReallocationProblem(Study study, ReallocationMethod method) {
    layers = new Layers(study, method);
    ceiling = CEILING * layers.present().cost(layers.prices);
    if (layers.givers.length == 0) {
      throw new InputException(
          "the network has one level, so there is nothing to search; give a station a next");
    }
    variables = variablesOf(layers);
  }

  private static List<Variable> variablesOf(Layers layers) {
    List<Variable> variables = new ArrayList<>();
    for (int i = 0; i < layers.size; i++) {
      Station station = layers.network.station(i);
      for (String successor : station.next().keySet()) {
        for (String kind : List.of("flow", layers.generates() ? "bypass" : "move")) {
          variables.add(
              new Variable(station.id() + "." + kind + "." + successor, 0, 1, 0, i, kind));
        }
      }
    }
    return List.copyOf(variables);
  }

  @Override
  public List<Variable> variables() {
    return variables;
  }

  @Override
  public int numberOfObjectives() {
    return 1;
  }

  @Override
  public int numberOfConstraints() {
    return 1;
  }

  @Override
  public String name() {
    return layers.method.toString();
  }

  /** The network as it is, which is stable; most random points are not. */
  @Override
  public List<double[]> starts() {
    double[] values = new double[variables.size()];
    for (int arc = 0; arc < layers.target.length; arc++) {
      values[Plan.direct(arc)] = DEAD_ZONE + (1 - DEAD_ZONE) * layers.share[arc];
    }
    return List.of(values);
  }

  @Override
  public double effort() {
    return 0.2 * layers.size;
  }

  @Override
  public void evaluate(double[] values, double[] objectives, double[] constraints) {
    Plan plan = decode(values);
    double cost = plan.cost(layers.prices);
    double overload = Double.isFinite(cost) ? 0 : Math.max(overload(plan), 1e-12);
    objectives[0] = Math.min(cost, ceiling) + ceiling * overload;
    constraints[0] = overload == 0 ? 0 : -overload;
  }

  /**
   * The reallocation that a solution stands for.
   *
   * @param solver the name of the method that found it
   * @throws IllegalArgumentException if the solution breaks the constraint
   */
  public Reallocation toReallocation(DoubleSolution solution, String solver) {
    double[] values = VectorSolution.of(this, solution).values().clone();
    repair(values);
    Plan plan = decode(values);
    if (!Double.isFinite(plan.cost(layers.prices))) {
      throw new IllegalArgumentException("The solution leaves a station unstable");
    }
    return PlanConverter.of(plan, solver, Optimum.APPROXIMATE, 0);
  }

  private Plan decode(double[] values) {
    Plan plan = new Plan(layers);
    for (int giver : layers.givers) {
      for (int arc = layers.firstArc[giver]; arc < layers.firstArc[giver + 1]; arc++) {
        plan.flow[Plan.direct(arc)] = weight(values[Plan.direct(arc)]);
        double second = layers.cap[giver] > 0 ? weight(values[Plan.bypass(arc)]) : 0;
        if (layers.generates()) {
          plan.flow[Plan.bypass(arc)] = second;
        } else {
          plan.moved[arc] = second * layers.cap[giver];
        }
      }
    }
    new Margins(plan, layers.prices).refresh();
    plan.dropIdleMoves();
    return plan;
  }

  private static double weight(double variable) {
    return Math.max(0, (variable - DEAD_ZONE) / (1 - DEAD_ZONE));
  }

  /** The flow that exceeds the rates, as a share of the outside arrivals. */
  private double overload(Plan plan) {
    double excess = 0;
    for (int i = 0; i < layers.size; i++) {
      excess += Math.max(0, plan.load[i] - plan.rate[i]);
      excess += Math.max(0, plan.newLoad[i] - plan.given[i]);
    }
    return excess / layers.network.totalArrivalRate();
  }
}
