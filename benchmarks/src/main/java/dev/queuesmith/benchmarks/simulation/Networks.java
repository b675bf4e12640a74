package dev.queuesmith.benchmarks.simulation;

import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Distribution;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The networks of these benchmarks. An arrival rate of 0 stands for a saturated source. */
final class Networks {
  private Networks() {}

  /** A line of single servers of rate 1. */
  static Network line(int stations, int buffer, double arrivalRate, double scv) {
    return Network.of(
        IntStream.range(0, stations)
            .mapToObj(
                i ->
                    station("s" + i, 1, buffer, 1, scv)
                        .arrivalRate(i == 0 ? arrivalRate : 0)
                        .saturated(i == 0 && arrivalRate == 0)
                        .build())
            .toList());
  }

  /** A saturated line of 9 stations and 100 servers, without buffers. */
  static Network pooledLine() {
    int[] means = {12, 7, 13, 3, 5, 4, 1, 10, 9};
    int[] servers = {17, 11, 19, 6, 9, 7, 3, 15, 13};
    return Network.of(
        IntStream.range(0, means.length)
            .mapToObj(
                i -> station("s" + i, servers[i], 0, 1.0 / means[i], 1).saturated(i == 0).build())
            .toList());
  }

  /** Levels of stations, each of which feeds two of the next level. */
  static Network mesh(int levels, int width, int servers, int buffer, double load, double scv) {
    List<Station> stations = new ArrayList<>();
    for (int level = 0; level < levels; level++) {
      for (int k = 0; k < width; k++) {
        Station.Builder station =
            station(level + "-" + k, servers, buffer, 1.0 / servers, scv)
                .arrivalRate(level == 0 ? load : 0);
        if (level + 1 < levels) {
          station.next((level + 1) + "-" + k, 0.6).next((level + 1) + "-" + (k + 1) % width, 0.4);
        }
        stations.add(station.build());
      }
    }
    return Network.of(stations);
  }

  /** One source whose work splits into two branches and merges again. */
  static Network diamond(int buffer, double arrivalRate, double scv) {
    return Network.of(
        station("in", 2, buffer, 0.6, scv)
            .arrivalRate(arrivalRate)
            .next("left", 0.6)
            .next("right", 0.4)
            .build(),
        station("left", 1, buffer, 0.7, scv).next("out", 1).build(),
        station("right", 1, buffer, 0.5, scv).next("out", 1).build(),
        station("out", 1, buffer, 1.1, scv).build());
  }

  /** Three sources that feed one station. */
  static Network merge(int buffer, double load, double scv) {
    List<Station> stations = new ArrayList<>();
    for (int k = 1; k <= 3; k++) {
      stations.add(
          station("s" + k, 1, buffer, k, scv).arrivalRate(k * load).next("out", 1).build());
    }
    stations.add(station("out", 2, buffer, 3, scv).build());
    return Network.of(stations);
  }

  static Network changed(Network network, UnaryOperator<Station.Builder> change) {
    return Network.of(
        network.stations().stream().map(s -> change.apply(s.toBuilder()).build()).toList());
  }

  private static Station.Builder station(
      String id, int servers, int buffer, double rate, double scv) {
    return Station.builder(id).servers(servers).buffer(buffer).serviceRate(rate).scv(scv);
  }

  /** Ten small networks that have an exact chain or a product form, by name. */
  static Map<String, Network> ordinary() {
    Map<String, Network> networks = new LinkedHashMap<>();
    networks.put("Saturated line", line(5, 1, 0, 1));
    networks.put("Line with 3 servers a station", changed(line(3, 0, 0, 1), s -> s.servers(3)));
    networks.put("Overloaded line, Erlang service", line(3, 2, 1.5, 0.5));
    networks.put("Line that loses 1 job in 10,000", line(2, 12, 0.52, 1));
    networks.put("30 places at load 1", line(1, 30, 1, 1));
    networks.put(
        "Hyperexponential line, scv 8",
        changed(line(2, 3, 0.7, 8), s -> s.distribution(Distribution.HYPEREXPONENTIAL)));
    networks.put(
        "Line with breakdowns",
        changed(line(3, 2, 0, 1), s -> s.breakdowns(new Breakdowns(40, 4))));
    networks.put("Split and merge", diamond(1, 0.9, 1));
    networks.put("Merge of three sources", merge(1, 0.8, 1));
    networks.put(
        "Rework, unlimited buffers",
        changed(
            Network.of(
                Station.builder("make").arrivalRate(1).serviceRate(2).next("test", 1).build(),
                Station.builder("test").serviceRate(3).next("make", 0.2).build()),
            s -> s.buffer(Station.UNLIMITED)));
    return networks;
  }
}
