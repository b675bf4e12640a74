package dev.queuesmith.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/**
 * Entrances and sinks against the same stations with events. A loop with a share of 0 changes no
 * job's path and no random number, but takes the shortcut away.
 */
class ShortcutsTest {
  private static final int[] INTEGRALS = {Tally.BUSY, Tally.BLOCKED, Tally.WAITING, Tally.FULL};

  private static Station.Builder station(String id, SplittableRandom random) {
    int servers = random.nextInt(1, 4);
    return Station.builder(id)
        .servers(servers)
        .buffer(random.nextInt(5))
        .serviceRate(random.nextDouble(0.5, 2) / servers)
        .scv(random.nextInt(1, 4) / 2.0);
  }

  /** An entrance, a station with rework, and a sink that both feed. Some jobs leave early. */
  private static Network network(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Network.of(
        station("in", random)
            .arrivalRate(new double[] {0.01, 1, 2, 20}[random.nextInt(4)])
            .arrivalScv(new double[] {0, 0.5, 1, 1, 3}[random.nextInt(5)])
            .next("middle", 0.5)
            .next("out", 0.4)
            .build(),
        station("middle", random)
            .buffer(random.nextInt(4) == 0 ? Station.UNLIMITED : 1)
            .next("middle", 0.2)
            .next("out", 0.8)
            .build(),
        station("out", random).breakdowns(new Breakdowns(10, 1)).build());
  }

  private static Network withEventsAt(Network network, int index) {
    List<Station> stations = new ArrayList<>(network.stations());
    Station station = stations.get(index);
    stations.set(index, station.toBuilder().next(station.id(), 0).build());
    Network looped = Network.of(stations);
    assertThat(hasShortcut(network, index)).isTrue();
    assertThat(hasShortcut(looped, index)).isFalse();
    return looped;
  }

  private static boolean hasShortcut(Network network, int index) {
    return Entrance.suits(network, network.design(), index)
        || Sink.suits(network, network.design(), index);
  }

  private static Tally run(Network network, int departures) {
    Tally tally = new Tally(network.size());
    new EventEngine(network, network.design(), new BitSet(), 1)
        .run(tally, departures, Long.MAX_VALUE);
    return tally;
  }

  private static void assertSameMeans(Tally actual, Tally expected, double tolerance) {
    for (int i = 0; i < 3; i++) {
      for (int sum : INTEGRALS) {
        double mean = expected.perTime(i, sum);
        assertThat(actual.perTime(i, sum))
            .as("sum %s at station %s", sum, i)
            .isCloseTo(mean, within(tolerance * (1 + mean)));
      }
    }
  }

  @Property(seed = "1", tries = 30)
  void anEntranceGivesThePathOfArrivalEvents(@ForAll long seed) {
    Tally quick = run(network(seed), 500);
    Tally plain = run(withEventsAt(network(seed), 0), 500);
    assertThat(quick.time).isCloseTo(plain.time, within(1e-9 * plain.time));
    assertSameMeans(quick, plain, 1e-9);
    for (int sum : new int[] {Tally.ADMITTED, Tally.LOST, Tally.SERVED, Tally.GROWTH}) {
      assertThat(quick.get(0, sum)).as("sum %s", sum).isCloseTo(plain.get(0, sum), within(1e-6));
    }
  }

  /** The runs end a few jobs apart, since a job in a sink counts as gone. */
  @Property(seed = "2", tries = 20)
  void aSinkGivesThePathOfServiceEvents(@ForAll long seed) {
    assertSameMeans(run(network(seed), 5000), run(withEventsAt(network(seed), 2), 5000), 0.003);
  }

  @Property(seed = "3", tries = 20)
  void eachTallyHoldsItsOwnStretchOfTimeAndNoMore(@ForAll long seed) {
    Network network = network(seed);
    Engine engine = new EventEngine(network, network.design(), new BitSet(), 1);
    Tally total = new Tally(3);
    while (total.departures < 100) {
      Tally piece = new Tally(3);
      engine.advance(1, piece);
      total = total.plus(piece);
      for (int i = 0; i < 3; i++) {
        Station station = network.station(i);
        double[] most = {station.servers(), station.servers(), station.buffer(), 1};
        for (int k = 0; k < INTEGRALS.length; k++) {
          assertThat(piece.get(i, INTEGRALS[k])).isBetween(-1e-9, most[k] * piece.time + 1e-9);
        }
      }
    }
    assertSameMeans(total, run(network, 100), 1e-9);
  }

