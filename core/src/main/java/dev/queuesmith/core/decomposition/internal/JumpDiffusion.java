package dev.queuesmith.core.decomposition.internal;

/**
 * A buffer between two sides that fail, on two time scales.
 *
 * <p>The level is the time by which the supply is ahead of the drain. From job to job it moves as a
 * Brownian motion. An outage of the supply is an exponential jump down, and one of the drain a jump
 * up. What a jump overshoots the empty or the full buffer is an outage for the other side; what the
 * Brownian motion overshoots is ordinary starving or blocking.
 *
 * <p>With drift m, variance 2v, and outages that cost u and d a job and last U and D, let {@code
 * G(s) = u / (1 + s U)} and {@code H(s) = d / (1 - s D)}. At each of the three roots of {@code m +
 * v s + H(s) = G(s)}, the mean of {@code exp(s level)} is steady only if
 *
 * <pre>starving + supplyPassed G(s) = exp(s width) (blocking + drainPassed H(s))</pre>
 *
 * <p>Conservation of flow is the fourth equation. Without variance this is the continuous line of
 * two machines.
 */
final class JumpDiffusion {
  /** Outages this small, against the time for a job, stand for none. */
  private static final double NONE = 1e-11;

  /** The least length of an outage, against the same time. */
  private static final double SHORTEST = 1e-3;

  /**
   * The mean level is 0/0 at a drift of 0, so that is moved to this share of the time for a job.
   */
  private static final double LEAST_DRIFT = 1e-8;

  private final Cubic roots = new Cubic();
  private double drift;
  private double variance;
  private double down;
  private double downLength;
  private double up;
  private double upLength;

  /** The share of the supply's outage time in which the drain starves. */
  double supplyPassed;

  /** The share of the drain's outage time in which the supply is blocked. */
  double drainPassed;

  /** The places of an exponential buffer that starves and blocks as much between those outages. */
  double exponentialPlaces;

  /** The mean level between those outages, as a share of the buffer. */
  double fill;

  /** The logarithm of the factor by which a level is less likely than the one a place below. */
  double decay;

  /** Half the variance for each job of the outages that the buffer absorbs. */
  double absorbedVariance;

  /** The share of all variance that is theirs. */
  double absorbedShare;

  /**
   * Solves a buffer.
   *
   * @param places the jobs that it holds
   * @param effectivePlaces those of an exponential buffer that stalls as much without outages
   */
  void solve(Side supply, Side drain, double places, double effectivePlaces) {
    double span = places * (supply.time + drain.time) / 2;
    // Times are in units of the time for a job, with the outages that are short against the buffer.
    double unit = (supply.timeWithin(span) + drain.timeWithin(span)) / 2;
    double perUnit = 1 / unit;
    down = supply.outage * perUnit + NONE;
    up = drain.outage * perUnit + NONE;
    downLength = Math.max(supply.length * perUnit, SHORTEST);
    upLength = Math.max(drain.length * perUnit, SHORTEST);
    variance = places / effectivePlaces;
    double meanDrift = (drain.time - supply.time) * perUnit;
    meanDrift = Math.abs(meanDrift) < LEAST_DRIFT ? -LEAST_DRIFT : meanDrift;
    drift = meanDrift - up + down;
    double product = downLength * upLength;
    double difference = downLength - upLength;
    double scale = -1 / (variance * product);
    roots.solve(
        scale * (variance * difference - drift * product),
        scale * (variance + drift * difference + up * downLength + down * upLength),
        scale * meanDrift);

    double s = roots.middle;
    double g = supplyTerm(s);
    double h = drainTerm(s);
    double width = places * ((supply.time + drain.time) * perUnit + g - down + h - up) / 2;
    double exponent = Math.abs(s) * width;
    double far = exp(-exponent);
    double atEmpty = s > 0 ? 1 : far;
    double atFull = s > 0 ? far : 1;
    double lowFactor = Math.min(exp(roots.low * places), atEmpty);
    double highFactor = Math.min(exp(-roots.high * places), atFull);
    double gLow = supplyTerm(roots.low);
    double hLow = drainTerm(roots.low);
    double gHigh = supplyTerm(roots.high);
    double hHigh = drainTerm(roots.high);

    // The middle root's equation gives starving and blocking, and the outer ones the shares passed.
    double lowCross = lowFactor * (h - hLow);
    double highCross = highFactor * (g - gHigh);
    double lowRest = atEmpty - lowFactor * atFull;
    double highRest = atFull - highFactor * atEmpty;
    double inverse = 1 / ((g - gLow) * (h - hHigh) - lowCross * highCross);
    double below = (lowRest * (h - hHigh) + lowCross * highRest) * inverse;
    double above = (highRest * (g - gLow) + highCross * lowRest) * inverse;
    double starving = -below * gLow + lowFactor * (atFull - above * (h - hLow));
    double blocking = -above * hHigh + highFactor * (atEmpty - below * (g - gHigh));

    double inside = exponent < 1e-5 ? width * (1 - exponent / 2) : (1 - far) / Math.abs(s);
    double norm =
        (variance + g * downLength + h * upLength)
            / (below * g * downLength + above * h * upLength + inside);
    supplyPassed = share(below * norm);
    drainPassed = share(above * norm);
    starving *= norm;
    blocking *= norm;

    double absorbed = (1 - supplyPassed) * down * downLength + (1 - drainPassed) * up * upLength;
    absorbedVariance = absorbed * unit * unit;
    absorbedShare = absorbed / (absorbed + variance);
    fill = share((blocking + drainPassed * up - (variance + absorbed) / width) / meanDrift);
    decay = s * width / places;
    double time = (supply.time + drain.time) * perUnit - supplyPassed * down - drainPassed * up;
    exponentialPlaces = time / 2 * perLogarithmicMean(starving, blocking);
  }

  /** G at a root. Next to its pole, the equation of the roots gives it more precisely. */
  private double supplyTerm(double s) {
    double distance = 1 + s * downLength;
    return Math.abs(distance) > 1e-4
        ? down / distance
        : drift + variance * s + up / (1 - s * upLength);
  }

  /** The same for H. */
  private double drainTerm(double s) {
    double distance = 1 - s * upLength;
    return Math.abs(distance) > 1e-4
        ? up / distance
        : down / (1 + s * downLength) - drift - variance * s;
  }

  private static double perLogarithmicMean(double a, double b) {
    if (!(a > 1e-200 && b > 1e-200)) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.abs(a - b) < 1e-5 * a ? 2 / (a + b) : Math.log(a / b) / (a - b);
  }

  private static double exp(double x) {
    return x < -400 ? 0 : Math.exp(x);
  }

  private static double share(double value) {
    return value > 1 ? 1 : value > 0 ? value : 0;
  }
}
