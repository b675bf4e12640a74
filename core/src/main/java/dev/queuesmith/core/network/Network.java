package dev.queuesmith.core.network;

import dev.queuesmith.core.input.Checks;
import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.input.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An open queueing network with blocking after service: a finished job picks its successor and
 * holds its server until there is room. Only outside arrivals are turned away. Immutable.
 */
public final class Network {
  private final List<Station> stations;
  private final Map<String, Integer> indexOf;
  private final Topology topology;
  private final @Nullable UnitOfTime timeUnit;

  private Network(
      List<Station> stations,
      Map<String, Integer> indexOf,
      Topology topology,
      @Nullable UnitOfTime timeUnit) {
    this.timeUnit = timeUnit;
    this.stations = List.copyOf(stations);
    this.indexOf = indexOf;
    this.topology = topology;
    if (!topology.cycle().isEmpty()) {
      topology.requireExits(stations, new Design(topology, stations));
    }
  }

  /** The same as {@link #of(List)}. */
  public static Network of(Station... stations) {
    return of(List.of(stations));
  }

  /**
   * Makes a network. If no station has a successor and only the first has work coming in, the
   * stations form a line in their order.
   *
   * @throws InputException if an id is used twice, a successor is unknown, no work reaches a
   *     station, or work can never leave one
   */
  public static Network of(List<Station> stations) {
    if (stations.isEmpty()) {
      throw InputException.ofKey("stations", "there are no stations; list at least one");
    }
    Checks.whole("the number of stations", stations.size(), 1, Limits.MAX_STATIONS);
    Map<String, Integer> indexOf = new HashMap<>();
    for (Station station : stations) {
      if (indexOf.putIfAbsent(station.id(), indexOf.size()) != null) {
        throw InputException.ofKey("id", "duplicate id; give each station its own")
            .inStation(station.id());
      }
    }
    List<Station> routed = impliesLine(stations) ? linked(stations) : stations;
    return new Network(routed, indexOf, new Topology(routed, indexOf), null);
  }

  private static boolean impliesLine(List<Station> stations) {
    return stations.stream().allMatch(station -> station.next().isEmpty())
        && stations.stream().skip(1).noneMatch(Station::isSource);
  }

  private static List<Station> linked(List<Station> stations) {
    List<Station> line = new ArrayList<>(stations);
    for (int i = 0; i + 1 < line.size(); i++) {
      line.set(i, line.get(i).toBuilder().next(line.get(i + 1).id(), 1).build());
    }
    return line;
  }

  /** The stations in the order given. */
  public List<Station> stations() {
    return stations;
  }

  /** The station with this number. */
  public Station station(int index) {
    return stations.get(index);
  }

  /** The number of stations. */
  public int size() {
    return stations.size();
  }

  /** The number of the station with this id. */
  public int indexOf(String id) {
    Integer index = indexOf.get(id);
    if (index == null) {
      List<String> ids = stations.stream().map(Station::id).toList();
      throw new InputException(Checks.unknown("station", id, ids));
    }
    return index;
  }

  /**
   * The unit of all times, rates and results, if it is known. It only names the numbers, and plays
   * no part in {@link #equals}.
   */
  public Optional<UnitOfTime> timeUnit() {
    return Optional.ofNullable(timeUnit);
  }

  /** The same numbers, said to be in a unit. Nothing is converted. */
  public Network withTimeUnit(UnitOfTime unit) {
    return new Network(stations, indexOf, topology, unit);
  }

  /** Who feeds whom. */
  public Topology topology() {
    return topology;
  }

  /** The rate of all outside arrivals. Saturated stations add nothing. */
  public double totalArrivalRate() {
    return stations.stream().mapToDouble(Station::arrivalRate).sum();
  }

  /** Whether all work enters at one station and then visits every station in one order. */
  public boolean isLine() {
    for (int k = 1; k < size(); k++) {
      Station station = stations.get(topology.order(k));
      if (station.isSource()
          || !stations.get(topology.order(k - 1)).next().equals(Map.of(station.id(), 1.0))) {
        return false;
      }
    }
    return topology.cycle().isEmpty();
  }

  /** A new design with this network's own numbers. */
  public Design design() {
    return new Design(topology, stations);
  }

  /** This network with the numbers of one of its designs. */
  public Network with(Design design) {
    List<Station> changed = new ArrayList<>(size());
    for (int i = 0; i < size(); i++) {
      Station.Builder station =
          stations.get(i).toBuilder()
              .servers(design.servers(i))
              .buffer(design.buffer(i))
              .serviceRate(design.serviceRate(i));
      for (int arc = topology.firstArc(i); arc < topology.firstArc(i + 1); arc++) {
        station.next(stations.get(topology.target(arc)).id(), design.share(arc));
      }
      changed.add(station.build());
    }
    return new Network(changed, indexOf, topology, timeUnit);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Network network && stations.equals(network.stations);
  }

  @Override
  public int hashCode() {
    return stations.hashCode();
  }

  @Override
  public String toString() {
    return "Network" + stations;
  }
}
