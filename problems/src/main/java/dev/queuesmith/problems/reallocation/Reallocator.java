package dev.queuesmith.problems.reallocation;

import dev.queuesmith.core.input.Checks;
import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.problems.reallocation.Reallocation.Optimum;

/**
 * Lowers the wip of a layered network of M/M/1 stations by moving service capacity one level down
 * and by rerouting, after Rosenbaum, Ben-Gal and Yechiali, "Node generation and capacity
 * reallocation in open Jackson networks". Immutable, and safe to share between threads.
 *
 * <p>It minimises the holding cost plus the moving cost. With the default prices, 1 for holding and
 * 0 for a move, that is the wip. Outside arrivals stay where they are. Memory is linear in the size
 * of the network.
 */
public final class Reallocator {
  /** The share of its spare rate that a station gives under the naive solver, unless told. */
  public static final double DEFAULT_NAIVE_SHARE = 0.5;

  private static final int DEFAULT_MAX_SWEEPS = 1_000;

  private final ReallocationMethod method;
  private final ReallocationSolver solver;
  private final double naiveShare;
  private final int maxSweeps;
  private final long seed;

  private Reallocator(
      ReallocationMethod method,
      ReallocationSolver solver,
      double naiveShare,
      int maxSweeps,
      long seed) {
    this.method = method;
    this.solver = solver;
    this.naiveShare = naiveShare;
    this.maxSweeps = maxSweeps;
    this.seed = seed;
  }

  /** A reallocator with the default settings. */
  public static Reallocator of(ReallocationMethod method, ReallocationSolver solver) {
    return new Reallocator(method, solver, DEFAULT_NAIVE_SHARE, DEFAULT_MAX_SWEEPS, 1);
  }

  /** This one, with the share of its spare rate that a station gives under the naive solver. */
  public Reallocator withNaiveShare(double share) {
    return new Reallocator(
        method, solver, Checks.within("the naive share", share, 0, 1), maxSweeps, seed);
  }

  /** This one, with a limit on the sweeps of the cut approximation; the default is 1,000. */
  public Reallocator withMaxSweeps(int sweeps) {
    Checks.whole("the number of sweeps", sweeps, 1, Integer.MAX_VALUE);
    return new Reallocator(method, solver, naiveShare, sweeps, seed);
  }

  /** This one, with the seed of the optimal solver's restarts; the default is 1. */
  public Reallocator withSeed(long value) {
    return new Reallocator(method, solver, naiveShare, maxSweeps, value);
  }

  /** The same as {@link #reallocate(Study)}, with the default prices and no caps. */
  public Reallocation reallocate(Network network) {
    return reallocate(Study.of(network));
  }

  /**
   * Reallocates the network of a study, under its prices and caps. A new station has the holding
   * price of {@link Study#reallocationTerms()}.
   *
   * @throws InputException if the network is unstable, not layered or not made of M/M/1 stations;
   *     the message names the station and the reason
   */
  public Reallocation reallocate(Study study) {
    Layers layers = new Layers(study, method);
    Plan plan = layers.present();
    Cuts cuts = new Cuts(plan, layers.prices);
    if (solver == ReallocationSolver.NAIVE) {
      cuts.giveFixedShare(naiveShare);
      return PlanConverter.of(plan, solver.toString(), Optimum.APPROXIMATE, 1);
    }
    int sweeps = cuts.converge(maxSweeps);
    if (solver == ReallocationSolver.CUTS) {
      return PlanConverter.of(plan, solver.toString(), Optimum.APPROXIMATE, sweeps);
    }
    MultistartSolver optimizer = new MultistartSolver(plan, seed);
    Optimum optimum = optimizer.run();
    return PlanConverter.of(plan, solver.toString(), optimum, sweeps + optimizer.sweeps());
  }
}
