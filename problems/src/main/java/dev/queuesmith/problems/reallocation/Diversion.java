package dev.queuesmith.problems.reallocation;

/**
 * Finds how much of a cut's flow to send to the station that receives capacity; the rest is shared
 * among its siblings. The transfer and the siblings' flows follow in closed form, which leaves one
 * variable for Newton's method, kept inside a bracket.
 *
 * <p>The cost is concave while the diverted flow is small and convex further on. This class finds
 * the minimum in the convex part; the caller compares it with diverting nothing.
 */
final class Diversion {
  /** A step that promises less than this share of the cost is not taken. */
  private static final double TOLERANCE = 1e-7;

  /** A minimum is not sought below this share of the possible range. */
  private static final double SMALLEST = 1e-2;

  private static final int MAX_STEPS = 60;

  private final CapacityTransfer transfer;
  private final ParallelStations siblings;
  private double diverted;

  Diversion(CapacityTransfer transfer, ParallelStations siblings) {
    this.transfer = transfer;
    this.siblings = siblings;
  }

  /**
   * Returns the cost at the minimum, and leaves the transfer and the siblings there.
   *
   * @param total the flow through the cut
   * @param base the receiver's rate without the transfer
   * @param otherLoad the receiver's load from other cuts
   * @param start a guess of the flow to divert, or 0
   */
  double solve(double total, double base, double otherLoad, double holding, double start) {
    double floor = Math.max(0, total - siblings.reach());
    double pole = base + transfer.limit() - otherLoad;
    double low = floor;
    double high = Math.min(total, pole);
    if (!(low <= high && low < pole)) {
      return Double.POSITIVE_INFINITY;
    }
    double smallest = SMALLEST * (high - low);
    boolean mayTakeAll = total < pole;
    double next = start > low && start <= high && start < pole ? start : low + 0.6 * (high - low);
    double cost = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MAX_STEPS; step++) {
      diverted = next;
      cost = transfer.to(base, otherLoad + diverted, holding) + siblings.share(total - diverted);
      if (cost == Double.POSITIVE_INFINITY || low == high) {
        break;
      }
      double slope = transfer.receiverSlope() - siblings.slope();
      double curvature = transfer.receiverCurvature() + siblings.curvature();
      if (slope > 0) {
        high = diverted;
        mayTakeAll = false;
      } else {
        low = diverted;
      }
      boolean convex = curvature > 0;
      if ((convex && slope * slope < TOLERANCE * cost * curvature)
          || Math.abs(slope) * (high - low) < TOLERANCE * TOLERANCE * cost
          || (low == floor && !convex && high - low < smallest)) {
        break;
      }
      next = convex ? diverted - slope / curvature : slope > 0 ? low : high;
      if (next >= high && mayTakeAll) {
        next = total;
      } else if (!(next > low && next < high)) {
        next = low + (low == floor ? 0.25 : 0.5) * (high - low);
      }
    }
    return cost;
  }

  /** The flow to the receiver at the last minimum. */
  double diverted() {
    return diverted;
  }
}
