package dev.queuesmith.algorithms.single;

import dev.queuesmith.algorithms.Search;
import dev.queuesmith.algorithms.SearchAlgorithm;
import dev.queuesmith.algorithms.internal.Structure;
import dev.queuesmith.core.plugin.Parameter;
import dev.queuesmith.problems.Variable;
import dev.queuesmith.problems.VectorSolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.uma.jmetal.algorithm.Algorithm;
import org.uma.jmetal.solution.doublesolution.DoubleSolution;

/**
 * Powell's method of conjugate directions for one objective, with bounds, discrete variables and
 * restarts.
 *
 * <p>A sweep minimises along each direction in turn. Its net displacement then replaces the
 * direction of the largest fall, unless Powell's test shows that the set would lose a dimension. A
 * fixed total gets directions that keep it. Constraints enter by an augmented Lagrangian.
 *
 * <p>A descent ends in a local minimum, so the method restarts from the best solution with a few
 * stations changed at random, and now and then from a wholly random point.
 */
@SuppressWarnings("serial") // jMetal's types are Serializable; ours are never serialised.
public final class Powell extends SearchAlgorithm {
  private static final String NAME = "powell";
  private static final Parameter RESTARTS =
      Parameter.whole(
          "restarts",
          "Restarts in a row without a gain before it stops; default 200 for each variable",
          0,
          1_000_000_000);
  private static final double TOLERANCE = 1e-10;
  private static final int MULTIPLIER_UPDATES = 12;

  /** Multipliers skip over discrete optima that lie in a gap, so most restarts do without them. */
  private final double shareBehindWall;

  private final Probe probe;
  private final Structure structure;
  private final RandomMoves moves;
  private final RandomGenerator random;
  private final int patience;

  /** Prepares a run. */
  public Powell(Search search) {
    this(
        new Probe(search),
        search.settings().whole(RESTARTS, 200 * search.problem().numberOfVariables()));
  }

  Powell(Probe probe, int patience) {
    super(NAME, probe.search);
    this.probe = probe;
    this.patience = patience;
    random = search.random();
    structure = new Structure(search.problem());
    shareBehindWall = structure.variables.stream().allMatch(Variable::isDiscrete) ? 0.95 : 0.5;
    moves = new RandomMoves(search.problem(), random);
  }

  @Override
  protected List<VectorSolution> solve() {
    Lagrangian merit = new Lagrangian(probe.start());
    descendUnderConstraints(search.best(), merit);
    for (int idle = 0; idle < patience && !probe.isOver(); idle++) {
      VectorSolution before = search.best();
      VectorSolution start = probe.at(restartPoint());
      if (start.constraints().length > 0 && random.nextDouble() < shareBehindWall) {
        descend(start, merit::behindWall);
      } else {
        descendUnderConstraints(start, merit);
      }
      if (search.best().violation() < before.violation()
          || fell(before.objectives()[0], search.best().objectives()[0])) {
        idle = -1;
      }
    }
    return List.of(search.best());
  }

  private void descendUnderConstraints(VectorSolution from, Lagrangian merit) {
    VectorSolution current = descend(from, merit::value);
    for (int k = 0; k < MULTIPLIER_UPDATES && !probe.isOver() && merit.update(current); k++) {
      current = descend(current, merit::value);
    }
    if (current.constraints().length > 0) {
      descend(current, merit::behindWall);
    }
  }

  /** Sweeps until even a fresh set of directions brings no fall. */
  private VectorSolution descend(VectorSolution from, ToDoubleFunction<VectorSolution> merit) {
    VectorSolution current = from;
    List<Supplier<double[]>> directions = probe.isOver() ? List.of() : axes();
    boolean fresh = true;
    while (!probe.isOver()) {
      VectorSolution next = sweep(current, directions, merit);
      boolean fell = fell(merit.applyAsDouble(current), merit.applyAsDouble(next));
      current = next;
      if (!fell && fresh) {
        break;
      }
      fresh = !fell;
      directions = fresh ? axes() : directions;
    }
    return current;
  }

