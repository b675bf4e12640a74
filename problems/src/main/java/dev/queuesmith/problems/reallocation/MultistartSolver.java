package dev.queuesmith.problems.reallocation;

import dev.queuesmith.problems.reallocation.Reallocation.Optimum;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Solves the whole programme, from a plan that the cuts have prepared.
 *
 * <p>A {@link PlanDescent} finds a local optimum. That is global if the programme is convex, and a
 * {@link TwoLevelSearch} settles the case of one giver. Otherwise the search restarts while work is
 * left: it descends under shaken prices, which opens and closes stations in concert, descends again
 * under the true ones, and keeps the better plan. Work is counted and not timed, so that results
 * repeat.
 */
final class MultistartSolver {
  private static final double ROUGH = 1e-2;
  private static final double FAIR = 1e-4;
  private static final double CLOSE = 1e-6;
  private static final double EXACT = 1e-14;

  /** The visits to stations after which no restart begins. */
  private static final long SEARCH_WORK = 20_000_000;

  /** The visits that the first descent may add for each station, and the last descent in all. */
  private static final long WORK_PER_STATION = 10_000;

  private static final long POLISH_WORK = 4_000_000;

  /** The search ends after this many fruitless restarts for each giver. */
  private static final int PATIENCE = 30;

  /** A restart that comes this near to the best cost is followed to its end. */
  private static final double PROMISING = 1.002;

  private final Plan plan;
  private final Layers layers;
  private final UniformRandomProvider random;
  private long work;
  private int sweeps;

  MultistartSolver(Plan plan, long seed) {
    this.plan = plan;
    layers = plan.layers;
    random = RandomSource.XO_SHI_RO_256_PP.create(seed);
  }

  /** Improves the plan, and tells how good it is. */
  Optimum run() {
    Plan start = plan.copy();
    boolean converged =
        descend(plan, layers.prices, CLOSE, SEARCH_WORK + WORK_PER_STATION * layers.size);
    boolean convex = isConvex();
    boolean proven = false;
    if (layers.givers.length == 1) {
      proven = new TwoLevelSearch(layers).improve(plan);
    } else if (!convex) {
      search();
    }
    proven |= descend(plan, layers.prices, EXACT, POLISH_WORK) && convex;
    if (!(plan.cost(layers.prices) <= start.cost(layers.prices))) {
      plan.set(start);
    }
    return proven ? Optimum.GLOBAL : converged ? Optimum.LOCAL : Optimum.APPROXIMATE;
  }

  int sweeps() {
    return sweeps;
  }

  /** The cost is convex in the flows alone, and in the rates alone. */
  private boolean isConvex() {
    return Arrays.stream(layers.givers).allMatch(giver -> layers.cap[giver] == 0)
        || (!layers.generates() && layers.mostSuccessors() == 1);
  }

  private void search() {
    double best = plan.cost(layers.prices);
    long patience = (long) PATIENCE * layers.givers.length;
    for (long failures = 0; failures < patience && work < SEARCH_WORK; failures++) {
      Plan trial = restart();
      descend(trial, layers.prices, FAIR, POLISH_WORK);
      double cost = trial.cost(layers.prices);
      if (cost < PROMISING * best
          && descend(trial, layers.prices, CLOSE, POLISH_WORK)
          && trial.cost(layers.prices) < best) {
        cost = trial.cost(layers.prices);
        failures = cost < (1 - FAIR) * best ? 0 : failures;
        best = cost;
        plan.set(trial);
      }
    }
  }

  /**
   * A plan that is good under other prices. Mostly a few are shaken and the best plan adapts. Now
   * and then all are, and the network starts afresh, as a closed station is hard to reopen.
   */
  private Plan restart() {
    boolean afresh = random.nextDouble() < Math.min(0.5, 8.0 / layers.size);
    double chance = afresh ? 1 : random.nextDouble(2, 12) / layers.size;
    double reach = StrictMath.pow(10, random.nextDouble(0.5, 4));
    Prices shaken = layers.prices.shaken(random, chance, reach);
    Plan trial = afresh ? layers.present() : plan.copy();
    if (afresh && random.nextBoolean()) {
      new Cuts(trial, shaken).sweep();
    }
    descend(trial, shaken, ROUGH, POLISH_WORK);
    return trial;
  }

  private boolean descend(Plan from, Prices prices, double tolerance, long maxWork) {
    PlanDescent descent = new PlanDescent(from, prices);
    boolean converged = descent.run(tolerance, maxWork);
    work += descent.work();
    sweeps += descent.sweeps();
    return converged;
  }
}
