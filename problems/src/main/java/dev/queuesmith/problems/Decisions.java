package dev.queuesmith.problems;

import static java.util.Objects.requireNonNull;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.network.Topology;
import dev.queuesmith.core.study.Quantity;
import dev.queuesmith.core.study.Range;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.core.study.Terms;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The variables of a study, station by station, and how their values become a design. A variable's
 * place is its station, and its kind is the name of its {@link Quantity}.
 */
final class Decisions {
  static final int NONE = -1;

  /** In a network with a cycle no share may reach 0, which could shut the only way out. */
  private static final double LEAST_SHARE_IN_CYCLES = 0.001;

  private final Network network;
  private final Design present;
  private final int freeBufferPerServer;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Total> splits = new ArrayList<>();
  private final Map<Quantity, int[]> variableOf = new EnumMap<>(Quantity.class);
  private final Quantity[] quantityOf;
  private final int[] target;
  private final Variable[] table;

  /** For each variable, whether it is a buffer whose floor the variable before it sets. */
  private final boolean[] followsServers;

  private final boolean[] bufferIsImplied;

  Decisions(Study study) {
    network = study.network();
    present = network.design();
    freeBufferPerServer = study.freeBufferPerServer();
    for (Quantity quantity : Quantity.values()) {
      variableOf.put(quantity, IntStream.generate(() -> NONE).limit(network.size()).toArray());
    }
    target = new int[3 * network.size() + network.topology().arcs()];
    quantityOf = new Quantity[target.length];
    bufferIsImplied = new boolean[network.size()];
    for (int i = 0; i < network.size(); i++) {
      Terms terms = study.stationTerms(i).over(study.terms());
      addEquipment(i, terms);
      if (terms.range(Quantity.ROUTING).isPresent()) {
        addShares(i);
      }
    }
    table = variables.toArray(Variable[]::new);
    followsServers = new boolean[table.length];
    for (int v = 1; v < table.length && freeBufferPerServer > 0; v++) {
      followsServers[v] =
          quantityOf[v] == Quantity.BUFFER && variable(Quantity.SERVERS, target[v]) == v - 1;
    }
  }

  private void addEquipment(int i, Terms terms) {
    Station station = network.station(i);
    boolean delay = station.servers() == Station.UNLIMITED;
    boolean buffered = !delay && !station.saturated();
    Optional<Range> servers = terms.range(Quantity.SERVERS).filter(range -> !delay);
    Optional<Range> buffer = terms.range(Quantity.BUFFER).filter(range -> buffered);
    if (freeBufferPerServer > 0 && buffered) {
      bufferIsImplied[i] = !terms.vary().containsKey(Quantity.BUFFER);
      double mostPlaces =
          bufferIsImplied[i]
              ? Station.UNLIMITED
              : buffer.map(Decisions::lastValue).orElse((double) station.buffer());
      double fewestServers = servers.map(Range::min).orElse((double) station.servers());
      double mostServers = Math.floor(mostPlaces / freeBufferPerServer);
      if (fewestServers > mostServers) {
        throw InputException.ofKey(
                "freeBufferPerServer",
                "the bounds cross: freeBufferPerServer asks for at least %d places, but the buffer may have only %d; allow a larger buffer"
                    .formatted((long) (fewestServers * freeBufferPerServer), (long) mostPlaces))
            .inStation(station.id());
      }
      servers = servers.map(r -> new Range(r.min(), Math.min(r.max(), mostServers), r.step()));
      buffer =
          buffer.map(
              r ->
                  new Range(
                      firstFrom(r.min(), r.step(), fewestServers * freeBufferPerServer),
                      r.max(),
                      r.step()));
    }
    servers.ifPresent(range -> add(i, Quantity.SERVERS, "servers", range, i));
    buffer.ifPresent(range -> add(i, Quantity.BUFFER, "buffer", range, i));
    terms
        .range(Quantity.SERVICE_RATE)
        .ifPresent(range -> add(i, Quantity.SERVICE_RATE, "serviceRate", range, i));
  }

