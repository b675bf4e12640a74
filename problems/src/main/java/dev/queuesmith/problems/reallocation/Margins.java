package dev.queuesmith.problems.reallocation;

import dev.queuesmith.core.input.Limits;

/**
 * The cost of each station of a plan, with its first and second derivatives by two variables: the
 * load, and the <em>lever</em>. Under redistribution the lever is the station's rate. Under node
 * generation it is the load of its new station, and the transfer is always the best for the two
 * loads.
 */
final class Margins {
  private static final int COST = 0;
  private static final int LOAD = 1;
  private static final int LEVER = 2;
  private static final int LOAD_LOAD = 3;
  private static final int LOAD_LEVER = 4;
  private static final int LEVER_LEVER = 5;
  private static final int FIGURES = 6;

  /** The levers, which are one of the plan's arrays. */
  final double[] lever;

  private final Plan plan;
  private final Layers layers;
  private final Prices prices;
  private final boolean generates;
  private final CapacityTransfer transfer = new CapacityTransfer();
  private final double[] figures;

  Margins(Plan plan, Prices prices) {
    this.plan = plan;
    this.prices = prices;
    layers = plan.layers;
    generates = layers.generates();
    lever = generates ? plan.newLoad : plan.rate;
    figures = new double[FIGURES * layers.size];
  }

  /** Settles the plan and brings all figures up to date. Returns the plan's cost. */
  double refresh() {
    plan.settle();
    double cost = 0;
    for (int i = 0; i < layers.size; i++) {
      update(i);
      cost += figures[FIGURES * i + COST] + (generates ? 0 : prices.move[i] * plan.given[i]);
    }
    return cost;
  }

  /** How much more a station would cost with this load and lever. */
  double rise(int station, double load, double newLever) {
    return cost(station, load, newLever) - figures[FIGURES * station + COST];
  }

  private double cost(int station, double load, double newLever) {
    if (!generates || newLever == 0) {
      return prices.holding[station] * Plan.wip(load, generates ? layers.rate[station] : newLever);
    }
    transfer.from(layers.rate[station], load, prices.holding[station], prices.move[station]);
    transfer.between(Limits.MIN_MAGNITUDE, layers.cap[station]);
    return transfer.to(0, newLever, prices.newHolding[station]);
  }

  /** Brings a station's figures up to date, and under node generation its transfer. */
  void update(int station) {
    int at = FIGURES * station;
    figures[at + COST] = cost(station, plan.load[station], lever[station]);
    if (generates && lever[station] > 0) {
      plan.give(station, transfer.amount());
      figures[at + LOAD] = transfer.giverSlope();
      figures[at + LEVER] = transfer.receiverSlope();
      figures[at + LOAD_LOAD] = transfer.giverCurvature();
      figures[at + LOAD_LEVER] = transfer.mixedCurvature();
      figures[at + LEVER_LEVER] = transfer.receiverCurvature();
    } else {
      updateAlone(station, at);
    }
  }

  private void updateAlone(int station, int at) {
    if (generates) {
      plan.give(station, 0);
    }
    double load = plan.load[station];
    double rate = plan.rate[station];
    double perSpare = 1 / (rate - load);
    double scale = prices.holding[station] * perSpare * perSpare;
    figures[at + LOAD] = scale * rate;
    figures[at + LOAD_LOAD] = 2 * scale * rate * perSpare;
    // The cost of a new station grows as the square root of its load, so its slope at 0 is endless.
    figures[at + LEVER] = generates ? Double.POSITIVE_INFINITY : -scale * load;
    figures[at + LOAD_LEVER] = generates ? 0 : -scale * (rate + load) * perSpare;
    figures[at + LEVER_LEVER] = generates ? 0 : 2 * scale * load * perSpare;
  }

  double byLoad(int station) {
    return figures[FIGURES * station + LOAD];
  }

  double byLever(int station) {
    return figures[FIGURES * station + LEVER];
  }

  /** The derivative of a station's cost in a direction. */
  double slope(int station, double loadChange, double leverChange) {
    return loadChange * byLoad(station) + (leverChange == 0 ? 0 : leverChange * byLever(station));
  }

  /** The second derivative in a direction. */
  double curvature(int station, double loadChange, double leverChange) {
    int at = FIGURES * station;
    return loadChange * (loadChange * figures[at + LOAD_LOAD])
        + leverChange
            * (2 * loadChange * figures[at + LOAD_LEVER] + leverChange * figures[at + LEVER_LEVER]);
  }
}
