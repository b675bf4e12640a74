package dev.queuesmith.core.decomposition.internal;

/**
 * Finds the fixed point of a model's sweeps, in a bounded number of them.
 *
 * <p>It takes the bold steps of the {@link Accelerator} for as long as they pay, which settles most
 * designs in a dozen sweeps. From then on it takes the careful ones of {@link Relaxation}, and each
 * line gets one {@link Pace}. On a long line bold steps never pay, so it begins with the careful
 * ones. The disagreement that it accepts grows with the work done, so a hard design ends a little
 * rougher, not much later.
 */
final class Iteration {
  /** The change of every unknown within which bold steps end. */
  private static final double TOLERANCE = 5e-5;

  /** A larger change that is accepted while the changes shrink fast. */
  private static final double FAST_TOLERANCE = 3e-4;

  /** A change comes back round a cycle many times, so it must be smaller there. */
  private static final double REWORK_TOLERANCE = 1e-7;

  /** Bold steps go on while the change halves within this many sweeps. */
  private static final int PATIENCE = 5;

  /** Up to this many stations, they get twice as long. A line of more stations gets none. */
  private static final int SMALL = 30;

  /** The disagreement between flows within which careful steps end at first. */
  private static final double MISMATCH = 5e-5;

  private static final double MOST_MISMATCH = 0.01;
  private static final double MOST_PACE_MISMATCH = 0.05;

  /** The careful steps after which twice that is accepted. It grows with their square. */
  private static final double STEPS = 120;

  /** The same for a pace, in steps times stations: its flows add up whatever its chains say. */
  private static final double PACE_WORK = 5000;

  /** The careful steps after which they have become too short to help, and start long again. */
  private static final int CYCLE = 1800;

  /**
   * The careful steps after which sweeps are damped, and a single line too gets gains of its own.
   */
  private static final int UNDAMPED_STEPS = 300;

  /**
   * The gain and the momentum of a pace, with which both its swings and its drift halve in two
   * steps.
   */
  private static final double GAIN = 0.6;

  private static final double MOMENTUM = 0.35;

  /** The careful steps after which these fall as one over the steps, so that no swing lasts. */
  private static final int BRISK_STEPS = 10;

  private final Model model;
  private final Accelerator accelerator;
  private final Relaxation relaxation;
  private final double[] point;
  private final double[] result;
  private final double[] best;
  private int size;
  private int sweepsLeft;

  Iteration(Model model) {
    this.model = model;
    int capacity = model.mostUnknowns();
    accelerator = new Accelerator(capacity);
    relaxation = new Relaxation(capacity);
    point = new double[capacity];
    result = new double[capacity];
    best = new double[capacity];
  }

  /**
   * Settles the model. Returns the share by which its chains still disagree, which is infinite if
   * the sweeps ran out or the thread was interrupted.
   */
  double settle(int mostSweeps) {
    sweepsLeft = mostSweeps;
    boolean longLine = model.size() > SMALL && model.isOneLine();
    if (longLine) {
      // A first sweep along the line would add up the stalls of all its stations.
      model.isolate();
    }
    sweep();
    copy(result, point);
    return !longLine && accelerate() ? 0 : relax();
  }

  /** Whether bold steps settled the model. If not, it is left at their best point. */
  private boolean accelerate() {
    accelerator.restart(size);
    copy(point, best);
    double record = Double.POSITIVE_INFINITY;
    double before = record;
    int patience = model.size() <= SMALL ? 2 * PATIENCE : PATIENCE;
    for (int waited = 0; waited < patience && mayGoOn(); waited++) {
      model.restore(point);
      sweep();
      double change = change();
      if (isSmallEnough(change, before)) {
        model.updateSources();
        return mayGoOn();
      }
      if (change < record / 2) {
        record = change;
        waited = -1;
        copy(point, best);
      } else if (change > 2 * before) {
        accelerator.restart(size);
      }
      before = change;
      accelerator.advance(point, result);
    }
    model.restore(best);
    sweep();
    return false;
  }

  /** Whether a change is within the tolerance, or all those still to come at its rate are. */
  private boolean isSmallEnough(double change, double before) {
    if (model.hasRework()) {
      return change < REWORK_TOLERANCE;
    }
    return change < TOLERANCE
        || (change < FAST_TOLERANCE
            && Double.isFinite(before)
            && change * change < TOLERANCE * (before - change));
  }

  private double relax() {
    boolean oneLine = model.isOneLine();
    double paceSteps = PACE_WORK / Math.min(1000, Math.max(200, model.size()));
    for (int step = 0; mayGoOn(); step++) {
      if (step % CYCLE == 0) {
        relaxation.restart(size);
      }
      if (step == UNDAMPED_STEPS) {
        model.damp();
      }
      double fading = Math.min(1, 2.0 * BRISK_STEPS / (BRISK_STEPS + step % CYCLE));
      model.align(fading * GAIN, fading * MOMENTUM);
      model.save(point);
      sweep();
      double mismatch = model.mismatch();
      double paceMismatch = model.paceMismatch();

      if (mismatch < Math.min(MOST_MISMATCH, accepted(step / STEPS))
          && paceMismatch < Math.min(MOST_PACE_MISMATCH, accepted(step / paceSteps))
          && mayGoOn()) {
        return Math.max(mismatch, paceMismatch);
      }
      if (oneLine && step < UNDAMPED_STEPS) {
        // A pace has no drift, and the other unknowns must keep up with it.
        for (int i = 0; i < size; i++) {
          point[i] = step <= BRISK_STEPS ? result[i] : (point[i] + result[i]) / 2;
        }
      } else {
        relaxation.advance(point, result);
      }
      model.restore(point);
    }
    return Double.POSITIVE_INFINITY;
  }

  private static double accepted(double work) {
    return MISMATCH * (1 + work * work);
  }

  private void sweep() {
    model.sweep();
    size = model.save(result);
    sweepsLeft--;
  }

  private double change() {
    double change = 0;
    for (int i = 0; i < size; i++) {
      change = Math.max(change, Math.abs(result[i] - point[i]) / (1 + result[i]));
    }
    return change;
  }

  private boolean mayGoOn() {
    return sweepsLeft > 0 && !Thread.currentThread().isInterrupted();
  }

  private void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, size);
  }
}
