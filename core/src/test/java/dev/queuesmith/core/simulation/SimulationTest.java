package dev.queuesmith.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.exact.SmallNetworks;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.study.Measure;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class SimulationTest {
  private static final Simulation DEFAULT = new Simulation(Settings.defaults());

  private static Station.Builder station(String id, double rate, int buffer) {
    return Station.builder(id).serviceRate(rate).buffer(buffer);
  }

  private static Network network(Station.Builder... stations) {
    return Network.of(Arrays.stream(stations).map(Station.Builder::build).toList());
  }

  private static Network diamond() {
    return network(
        station("in", 1.2, 3).arrivalRate(0.9).next("a", 0.6).next("b", 0.4),
        station("a", 0.7, 3).next("out", 1),
        station("b", 0.5, 3).next("out", 1),
        station("out", 1.1, 3));
  }

  @Test
  void reachesItsPrecisionWithTheSameFiguresOnAnyThreads() {
    Settings settings = Settings.defaults().with("precision", 0.003);
    Performance one = new Simulation(settings.withThreads(1)).evaluate(diamond());
    Performance five = new Simulation(settings.withThreads(5)).evaluate(diamond());
    assertThat(five.stations()).isEqualTo(one.stations());
    assertThat(five.halfWidth(Measure.WIP)).isEqualTo(one.halfWidth(Measure.WIP));
    assertThat(one.halfWidth(Measure.THROUGHPUT).orElseThrow())
        .isLessThanOrEqualTo(0.003 * one.throughput());
    assertThat(one.warnings()).isEmpty();
  }

  @Test
  void intervalsCoverTheTruthAbout95TimesIn100() {
    Network line = network(station("a", 1, 0).saturated(true), station("b", 1, 2));
    int covered = 0;
    for (int seed = 0; seed < 400; seed++) {
      Settings settings = Settings.defaults().withSeed(seed).with("precision", 0.007);
      Performance result = new Simulation(settings).evaluate(line);
      double halfWidth = result.halfWidth(Measure.THROUGHPUT).orElseThrow();
      covered += Math.abs(result.throughput() - 0.8) <= halfWidth ? 1 : 0;
    }
    assertThat(covered).isBetween(366, 393);
  }

  @Test
  void waitsUntilALargeBufferHasFilled() {
    Performance result = DEFAULT.evaluate(network(station("a", 1, 5000).arrivalRate(1.25)));
    assertThat(result.throughput()).isCloseTo(1, within(0.002));
    assertThat(result.wip()).isCloseTo(5001 - 4, within(10.0));
  }

  @Test
  void doesNotMistakeARareLossForNone() {
    Performance result = DEFAULT.evaluate(network(station("a", 2, 20).arrivalRate(1)));
    double loss = Math.pow(0.5, 22) / (1 - Math.pow(0.5, 22));
    assertThat(result.loss()).isCloseTo(loss, within(result.halfWidth(Measure.LOSS).orElseThrow()));
  }

  @Test
  void aLineWithoutVariationEndsAtItsBottlenecksRate() {
    Performance result =
        DEFAULT.evaluate(
            network(station("a", 1.01, 0).scv(0).saturated(true), station("b", 1, 100).scv(0)));
    assertThat(result.throughput()).isCloseTo(1, within(1e-6));
    assertThat(result.wip()).isCloseTo(102, within(0.5));
  }

  @Test
  void findsAQueueThatBlockingMakesUnstable() {
    // The pair can do 2/3, although each station alone could do 1.
    Network line = network(station("a", 1, Station.UNLIMITED).arrivalRate(0.8), station("b", 1, 0));
    Performance result = DEFAULT.evaluate(line);
    assertThat(result.wip()).isInfinite();
    assertThat(result.throughput()).isCloseTo(2.0 / 3, withinPercentage(0.4));
    assertThat(result.loss()).isCloseTo(1.0 / 6, within(0.004));
    assertThat(result.warnings()).singleElement().asString().contains("'a' is unstable");
    Workspace once = Simulation.replication(line, 1, 1000, 20_000);
    once.evaluate(line.design());
    assertThat(once.wip(0)).isInfinite();
  }

  @Test
  void aLoadOfExactly1IsUnstable() {
    Network queue = network(station("a", 1, Station.UNLIMITED).scv(0.5).arrivalRate(1));
    Performance result = DEFAULT.evaluate(queue);
    assertThat(result.wip()).isInfinite();
    assertThat(result.throughput()).isCloseTo(1, within(1e-9));
  }

  @Test
  void givesUpOnAHopelessRunWithAWarning() {
    Simulation limited = new Simulation(new Simulation.Plan(1, 1, 0.002, 0, false, 500_000));
    Performance result = limited.evaluate(network(station("a", 1, 50_000).arrivalRate(1)));
    assertThat(result.isSettled()).isFalse();
    assertThat(result.warnings()).singleElement().asString().contains("reached its limit");
    assertThat(result.throughput()).isCloseTo(1, within(0.01));
  }

  @Test
  void anInterruptEndsTheRunAndStays() throws InterruptedException {
    Settings endless = Settings.defaults().withThreads(2).with("departures", 1e12);
    AtomicReference<Performance> result = new AtomicReference<>();
    AtomicBoolean flag = new AtomicBoolean();
    Thread thread =
        new Thread(
            () -> {
              result.set(new Simulation(endless).evaluate(diamond()));
              flag.set(Thread.currentThread().isInterrupted());
            });
    thread.start();
    thread.join(100);
    thread.interrupt();
    thread.join();
    assertThat(flag).isTrue();
    assertThat(result.get().warnings()).singleElement().asString().contains("stopped early");
    assertThat(result.get().throughput())
        .isCloseTo(DEFAULT.evaluate(diamond()).throughput(), withinPercentage(10));
  }

  @Test
  void commonRandomNumbersSharpenTheDifferenceOfTwoDesigns() {
    Design larger = diamond().design();
    larger.setBuffer(2, 4);
    double[] before = new double[20];
    double[] gain = new double[20];
    for (int seed = 0; seed < before.length; seed++) {
      Workspace workspace = Simulation.replication(diamond(), seed, 500, 10_000);
      workspace.evaluate(diamond().design());
      before[seed] = workspace.throughput();
      workspace.evaluate(larger);
      gain[seed] = workspace.throughput() - before[seed];
      workspace.evaluate(diamond().design());
      assertThat(workspace.throughput()).isEqualTo(before[seed]);
    }
    assertThat(StatUtils.variance(gain)).isLessThan(StatUtils.variance(before) / 5);
  }

  @Test
  void aStationWithAShareOfZeroStaysEmpty() {
    Design design = diamond().design();
    design.setShare(0, 0);
    design.setShare(1, 1);
    Performance result = DEFAULT.evaluate(diamond().with(design));
    assertThat(result.stations().get(1).idle()).isEqualTo(1);
    assertThat(result.stations().get(1).wip()).isZero();
    assertThat(result.stations().get(2).throughput()).isEqualTo(result.throughput());
  }

  @Test
  void memoryHardlyDependsOnTheLengthOfARun() {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Network overloaded = network(station("a", 1, Station.UNLIMITED).arrivalRate(3));
    Simulation.replication(overloaded, 1, 0, 1000).evaluate(overloaded.design());
    long before = thread.getCurrentThreadAllocatedBytes();
    Simulation.replication(overloaded, 1, 0, 500_000).evaluate(overloaded.design());
    assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan(50_000);
  }

  @Property(seed = "1", tries = 30)
  void flowIsConserved(@ForAll long seed) {
    Network network = SmallNetworks.random(seed, true);
    Workspace workspace = Simulation.replication(network, seed, 100, 2000);
    workspace.evaluate(network.design());
    double entering = network.totalArrivalRate() * (1 - workspace.loss());
    for (int i = 0; i < network.size(); i++) {
      entering += network.station(i).saturated() ? workspace.throughput(i) : 0;
    }
    assertThat(workspace.throughput()).isCloseTo(entering, within(1e-12));
  }

  @Property(seed = "2", tries = 60)
  void cyclesNeverLockUp(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(2, 8);
    List<Station> stations = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      stations.add(
          station("s" + i, random.nextDouble(0.5, 2), random.nextInt(2))
              .servers(random.nextInt(1, 4))
              .arrivalRate(i % 3 == 0 ? 5 : 0)
              .next("s" + random.nextInt(size), 0.4)
              .next("s" + (i + 1) % size, 0.5)
              .build());
    }
    Network network = Network.of(stations);
    Tally tally = new Tally(size);
    Engine.of(network, network.design(), new BitSet(), seed).run(tally, 1000, 100_000);
    assertThat(tally.departures).isEqualTo(1000);
    double inside = 0;
    for (int i = 0; i < size; i++) {
      inside += tally.get(i, Tally.ADMITTED) - tally.get(i, Tally.GROWTH);
      assertThat(tally.perTime(i, Tally.BUSY) + tally.perTime(i, Tally.BLOCKED))
          .isBetween(0.0, stations.get(i).servers() + 1e-6);
    }
    assertThat(inside).isEqualTo(1000);
  }
}