  private VectorSolution sweep(
      VectorSolution from,
      List<Supplier<double[]>> directions,
      ToDoubleFunction<VectorSolution> merit) {
    VectorSolution current = from;
    int steepest = -1;
    double largestFall = 0;
    for (int d = 0; d < directions.size() && !probe.isOver(); d++) {
      double before = merit.applyAsDouble(current);
      current = LineSearch.minimize(probe, merit, current, directions.get(d).get());
      if (before - merit.applyAsDouble(current) > largestFall) {
        largestFall = before - merit.applyAsDouble(current);
        steepest = d;
      }
    }
    if (steepest < 0 || probe.isOver()) {
      return current;
    }
    double[] start = from.values();
    double[] end = current.values();
    double[] displacement = new double[start.length];
    double[] beyond = new double[start.length];
    Arrays.setAll(displacement, i -> end[i] - start[i]);
    Arrays.setAll(beyond, i -> end[i] + displacement[i]);
    double ahead = merit.applyAsDouble(probe.at(beyond));
    if (keepsRank(merit.applyAsDouble(from), merit.applyAsDouble(current), ahead, largestFall)) {
      directions.remove(steepest);
      directions.add(() -> displacement);
      current = LineSearch.minimize(probe, merit, current, displacement);
    }
    return current;
  }

  /** Powell's test, from the values at the start, at the end, and as far again beyond it. */
  private static boolean keepsRank(double start, double end, double beyond, double largestFall) {
    double otherFalls = start - end - largestFall;
    return beyond < start
        && 2 * (start - 2 * end + beyond) * otherFalls * otherFalls
            < largestFall * (start - beyond) * (start - beyond);
  }

  /**
   * The first directions, in random order; they are written out only when used. Under constraints a
   * variable may have no way to go alone, so it also gets a shift with one of its partners.
   */
  private List<Supplier<double[]>> axes() {
    List<Supplier<double[]>> axes = new ArrayList<>();
    List<Supplier<double[]>> shifts = new ArrayList<>();
    for (int i : structure.shuffled(random)) {
      int partner = Structure.other(structure.partners[i], i, random);
      if (!structure.bound[i]) {
        axes.add(() -> axis(i, i));
      }
      if (partner != i && (structure.bound[i] || search.problem().numberOfConstraints() > 0)) {
        shifts.add(() -> axis(i, partner));
      }
    }
    axes.addAll(shifts);
    return axes;
  }

  private double[] axis(int i, int partner) {
    double[] direction = new double[structure.size()];
    double length = structure.amount(i, 0.02);
    search.problem().move(direction, i, length);
    if (partner != i) {
      search.problem().move(direction, partner, -length);
    }
    return direction;
  }

  private double[] restartPoint() {
    double choice = random.nextDouble();
    double[] anywhere = search.problem().randomValues(random);
    if (choice < 1.0 / structure.size()) {
      return anywhere;
    }
    double[] values = search.best().values().clone();
    if (choice > 0.7) {
      for (int i : structure.samePlace[random.nextInt(values.length)]) {
        values[i] = anywhere[i];
      }
      return values;
    }
    for (int kicks = 1 + random.nextInt(3); kicks > 0; kicks--) {
      values = moves.neighbour(values, 0);
      search.problem().repair(values);
    }
    return values;
  }

  private static boolean fell(double before, double after) {
    return before - after > TOLERANCE * Math.abs(before) + 1e-30;
  }

  /** Offers {@code powell}. */
  public static final class Provider implements SingleObjectiveAlgorithmProvider {
    /** For the service loader. */
    public Provider() {}

    @Override
    public String name() {
      return NAME;
    }

    @Override
    public String description() {
      return "Powell's conjugate directions with restarts. Fits any study with one objective";
    }

    @Override
    public List<Parameter> parameters() {
      return List.of(RESTARTS);
    }

    @Override
    public Algorithm<List<DoubleSolution>> create(Search search) {
      return new Powell(search);
    }
  }
}
