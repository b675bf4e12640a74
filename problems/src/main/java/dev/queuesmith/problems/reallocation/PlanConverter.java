package dev.queuesmith.problems.reallocation;

import dev.queuesmith.core.input.Checks;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.problems.reallocation.Reallocation.Move;
import dev.queuesmith.problems.reallocation.Reallocation.Optimum;
import dev.queuesmith.problems.reallocation.Reallocation.ShareChange;
import dev.queuesmith.problems.reallocation.Reallocation.State;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns a settled, stable plan into a {@link Reallocation}. */
final class PlanConverter {
  /** A share that changes by less than this is not listed as changed. */
  private static final double SAME_SHARE = 1e-9;

  private static final String NEW_SUFFIX = "-new";
  private static final int NAMED_IN_WARNING = 5;

  private final Plan plan;
  private final Layers layers;
  private final String[] newId;
  private final List<Move> moves = new ArrayList<>();
  private final List<ShareChange> shareChanges = new ArrayList<>();

  private PlanConverter(Plan plan) {
    this.plan = plan;
    layers = plan.layers;
    newId = new String[layers.size];
  }

  static Reallocation of(Plan plan, String solver, Optimum optimum, int sweeps) {
    plan.dropIdleMoves();
    PlanConverter outcome = new PlanConverter(plan);
    State before = state(plan.layers.present(), plan.layers.network);
    State after = state(plan, outcome.network());
    return new Reallocation(
        plan.layers.method,
        solver,
        before,
        after,
        outcome.moves,
        outcome.shareChanges,
        optimum,
        sweeps,
        outcome.warnings(before, after, solver, optimum));
  }

  private static State state(Plan plan, Network network) {
    Prices prices = plan.layers.prices;
    double wip = 0;
    double holdingCost = 0;
    for (int i = 0; i < plan.layers.size; i++) {
      double own = Plan.wip(plan.load[i], plan.rate[i]);
      double generated = Plan.wip(plan.newLoad[i], plan.given[i]);
      wip += own + generated;
      holdingCost += prices.holding[i] * own + prices.newHolding[i] * generated;
    }
    return new State(network, wip, wip / plan.layers.network.totalArrivalRate(), holdingCost);
  }

  private Network network() {
    nameNewStations();
    List<Station> stations = new ArrayList<>();
    for (int i = 0; i < layers.size; i++) {
      stations.add(changedStation(i));
      listMoves(i);
    }
    for (int i = 0; i < layers.size; i++) {
      if (generates(i)) {
        stations.add(newStation(i));
      }
    }
    Network network = Network.of(stations);
    return layers.network.timeUnit().map(network::withTimeUnit).orElse(network);
  }

  private boolean generates(int station) {
    return plan.newLoad[station] > 0;
  }

  private String id(int station) {
    return layers.network.station(station).id();
  }

  /** Names each new station after its giver, with a number where that name is taken. */
  private void nameNewStations() {
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < layers.size; i++) {
      if (id(i).contains(NEW_SUFFIX)) {
        taken.add(id(i));
      }
    }
    for (int giver : layers.givers) {
      if (generates(giver)) {
        newId[giver] = id(giver) + NEW_SUFFIX;
        for (int number = 2; taken.contains(newId[giver]); number++) {
          newId[giver] = id(giver) + NEW_SUFFIX + number;
        }
      }
    }
  }

  private Station changedStation(int i) {
    Station old = layers.network.station(i);
    Station.Builder station = old.toBuilder().serviceRate(plan.rate[i]);
    double total = plan.cutFlow(i);
    if (total > 0) {
      for (int arc = layers.firstArc[i]; arc < layers.firstArc[i + 1]; arc++) {
        String successor = id(layers.target[arc]);
        double share = plan.flow[Plan.direct(arc)] / total;
        station.next(successor, share);
        if (Math.abs(share - layers.share[arc]) > SAME_SHARE) {
          shareChanges.add(new ShareChange(old.id(), successor, layers.share[arc], share));
        }
      }
    }
    if (generates(i)) {
      double share = Math.min(1, plan.newLoad[i] / total);
      station.next(newId[i], share);
      shareChanges.add(new ShareChange(old.id(), newId[i], 0, share));
    }
    return station.build();
  }

  /** A job that bypassed a sibling goes on as it would have from that sibling. */
  private Station newStation(int giver) {
    Map<String, Double> next = new LinkedHashMap<>();
    for (int arc = layers.firstArc[giver]; arc < layers.firstArc[giver + 1]; arc++) {
      int sibling = layers.target[arc];
      double part = plan.flow[Plan.bypass(arc)] / plan.newLoad[giver];
      double total = plan.cutFlow(sibling);
      if (part > 0 && total > 0) {
        for (int on = layers.firstArc[sibling]; on < layers.firstArc[sibling + 1]; on++) {
          addShare(next, id(layers.target[on]), part * plan.flow[Plan.direct(on)] / total);
        }
        addShare(next, newId[sibling], part * plan.newLoad[sibling] / total);
      }
    }
    next.forEach((to, share) -> shareChanges.add(new ShareChange(newId[giver], to, 0, share)));
    return Station.builder(newId[giver])
        .serviceRate(plan.given[giver])
        .notation(layers.network.station(giver).notation())
        .buffer(Station.UNLIMITED)
        .next(next)
        .build();
  }

  private static void addShare(Map<String, Double> next, String successor, double share) {
    if (share > 0) {
      next.merge(successor, Math.min(1, share), (one, other) -> Math.min(1, one + other));
    }
  }

  private void listMoves(int giver) {
    double price = layers.prices.move[giver];
    if (generates(giver)) {
      double amount = plan.given[giver];
      moves.add(new Move(id(giver), newId[giver], amount, true, price * amount));
    }
    for (int arc = layers.firstArc[giver]; arc < layers.firstArc[giver + 1]; arc++) {
      double amount = plan.moved[arc];
      if (amount > 0) {
        moves.add(new Move(id(giver), id(layers.target[arc]), amount, false, price * amount));
      }
    }
  }

  private List<String> warnings(State before, State after, String solver, Optimum optimum) {
    List<String> warnings = new ArrayList<>();
    if (optimum == Optimum.APPROXIMATE && solver.equals(ReallocationSolver.OPTIMAL.toString())) {
      warnings.add("The solver reached its limit of work while the cost was still falling slowly.");
    }
    if (after.wip() > before.wip() * (1 + 1e-9)) {
      warnings.add(
          "The wip rises from %s to %s, because jobs now wait where holding them costs less."
              .formatted(Checks.show(before.wip()), Checks.show(after.wip())));
    }
    int[] idle = IntStream.range(0, layers.size).filter(i -> plan.load[i] == 0).toArray();
    if (idle.length > 0) {
      String names =
          IntStream.of(idle)
              .limit(NAMED_IN_WARNING)
              .mapToObj(i -> "'" + id(i) + "'")
              .collect(Collectors.joining(", "));
      int more = idle.length - NAMED_IN_WARNING;
      warnings.add(
          "No jobs reach %s%s. A station without work stays in the network, with a rate above 0, but can be closed."
              .formatted(names, more > 0 ? " and " + more + " more" : ""));
    }
    return warnings;
  }
}