  @Test
  void severalEntrancesKeepTheirArrivalRatesAcrossEpochs() {
    Station.Builder roomy = Station.builder("a").serviceRate(4).buffer(200).arrivalRate(1);
    Network merge =
        Network.of(
            roomy.next("out", 1).build(),
            Station.builder("b").serviceRate(4).buffer(30).arrivalRate(2).arrivalScv(3).build(),
            Station.builder("out").serviceRate(4).buffer(50).build());
    Tally tally = run(merge, 150_000);
    assertThat(tally.perTime(0, Tally.ADMITTED)).isCloseTo(1, within(0.015));
    assertThat(tally.perTime(1, Tally.ADMITTED)).isCloseTo(2, within(0.04));
    // M/M/1 at a load of 1/4 has 1/12 waiting.
    assertThat(tally.perTime(0, Tally.WAITING)).isCloseTo(1.0 / 12, within(0.008));
  }

  @Test
  void aSinkKeepsJobsWaitingInTheOrderInWhichTheyAsk() {
    // Two servers take 10 each, with one place. Jobs that ask at 1 to 5 start at 1, 2, 11, 12, 21.
    Station station = Station.builder("out").serviceRate(0.1).scv(0).build();
    Sink sink = new Sink(Durations.ofService(station, 0, 0.1, 1, 1, 2), 2, 1);
    double[] delays = {0, 0, 0, 11 - 4, 12 - 5};
    for (int job = 0; job < delays.length; job++) {
      assertThat(sink.take(job + 1)).isCloseTo(delays[job], within(1e-9));
    }
    Tally tally = new Tally(1);
    double[][] busyWaitingFull = {{5 + 4, 3, 3}, {50, 18, 18}};
    double[] stretches = {6, 100};
    for (int k = 0; k < stretches.length; k++) {
      sink.settle(stretches[k], 0, tally);
      assertThat(
              new double[] {
                tally.get(0, Tally.BUSY), tally.get(0, Tally.WAITING), tally.get(0, Tally.FULL)
              })
          .containsExactly(busyWaitingFull[k], within(1e-9));
    }
  }

  @Test
  void constantTimesThatAllTieLoseAndBlockNothing() {
    Station.Builder steady = Station.builder("in").serviceRate(3).buffer(0).scv(0);
    Network line =
        Network.of(
            steady.arrivalRate(3).arrivalScv(0).next("middle", 1).build(),
            Station.builder("middle").serviceRate(3).buffer(0).scv(0).next("out", 1).build(),
            Station.builder("out").serviceRate(1).servers(3).buffer(0).scv(0).build());
    for (Network network : List.of(line, withEventsAt(line, 0), withEventsAt(line, 2))) {
      Tally tally = run(network, 50_000);
      assertThat(tally.get(0, Tally.LOST)).isZero();
      assertThat(tally.perTime(0, Tally.BLOCKED)).isCloseTo(0, within(1e-6));
      assertThat(tally.perTime(2, Tally.BUSY)).isCloseTo(3, within(1e-3));
    }
  }

  @Test
  void holdersKeepTheirOrderWhileTheRingGrowsAndWraps() {
    SplittableRandom random = new SplittableRandom(1);
    Holders holders = new Holders();
    List<Integer> expected = new ArrayList<>();
    for (int k = 0; k < 500; k++) {
      if (expected.isEmpty() || random.nextInt(5) < 3) {
        holders.add(k);
        expected.add(k);
      } else if (random.nextBoolean()) {
        assertThat(holders.removeFirst()).isEqualTo(expected.remove(0));
      } else {
        int place = random.nextInt(expected.size());
        assertThat(holders.get(place)).isEqualTo(expected.remove(place));
        holders.remove(place);
      }
    }
    assertThat(holders.size()).isEqualTo(expected.size());
  }
}
