package dev.queuesmith.problems.reallocation;

/** Picks the length of a {@link Shift}, and applies it only if the true cost falls. */
final class StepLengthSearch {
  /** Newton's step is stretched by this factor, which speeds up a long chain of small steps. */
  private static final double OVER_RELAXATION = 1.5;

  private static final int BACKTRACKS = 12;
  private static final int LEAPS = 5;

  private final Shift shift;
  private double negligible;
  private double gain;

  StepLengthSearch(Shift shift) {
    this.shift = shift;
  }

  /** Starts counting the gain anew. Steps that promise a negligible gain will not be tried. */
  void reset(double negligibleGain) {
    negligible = negligibleGain;
    gain = 0;
  }

  double gain() {
    return gain;
  }

  /** Follows the slope, if it leads down, for a step of at most {@code limit}. */
  void descend(double limit) {
    double slope = shift.slope();
    if (!(slope < 0)) {
      return;
    }
    double longest = shift.longestStep(limit);
    double curvature = shift.curvature();
    double step = curvature > 0 ? Math.min(longest, -OVER_RELAXATION * slope / curvature) : longest;
    // A step to a bound is worth trying however small, as it clears away a remnant.
    for (int n = 0; n < BACKTRACKS && (-slope * step > negligible || step == longest); n++) {
      if (step <= 0 || take(step, shift.rise(step))) {
        return;
      }
      step *= n == 0 ? 0.5 : 0.25;
    }
  }

  /** Tries long steps whatever the slope, to get over the hump of opening or closing a station. */
  void leap(double limit) {
    double best = 0;
    double bestRise = -negligible;
    double step = shift.longestStep(limit);
    for (int n = 0; n < LEAPS && step > 0; n++, step *= 0.5) {
      double rise = shift.rise(step);
      if (rise < bestRise) {
        best = step;
        bestRise = rise;
      }
    }
    if (best > 0) {
      take(best, bestRise);
    }
  }

  private boolean take(double step, double rise) {
    if (rise < 0) {
      shift.apply(step);
      gain -= rise;
    }
    return rise < 0;
  }
}
