package dev.queuesmith.benchmarks.simulation;

import dev.queuesmith.core.input.Checks;
import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Distribution;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import java.util.List;

/** Networks that are slow to settle or have rare events, each with its true figures. */
final class HardNetworks {
  /** A wip to 1% would take some of these minutes a seed. Shorter runs are the harder test. */
  private static final double COARSE = 0.02;

  private static final double DEFAULT = 0.002;

  private HardNetworks() {}

  static List<Coverage.Case> all() {
    return List.of(
        lossSystem(30, 30, Distribution.LOGNORMAL, 10),
        lossSystem(100, 75, Distribution.GAMMA, 4),
        lossSystem(200, 180, Distribution.HYPEREXPONENTIAL, 10),
        lossSystem(434, 434, Distribution.LOGNORMAL, 3.24),
        lossSystem(1000, 1000, Distribution.LOGNORMAL, 10),
        Coverage.solved(
            "20 beds behind a door 900 times as quick",
            Network.of(
                station("door", 50, 5).arrivalRate(30).next("ward", 0.025).build(),
                station("ward", 1.0 / 18, 0).servers(20).build()),
            0.005),
        Coverage.solved(
            "A queue for 100 beds behind a door 100 times as quick",
            Network.of(
                station("door", 6, Station.UNLIMITED)
                    .servers(10)
                    .arrivalRate(40)
                    .next("ward", 0.12)
                    .build(),
                station("ward", 1.0 / 18, Station.UNLIMITED).servers(100).build()),
            DEFAULT),
        Coverage.solved(
            "A queue for 520 beds at 96%",
            Network.of(station("beds", 1, Station.UNLIMITED).servers(520).arrivalRate(499).build()),
            DEFAULT),
        singleServer("Lognormal, scv 10, at 50%", lognormal(0.5, 10), 10, COARSE),
        singleServer("Lognormal, scv 3, at 80%", lognormal(0.8, 3), 3, COARSE),
        singleServer(
            "Repairs of 200 cycles, unlimited buffer",
            station("a", 1.1, Station.UNLIMITED)
                .arrivalRate(0.6)
                .breakdowns(new Breakdowns(2000, 200)),
            1 + 2 * (10.0 / 11) * (1.0 / 11) * 200 * 1.1,
            COARSE),
        Coverage.solved(
            "Repairs of 200 cycles, line of 3",
            Networks.changed(
                Networks.line(3, 10, 0, 1), s -> s.breakdowns(new Breakdowns(4000, 200))),
            DEFAULT),
        Coverage.solved(
            "Repairs of 200 cycles, once in 200,000",
            Networks.changed(
                Networks.line(2, 15, 0.5, 1), s -> s.breakdowns(new Breakdowns(2e5, 200))),
            DEFAULT),
        Coverage.solved("1,000 places at load 1", Networks.line(1, 1000, 1, 1), COARSE),
        Coverage.solved("2,000 places at load 0.99", Networks.line(1, 2000, 0.99, 1), COARSE),
        Coverage.solved("5,000 places at load 1.01", Networks.line(1, 5000, 1.01, 1), DEFAULT));
  }

  /** Erlang's loss formula holds for every distribution of the service time. */
  private static Coverage.Case lossSystem(
      int servers, double load, Distribution family, double scv) {
    double loss = 1;
    for (int k = 1; k <= servers; k++) {
      loss = load * loss / (k + load * loss);
    }
    Station beds =
        station("beds", 1, 0)
            .servers(servers)
            .arrivalRate(load)
            .distribution(family)
            .scv(scv)
            .build();
    double carried = load * (1 - loss);
    return new Coverage.Case(
        "%s servers at load %.0f, %s, scv %s".formatted(servers, load, family, Checks.show(scv)),
        Network.of(beds),
        DEFAULT,
        List.of(carried, loss, carried, 1.0, loss));
  }

  /** The formula of Pollaczek and Khinchine, for a mean time of 1 with this scv. */
  private static Coverage.Case singleServer(
      String name, Station.Builder builder, double scv, double precision) {
    Station station = builder.build();
    double load = station.arrivalRate();
    double wip = load + load * load * (1 + scv) / (2 * (1 - load));
    return new Coverage.Case(
        name, Network.of(station), precision, List.of(load, 0.0, wip, wip / load, 0.0));
  }

  private static Station.Builder lognormal(double load, double scv) {
    return station("a", 1, Station.UNLIMITED)
        .arrivalRate(load)
        .distribution(Distribution.LOGNORMAL)
        .scv(scv);
  }

  private static Station.Builder station(String id, double rate, int buffer) {
    return Station.builder(id).serviceRate(rate).buffer(buffer);
  }
}