  private void addShares(int i) {
    Topology topology = network.topology();
    int arcs = topology.firstArc(i + 1) - topology.firstArc(i);
    double sum = 1 - present.exitShare(i);
    if (arcs < 2 || sum == 0) {
      return;
    }
    double least = topology.cycle().isEmpty() ? 0 : sum * LEAST_SHARE_IN_CYCLES / arcs;
    List<Integer> members = new ArrayList<>();
    for (int arc = topology.firstArc(i); arc < topology.firstArc(i + 1); arc++) {
      members.add(variables.size());
      String name = "next." + network.station(topology.target(arc)).id();
      add(i, Quantity.ROUTING, name, Range.continuous(least, sum), arc);
    }
    splits.add(new Total(members, sum, sum));
  }

  private void add(int station, Quantity quantity, String name, Range range, int stationOrArc) {
    requireNonNull(variableOf.get(quantity))[station] = variables.size();
    quantityOf[variables.size()] = quantity;
    target[variables.size()] = stationOrArc;
    String fullName = network.station(station).id() + "." + name;
    variables.add(
        new Variable(
            fullName, range.min(), lastValue(range), range.step(), station, quantity.toString()));
  }

  private static double lastValue(Range range) {
    if (range.step() == 0) {
      return range.max();
    }
    long steps = (long) ((range.max() - range.min()) / range.step() + 1e-9);
    return new Variable("", range.min(), range.max(), range.step(), 0, "").level(steps);
  }

  private static double firstFrom(double min, double step, double least) {
    return min + step * Math.ceil(Math.max(0, least - min) / step);
  }

  List<Variable> variables() {
    return variables;
  }

  /** The shares of each split that varies. */
  List<Total> splits() {
    return splits;
  }

  /** The variable for a station's servers, buffer or service rate, or {@link #NONE}. */
  int variable(Quantity quantity, int station) {
    return requireNonNull(variableOf.get(quantity))[station];
  }

  /** The least value of a variable, given the servers among the values. */
  double floor(double[] values, int index) {
    Variable variable = table[index];
    return followsServers[index]
        ? firstFrom(variable.min(), variable.step(), freeBufferPerServer * values[index - 1])
        : variable.min();
  }

  /** Moves each value onto its steps, and between its floor and its bound. */
  void snap(double[] values) {
    for (int v = 0; v < values.length; v++) {
      values[v] = table[v].nearest(values[v]);
      if (followsServers[v] && values[v] < freeBufferPerServer * values[v - 1]) {
        values[v] = floor(values, v);
      }
    }
  }

  /** Writes repaired values into a design of the network. */
  void decode(double[] values, Design design) {
    for (int v = 0; v < values.length; v++) {
      switch (quantityOf[v]) {
        case SERVERS -> design.setServers(target[v], (int) values[v]);
        case BUFFER -> design.setBuffer(target[v], (int) values[v]);
        case SERVICE_RATE -> design.setServiceRate(target[v], values[v]);
        case ROUTING -> design.setShare(target[v], values[v]);
      }
    }
    for (int i = 0; freeBufferPerServer > 0 && i < bufferIsImplied.length; i++) {
      if (bufferIsImplied[i]) {
        design.setBuffer(i, Math.max(present.buffer(i), freeBufferPerServer * design.servers(i)));
      }
    }
  }

  /** The values of a design; they may need repair. */
  double[] encode(Design design) {
    double[] values = new double[variables.size()];
    for (int v = 0; v < values.length; v++) {
      values[v] =
          switch (quantityOf[v]) {
            case SERVERS -> design.servers(target[v]);
            case BUFFER -> design.buffer(target[v]);
            case SERVICE_RATE -> design.serviceRate(target[v]);
            case ROUTING -> design.share(target[v]);
          };
    }
    return values;
  }
}
