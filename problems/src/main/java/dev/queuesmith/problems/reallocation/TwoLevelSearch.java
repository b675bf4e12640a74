package dev.queuesmith.problems.reallocation;

import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * The global optimum of a network with one giver, by branch and bound.
 *
 * <p>Some optimum has a single receiver: two receivers would be equally busy, and moving flow and
 * capacity together from one to the other costs nothing until one receives no more. For a given
 * receiver and transfer, the routing has a closed form. The giver's cost rises with the transfer
 * and the successors' cost falls, so the two ends of an interval of transfers bound the cost within
 * it.
 */
final class TwoLevelSearch {
  private static final double GAP = 5e-7;
  private static final long MAX_WORK = 50_000_000;

  private final Layers layers;
  private final int giver;
  private final int successors;
  private final double load;
  private final ParallelStations stations;
  private double bestCost;
  private int bestReceiver = -1;
  private double bestAmount;

  /** Transfers from low to high to one receiver, the successors' cost at high, and the bound. */
  private record TransferRange(int receiver, double low, double high, double below, double bound) {}

  TwoLevelSearch(Layers layers) {
    this.layers = layers;
    giver = layers.givers[0];
    successors = layers.successors(giver);
    load = layers.arrivalRate[giver];
    stations = new ParallelStations(successors + 1);
  }

  /** Replaces the plan if there is a better one. Returns whether none better can remain. */
  boolean improve(Plan plan) {
    bestCost = plan.cost(layers.prices) * (1 - 1e-12);
    PriorityQueue<TransferRange> open =
        new PriorityQueue<>(Comparator.comparingDouble(TransferRange::bound));
    double most = Math.min(layers.cap[giver], layers.rate[giver] - load);
    long work = 0;
    probe(0, 0);
    for (int k = 0; k < (layers.generates() ? 1 : successors); k++) {
      if (layers.generates() || !isOutdone(k)) {
        open.add(interval(k, 0, most, probe(k, most)));
      }
    }
    while (open.element().bound() < (1 - GAP) * bestCost && (work += successors) < MAX_WORK) {
      TransferRange next = open.remove();
      double middle = (next.low() + next.high()) / 2;
      open.add(interval(next.receiver(), next.low(), middle, probe(next.receiver(), middle)));
      open.add(interval(next.receiver(), middle, next.high(), next.below()));
    }
    if (bestReceiver >= 0) {
      adopt(plan);
    }
    return work < MAX_WORK;
  }

  /** Whether a sibling with the same holding price is faster, and so the better receiver. */
  private boolean isOutdone(int k) {
    int station = successor(k);
    for (int other = 0; other < successors; other++) {
      int sibling = successor(other);
      double lead = layers.rate[sibling] - layers.rate[station];
      if (layers.prices.holding[sibling] == layers.prices.holding[station]
          && (lead > 0 || (lead == 0 && other < k))) {
        return true;
      }
    }
    return false;
  }

  private int successor(int k) {
    return layers.target[layers.firstArc[giver] + k];
  }

  private TransferRange interval(int receiver, double low, double high, double below) {
    return new TransferRange(receiver, low, high, below, giverCost(low) + below);
  }

  private double giverCost(double amount) {
    return layers.prices.holding[giver] * Plan.wip(load, layers.rate[giver] - amount)
        + layers.prices.move[giver] * amount;
  }

  /** Returns the successors' cost after a transfer, and remembers the best transfer. */
  private double probe(int receiver, double amount) {
    stations.clear();
    for (int k = 0; k < successors; k++) {
      double received = k == receiver && !layers.generates() ? amount : 0;
      double holding = layers.prices.holding[successor(k)];
      stations.add(layers.rate[successor(k)] + received, 0, Double.POSITIVE_INFINITY, holding);
    }
    if (layers.generates() && amount > 0) {
      stations.add(amount, 0, Double.POSITIVE_INFINITY, layers.prices.newHolding[giver]);
    }
    double below = stations.share(load);
    if (giverCost(amount) + below < bestCost) {
      bestCost = giverCost(amount) + below;
      bestReceiver = receiver;
      bestAmount = amount;
    }
    return below;
  }

  private void adopt(Plan plan) {
    probe(bestReceiver, bestAmount);
    int first = layers.firstArc[giver];
    for (int k = 0; k < successors; k++) {
      plan.flow[Plan.direct(first + k)] = stations.flow(k);
      plan.flow[Plan.bypass(first + k)] = 0;
      plan.moved[first + k] = k == bestReceiver && !layers.generates() ? bestAmount : 0;
    }
    if (layers.generates() && bestAmount > 0) {
      plan.flow[Plan.bypass(first)] = stations.flow(successors);
      plan.given[giver] = bestAmount;
    }
    plan.settle();
  }
}
