package dev.queuesmith.problems.reallocation;

/**
 * The best amount for one giver to hand to one receiver while their loads stay fixed.
 *
 * <p>With holding prices c and c′, loads λ and γ, spare rates s and t after the transfer x, and the
 * price d of a move, the cost cλ/s + c′γ/t + dx is convex in x. It is least where cλ/s² + d =
 * c′γ/t², which has a closed form if d = 0. The derivatives here are those of the least cost, so
 * they allow for x following the loads.
 */
final class CapacityTransfer {
  private double owned;
  private double load;
  private double holding;
  private double price;
  private double least;
  private double most;
  private double giverRoot;
  private double receiverBase;
  private double receiverLoad;
  private double receiverHolding;
  private double amount;
  private double perGiverSpare;
  private double perReceiverSpare;

  /** Names the giver, with the rate that it has before it gives. */
  void from(double owned, double load, double holding, double price) {
    this.owned = owned;
    this.load = load;
    this.holding = holding;
    this.price = price;
    giverRoot = Math.sqrt(holding * load);
  }

  /** Bounds the amount. */
  void between(double least, double most) {
    this.least = least;
    this.most = most;
  }

  /** The bound on what the giver can hand over and stay stable. */
  double limit() {
    return Math.min(most, owned - load);
  }

  /** Finds the amount for a receiver, and returns the cost: infinite if either must be unstable. */
  double to(double base, double receiverLoad, double receiverHolding) {
    receiverBase = base;
    this.receiverLoad = receiverLoad;
    this.receiverHolding = receiverHolding;
    amount = best(receiverLoad - base, Math.sqrt(receiverHolding * receiverLoad));
    double giverSpare = owned - amount - load;
    double receiverSpare = base + amount - receiverLoad;
    if (!(giverSpare > 0 && receiverSpare > 0 && amount <= most)) {
      return Double.POSITIVE_INFINITY;
    }
    double perProduct = 1 / (giverSpare * receiverSpare);
    perGiverSpare = receiverSpare * perProduct;
    perReceiverSpare = giverSpare * perProduct;
    return holding * load * perGiverSpare
        + receiverHolding * receiverLoad * perReceiverSpare
        + price * amount;
  }

  /**
   * The best amount within the bounds.
   *
   * @param need the receiver's load less its own rate
   * @param root √(c′γ); for receivers that share the transfer, the sum of theirs
   */
  double best(double need, double root) {
    double spare = owned - load - need;
    double share = root == 0 ? 0 : spare * root / (root + giverRoot);
    if (price > 0 && share > 0) {
      share = pricedShare(spare, root, Math.min(share, root / Math.sqrt(price)));
    }
    double wanted = need + share;
    double capped = wanted < most ? wanted : most;
    return capped > least ? capped : least;
  }

  /** Newton's method on t − root · s/√(cλ + ds²), which is convex and rises, from above. */
  private double pricedShare(double spare, double root, double start) {
    double weight = holding * load;
    double share = start;
    for (int step = 0; step < 60 && weight > 0; step++) {
      double left = spare - share;
      double scale = 1 / Math.sqrt(weight + price * left * left);
      double change = (share - root * left * scale) / (1 + root * weight * scale * scale * scale);
      share -= change;
      if (change <= 1e-9 * Math.min(share, left)) {
        break;
      }
    }
    return share;
  }

  double amount() {
    return amount;
  }

  /** The derivative of the cost by the giver's load. */
  double giverSlope() {
    return holding * (owned - amount) * perGiverSpare * perGiverSpare;
  }

  /** The derivative of the cost by the receiver's load. */
  double receiverSlope() {
    return receiverHolding * (receiverBase + amount) * perReceiverSpare * perReceiverSpare;
  }

  /** The second derivative by the giver's load. */
  double giverCurvature() {
    return 2 * giverSlope() * perGiverSpare - giverPull() * giverPull() * give();
  }

  /** The second derivative by the receiver's load. */
  double receiverCurvature() {
    return 2 * receiverSlope() * perReceiverSpare - receiverPull() * receiverPull() * give();
  }

  /** The second derivative by both loads. */
  double mixedCurvature() {
    return giverPull() * receiverPull() * give();
  }

  private double giverPull() {
    return holding * (owned - amount + load) * cube(perGiverSpare);
  }

  private double receiverPull() {
    return receiverHolding * (receiverBase + amount + receiverLoad) * cube(perReceiverSpare);
  }

  /** How readily the amount follows: 1 over the second derivative by it, or 0 at a bound. */
  private double give() {
    if (amount <= least || amount >= most) {
      return 0;
    }
    return 0.5
        / (holding * load * cube(perGiverSpare)
            + receiverHolding * receiverLoad * cube(perReceiverSpare));
  }

  private static double cube(double value) {
    return value * value * value;
  }
}
