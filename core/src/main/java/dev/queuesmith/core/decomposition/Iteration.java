package dev.queuesmith.core.decomposition;

/**
 * Finds the fixed point of a model's sweeps.
 *
 * <p>The {@link Accelerator} settles most designs in a dozen sweeps. Where it makes no headway,
 * ever longer rounds of {@link Relaxation} bring the point near enough for it: short steps against
 * the swings of large pools, and long ones for the drift between two bottlenecks that nearly tie.
 */
final class Iteration {
  private static final double TOLERANCE = 1e-6;

  /** A larger change that is accepted while the iteration closes in fast. */
  private static final double FAST_TOLERANCE = 1e-4;

  /** The error that may then remain, if the changes go on shrinking at their last rate. */
  private static final double REMAINING_ERROR = 1e-5;

  /** Flows round a cycle cannot be balanced afterwards in one pass, so they must settle further. */
  private static final double REWORK_TOLERANCE = 1e-9;

  /** The shortest and longest step of the relaxation, for one round after another. */
  private static final double[][] STEPS = {
    {0.3, 0.3}, {0.1, 1e6}, {0.15, 0.15}, {0.01, 1}, {0.05, 0.05}
  };

  /** Whole steps follow a slow drift to its end, and tiny ones calm the stiffest swing. */
  private static final double[][] PATIENT_STEPS = {{1, 1}, {0.003, 0.003}};

  private static final int PATIENT_SWEEPS = 10_000;
  private static final int NEWTON_STEPS = 30;

  private final Model model;
  private final Accelerator accelerator;
  private final Relaxation relaxation;
  private final double[] point;
  private final double[] result;

  /** Where to go on from if acceleration fails. */
  private final double[] fallback;

  /** The point that a sweep changed least. */
  private final double[] best;

  private double leastChange;
  private double change;
  private int size;
  private int limit;
  private int sweeps;

  Iteration(Model model) {
    this.model = model;
    int capacity = model.mostUnknowns();
    accelerator = new Accelerator(capacity);
    relaxation = new Relaxation(capacity);
    point = new double[capacity];
    result = new double[capacity];
    fallback = new double[capacity];
    best = new double[capacity];
  }

  /** Leaves the model at its fixed point and returns true, or else as near as it came. */
  boolean settle(int mostSweeps) {
    limit = mostSweeps;
    model.sweep();
    sweeps = 1;
    size = model.save(point);
    copy(point, best);
    leastChange = Double.POSITIVE_INFINITY;
    boolean settled = accelerate(20, 1);
    for (int round = 0; !settled && mayGoOn(); round++) {
      double[] steps = STEPS[round % STEPS.length];
      settled = relax((int) (30 * Math.pow(1.25, round)), steps) || accelerate(20, 0.5);
    }
    return orBest(settled);
  }

  /** Goes on after {@link #settle} has failed, by means that are too slow to try sooner. */
  boolean persist(int mostSweeps) {
    limit = mostSweeps;
    sweeps = 0;
    boolean settled = false;
    for (int round = 0; !settled && mayGoOn(); round++) {
      double[] steps = PATIENT_STEPS[round % PATIENT_STEPS.length];
      if (round < PATIENT_STEPS.length) {
        copy(best, point);
      }
      settled = relax(PATIENT_SWEEPS, steps) || accelerate(20, 0.5) || solveByNewton();
    }
    return orBest(settled);
  }

  private boolean solveByNewton() {
    if (size > Newton.MOST_UNKNOWNS) {
      return false;
    }
    Newton newton = new Newton(model, size);
    copy(point, fallback);
    for (int step = 0; step < NEWTON_STEPS && mayGoOn(); step++) {
      newton.advance(point);
      for (int k = 0; k < 4; k++) {
        if (sweep()) {
          return true;
        }
      }
    }
    copy(fallback, point);
    return false;
  }

  private boolean orBest(boolean settled) {
    if (!settled) {
      model.restore(best);
      model.sweep();
    }
    return settled;
  }

  /** Accelerates for as long as the change halves within {@code patience} sweeps. */
  private boolean accelerate(int patience, double damping) {
    accelerator.restart(size);
    copy(point, fallback);
    double before = Double.POSITIVE_INFINITY;
    double record = before;
    for (int waited = 0; waited < patience && mayGoOn(); waited++) {
      if (sweep()) {
        return true;
      }
      if (Double.isNaN(change)) {
        break;
      }
      if (damping == 1 && isAsGoodAsSettled(before)) {
        return true;
      }
      if (change < record / 2) {
        record = change;
        waited = 0;
        // A small change is not always progress: it may undo a drift that relaxation has made.
        if (damping == 1 || change < 1e-5) {
          copy(point, fallback);
        }
      }
      if (change > (damping == 1 ? 2 : 10) * before) {
        accelerator.restart(size);
      }
      before = change;
      accelerator.advance(point, result, damping);
    }
    copy(fallback, point);
    return false;
  }

  /** Whether the changes shrink so fast that all those still to come add up to next to nothing. */
  private boolean isAsGoodAsSettled(double before) {
    return !model.hasRework()
        && change < FAST_TOLERANCE
        && change * change < REMAINING_ERROR * (before - change)
        && before < Double.POSITIVE_INFINITY;
  }

  private boolean relax(int count, double[] steps) {
    relaxation.restart(size, steps[0], steps[1]);
    for (int k = 0; k < count && mayGoOn(); k++) {
      if (sweep()) {
        return true;
      }
      if (Double.isNaN(change)) {
        copy(best, point);
        break;
      }
      relaxation.advance(point, result);
    }
    return false;
  }

  /** Sweeps from the point, and tells whether that changed next to nothing. */
  private boolean sweep() {
    model.restore(point);
    model.sweep();
    model.save(result);
    sweeps++;
    change = 0;
    for (int i = 0; i < size; i++) {
      change = Math.max(change, Math.abs(result[i] - point[i]) / (1 + result[i]));
    }
    if (change < leastChange) {
      leastChange = change;
      copy(point, best);
    }
    return change <= (model.hasRework() ? REWORK_TOLERANCE : TOLERANCE);
  }

  private boolean mayGoOn() {
    return sweeps < limit && !Thread.currentThread().isInterrupted();
  }

  private void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, size);
  }
}
