package dev.queuesmith.core.decomposition.internal;

/**
 * The buffer, a real number, with which a station with exponential times would block and starve as
 * much as the real one.
 *
 * <p>It has the form of a corrected diffusion approximation. Each place counts {@code 1/g}, where g
 * is the mean variability of supply and drain. The two ends add a length of their own, which makes
 * two gamma stations without a buffer come out right. That length is negative when g exceeds 1.
 */
final class EffectiveBuffer {
  /** Keeps the length finite when nothing varies. */
  private static final double LEAST_SCV = 1e-4;

  private final Weights weights;

  EffectiveBuffer(Weights weights) {
    this.weights = weights;
  }

  /** The effective buffer of a station whose supply and drain are up to date. */
  double of(Center center) {
    double load = center.supplyRate / center.drain.top;
    double logLoad = center.log(load);
    double outside = center.outsideRate / center.supplyRate;
    double length = ends(center, logLoad, outside);
    if (center.finiteBuffer() > 0) {
      double scv = bufferScv(center, load, logLoad);
      // The first place is worth less than the later ones.
      double offset =
          weights.of(Weight.OUTSIDE_OFFSET) * outside
              + weights.of(Weight.INSIDE_OFFSET) * (1 - outside);
      length +=
          center.finiteBuffer() * (1 / scv - offset * end(scv) / (center.finiteBuffer() + 0.5));
      length -=
          weights.of(Weight.PACING)
              * outside
              * Math.max(0, 1 - center.outsideScv)
              * Math.max(0, 1 / scv - 1);
    }
    length = Math.max(length, shortest(center));
    // A drain that stores room while it starves is slower than its mean once a queue has formed.
    // Above a load of 1 the queue seldom empties, and the effect fades.
    double fading =
        1
            + weights.of(Weight.FADING)
                * (length + center.supplyWidth + center.width)
                * Math.max(0, logLoad);
    double slowing = weights.of(Weight.SLOWING) * center.slowing / fading;
    double origin = -shortest(center) * (1 - outside);
    return (length + origin) / (1 + slowing) - origin;
  }

  /** The least length: that at which the stations would work in turns. */
  static double shortest(Center center) {
    return -0.999 * Math.min(center.supplyWidth, center.width);
  }

  /** The places that the servers on both sides are worth to an exponential station. */
  static double servers(Center center) {
    double inside = 1 - center.outsideRate / center.meanSupply;
    return center.width + inside * center.supplyWidth;
  }

  /** The variability that sets the decay along the buffer. The slower side counts for more. */
  private double bufferScv(Center center, double load, double logLoad) {
    double weight = Math.abs(logLoad) < 1e-4 ? 0.5 - logLoad / 12 : 1 / logLoad - 1 / (load - 1);
    double supply = weight * (center.supply.longScv - 1);
    double drain = (1 - weight) * (center.drain.stream.longScv - 1);
    double far = weights.of(Weight.REACH) * center.finiteBuffer();
    drain += center.tailScv * Math.max(0, 1 - load) * far / (1 + far);
    double mixing = superposition(1 + supply + drain);
    supply *= 1 - share(mixing * pooled(center.supplyWidth, center.finiteBuffer()));
    drain *= 1 - share(mixing * pooled(center.width, center.finiteBuffer()));
    return 1 + (1 - LEAST_SCV) * (supply + drain);
  }

  /** How far many servers look like a Poisson stream to a buffer: not at all, if it is long. */
  private double pooled(double width, double buffer) {
    double spread = weights.of(Weight.LONG_POOLING) * (width - 1);
    return spread / (1 + buffer + spread);
  }

  /** The length that the two ends add. Poisson arrivals at a station without a buffer add none. */
  private double ends(Center center, double logLoad, double outside) {
    double before = center.supplyWidth;
    double after = center.width;
    double tilt = weights.of(Weight.SLOWER_SIDE) * logLoad * (before + after);
    double weight = 0.5 - 0.5 * tilt / Math.sqrt(1 + tilt * tilt);
    double supply = weight * (center.supply.shortScv - 1);
    double drain = (1 - weight) * (center.drain.stream.shortScv - 1);
    double mixing = share(weights.of(Weight.POOLING) * superposition(1 + supply + drain));
    supply *= 1 - mixing * (1 - 1 / before);
    drain *= 1 - mixing * (1 - 1 / after);
    double width = 2 * Math.min(before, after);
    double length = width * end(1 + supply + drain);
    if (outside > 0) {
      // Even service does nothing for arrivals that come in bursts and find no place to wait.
      double heeded = center.outsideScv > 1 ? Math.max(0, drain) : drain;
      length += outside * (width * (end(1 + supply + heeded) - end(1 + heeded)) - length);
    }
    // The servers of one side are a buffer against the variability of the other.
    if (before > 1) {
      length += weights.of(Weight.SERVERS_AS_BUFFER) * (before - 1) / after * end(1 + drain);
    }
    return after > 1
        ? length + weights.of(Weight.SERVERS_AS_BUFFER) * (after - 1) / before * end(1 + supply)
        : length;
  }

  /**
   * How far superposing servers randomises their flow. Steady ones stay in step, and do it less.
   */
  private double superposition(double scv) {
    return 1 + weights.of(Weight.IN_STEP) * (scv - 1) / (scv + 1);
  }

  private static double share(double value) {
    return value > 1 ? 1 : value > 0 ? value : 0;
  }

  /** One end's length for single servers, from the mean of the larger of two gamma times. */
  private static double end(double scv) {
    return Math.sqrt(1 + Math.PI / 4 * (1 - scv) / (Math.max(0, scv) + LEAST_SCV)) - 1;
  }
}
