package dev.queuesmith.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.exact.Exact;
import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.study.StationMeasure;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Lanes against the exact chain, and against runs of their own. */
class SamplePathTest {
  private static Network line(SplittableRandom random) {
    List<Station> stations = new ArrayList<>();
    boolean saturated = random.nextBoolean();
    for (int i = 0; i < 3; i++) {
      Station.Builder station = Station.builder("s" + i).serviceRate(random.nextDouble(0.8, 1.5));
      if (i == 0) {
        station
            .saturated(saturated)
            .arrivalRate(saturated ? 0 : 0.9)
            .scrap(random.nextBoolean() ? 0.1 : 0);
      }
      if (i == 1 && random.nextBoolean()) {
        station.breakdowns(new Breakdowns(40, 4));
      }
      stations.add(station.build());
    }
    return Network.of(stations);
  }

  private static List<Design> designs(Network network, int count, SplittableRandom random) {
    List<Design> designs = new ArrayList<>();
    for (int d = 0; d < count; d++) {
      Design design = network.design();
      for (int i = 0; i < network.size(); i++) {
        design.setServers(i, i == 0 ? 1 : random.nextInt(1, 4));
        design.setBuffer(i, random.nextInt(5));
      }
      designs.add(design);
    }
    return designs;
  }

  @Property(seed = "1", tries = 6)
  void everyLaneHasTheThroughputOfItsChain(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Network network = line(random);
    List<Design> designs = designs(network, 6, random);

    double[] found = new SamplePath(seed, 500, 400_000).throughputs(network, designs, 1);

    for (int d = 0; d < designs.size(); d++) {
      assertThat(found[d])
          .isCloseTo(
              new Exact().evaluate(network.with(designs.get(d))).throughput(),
              withinPercentage(0.8));
    }
  }

  @Property(seed = "2", tries = 4)
  void sharedRunsGiveEveryFigureOfTheChain(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Network network = line(random);
    List<Design> designs = designs(network, 5, random);
    List<Performance> found = new ArrayList<>();

    Simulation.ofAtLeast(200_000, 100_000_000, Settings.defaults().withSeed(seed))
        .evaluateAll(network, designs, found::add);

    assertThat(found).hasSameSizeAs(designs).allMatch(Performance::isSettled);
    for (int d = 0; d < designs.size(); d++) {
      Performance truth = new Exact().evaluate(network.with(designs.get(d)));
      for (int i = 0; i < network.size(); i++) {
        for (StationMeasure measure :
            EnumSet.range(StationMeasure.THROUGHPUT, StationMeasure.WAITING_TIME)) {
          double halfWidth = found.get(d).halfWidth(i, measure).orElse(0);
          assertThat(found.get(d).figure(i, measure).orElse(0))
              .as("%s at %s of %s", measure, i, designs.get(d))
              .isCloseTo(truth.figure(i, measure).orElse(0), within(2.5 * halfWidth + 1e-9));
        }
      }
    }
  }

  @Test
  void aLaneDependsNeitherOnTheOthersNorOnTheThreads() {
    SplittableRandom random = new SplittableRandom(3);
    Network network = line(random);
    List<Design> designs = designs(network, 300, random);
    SamplePath path = new SamplePath(7, 100, 50_000);

    double[] all = path.throughputs(network, designs, 1);

    assertThat(path.throughputs(network, designs, 3)).containsExactly(all);
    assertThat(path.throughputs(network, designs.subList(299, 300), 1)[0])
        .isCloseTo(all[299], withinPercentage(0.001));
  }

  @Test
  void timesThatOutgrowTheirTicksStayRight() {
    SplittableRandom random = new SplittableRandom(5);
    Network network = line(random);
    List<Design> designs = designs(network, 4, random);
    Lockstep usual = new Lockstep(network, designs, 1, true);
    Lockstep tooFine = new Lockstep(network, designs, 1, true, 0x1p-30);

    usual.runTo(20_000);
    tooFine.runTo(20_000);

    for (int lane = 0; lane < designs.size(); lane++) {
      Tally expected = usual.tallies().get(lane);
      Tally found = tooFine.tallies().get(lane);
      assertThat(found.time).isCloseTo(expected.time, withinPercentage(0.001));
      assertThat(found.get(0, Tally.BLOCKED))
          .isCloseTo(expected.get(0, Tally.BLOCKED), within(1.0));
    }
  }

  @Test
  void refusesWhatItWouldGetWrong() {
    Station.Builder first = Station.builder("a").arrivalRate(1).serviceRate(2);
    Station last = Station.builder("b").serviceRate(2).build();
    Predicate<Station.Builder> suits =
        station -> {
          Network network = Network.of(station.build(), last);
          return SamplePath.isExactFor(network, List.of(network.design()));
        };

    assertThat(suits)
        .accepts(first.build().toBuilder().scrap(0.1), first.build().toBuilder().servers(2));
    assertThat(suits)
        .rejects(
            first.build().toBuilder().scrap(0.1).servers(2),
            first.build().toBuilder().arrivalScv(0.5),
            first.build().toBuilder().patience(1),
            first.build().toBuilder().buffer(Station.UNLIMITED));
  }

  @Test
  void scrapAtSeveralServersIsNearlyRight() {
    Network network =
        Network.of(
            Station.builder("a").saturated(true).servers(3).serviceRate(0.4).scrap(0.05).build(),
            Station.builder("b").serviceRate(1).buffer(2).build());

    double found =
        new SamplePath(1, 100, 1_000_000).throughputs(network, List.of(network.design()), 1)[0];

    assertThat(found).isCloseTo(new Exact().evaluate(network).throughput(), withinPercentage(0.5));
  }
}
