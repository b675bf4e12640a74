package dev.queuesmith.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.queuesmith.core.Reference;
import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.exact.Exact;
import dev.queuesmith.core.exact.SmallNetworks;
import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.study.Measure;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Networks that are slow to forget their start, or whose figures come from rare events. */
class SettlingTest {
  private static Performance simulate(String name, Settings settings) {
    return new Simulation(settings).evaluate(Reference.study(name).network());
  }

  private static double halfWidth(Performance result, Measure measure) {
    return result.halfWidth(measure).orElseThrow();
  }

  private static Station.Builder station(String id, double rate, int buffer) {
    return Station.builder(id).serviceRate(rate).buffer(buffer);
  }

  @Test
  void aLargeWardLosesWhatErlangsFormulaSays() {
    Performance result = simulate("big-ward", Settings.defaults());

    assertThat(result.isSettled()).isTrue();
    assertThat(result.loss()).isCloseTo(0.03734, within(halfWidth(result, Measure.LOSS)));
    assertThat(halfWidth(result, Measure.LOSS)).isLessThan(0.002);
  }

  @Test
  void aSetLengthStillGetsTheWarmUpThatAWardNeeds() {
    Performance result = simulate("big-ward", Settings.defaults().with("departures", 200_000));

    assertThat(result.isSettled()).isTrue();
    assertThat(result.loss()).isCloseTo(0.03734, within(halfWidth(result, Measure.LOSS)));
  }

  /** The true values are from long runs of an independent simulator. */
  @ParameterizedTest
  @CsvSource({"big-ward-queue, 2, 508.0, 2.2", "slow-ward, 3, 124.5, 0.6"})
  void aRareQueueForBedsIsCounted(String name, int seed, double wip, double doubt) {
    Performance result = simulate(name, Settings.defaults().withSeed(seed));

    assertThat(result.isSettled()).isTrue();
    assertThat(result.wip())
        .isCloseTo(wip, within(Math.hypot(doubt, halfWidth(result, Measure.WIP))));
    assertThat(halfWidth(result, Measure.WIP)).isLessThanOrEqualTo(0.01 * result.wip());
  }

  @Test
  void intervalsAllowForALognormalTail() {
    int held = 0;
    for (int seed = 1; seed <= 20; seed++) {
      Performance result =
          simulate("heavy-tail", Settings.defaults().withSeed(seed).with("precision", 0.02));
      // By Pollaczek and Khinchine: 0.5 + 0.25 × (1 + 10) / (2 × 0.5).
      held += Math.abs(result.wip() - 3.25) <= halfWidth(result, Measure.WIP) ? 1 : 0;
    }

    assertThat(held).isGreaterThanOrEqualTo(18);
  }

  @Test
  void intervalsAllowForARepairThatWasNeverSeen() {
    Network network =
        Network.of(station("a", 2, 30).arrivalRate(1).breakdowns(new Breakdowns(5e6, 5e4)).build());
    Performance result =
        new Simulation(Settings.defaults().with("departures", 50_000)).evaluate(network);

    assertThat(result.loss())
        .isCloseTo(new Exact().evaluate(network).loss(), within(halfWidth(result, Measure.LOSS)));
  }

  @Test
  void constantTimesKeepThePhaseOfAnEmptyStart() {
    // b's servers start 2 apart and stay so, which leaves a with 4.8 jobs.
    assertThat(simulate("tie", Settings.defaults()).wip()).isCloseTo(6.8, within(0.005));
  }

  @Property(seed = "1", tries = 60)
  void theEnginesAgreeOnTies(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double gap = random.nextInt(4);
    int size = random.nextInt(2, 5);
    List<Station> stations = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Station.Builder station = station("s" + i, 1.0 / random.nextInt(1, 8), random.nextInt(3));
      if (i == 0) {
        station = gap == 0 ? station.saturated(true) : station.arrivalRate(1 / gap).arrivalScv(0);
      }
      stations.add(station.scv(0).servers(random.nextInt(1, 4)).build());
    }
    Network line = Network.of(stations);

    Tally recursion = measured(new LineEngine(line, line.design(), 1), size);
    Tally events = measured(new EventEngine(line, line.design(), new BitSet(), 1), size);

    for (int i = gap > 0 ? 0 : 1; i < size; i++) {
      for (int sum : new int[] {Tally.BUSY, Tally.BLOCKED, Tally.WAITING, Tally.FULL}) {
        assertThat(recursion.perTime(i, sum))
            .as("sum %s at station %s of %s", sum, i, line)
            .isCloseTo(events.perTime(i, sum), within(0.005));
      }
    }
  }

  private static Tally measured(Engine engine, int stations) {
    engine.run(new Tally(stations), 500, Long.MAX_VALUE);
    Tally tally = new Tally(stations);
    engine.run(tally, 5040, Long.MAX_VALUE);
    return tally;
  }

  @Test
  void idleServersTakeNeitherServicesNorMemory() {
    Network ample = Reference.study("ample-servers").network();
    Design fewer = ample.design();
    fewer.setServers(2, 50);
    // Thirty-two departures for each server would be ten times this limit.
    Simulation limited = new Simulation(new Simulation.Plan(1, 1, 0.01, 0, false, 2_000_000));
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Performance expected = limited.evaluate(ample.with(fewer));

    long before = thread.getCurrentThreadAllocatedBytes();
    Performance result = limited.evaluate(ample);

    assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan(5_000_000);
    assertThat(result.warnings()).isEmpty();
    assertThat(result.wip()).isCloseTo(expected.wip(), within(halfWidth(expected, Measure.WIP)));
  }

  @Test
  void aHugeBufferThatFillsSlowlyIsFoundFull() {
    Network network = Network.of(station("a", 1, 200_000).arrivalRate(1.02).build());
    Performance result = new Simulation(Settings.defaults()).evaluate(network);

    assertThat(result.isSettled()).isTrue();
    assertThat(result.throughput()).isBetween(0.998, 1.0);
    // An overloaded M/M/1/K has 1 / (1.02 − 1) places free.
    assertThat(result.wip()).isCloseTo(200_001 - 50, within(halfWidth(result, Measure.WIP)));
  }

  @Test
  void aBufferThatIsStillFillingHasNotSettled() {
    Simulation limited = new Simulation(new Simulation.Plan(1, 1, 0.002, 0, false, 30_000));
    Performance result = limited.evaluate(Reference.study("filling-buffer").network());

    assertThat(result.isSettled()).isFalse();
    assertThat(result.warnings()).singleElement().asString().contains("'a' is still filling");
    assertThat(result.throughput()).isLessThanOrEqualTo(1);
  }

  @Property(seed = "2", tries = 60)
  void noEstimateExceedsACapacity(@ForAll long seed) {
    Network small = SmallNetworks.random(seed, true);
    Design design = small.design();
    for (int i = 0; i < small.size(); i++) {
      design.setBuffer(i, new SplittableRandom(seed + i).nextBoolean() ? 100_000 : 1);
    }
    Workspace workspace = Simulation.replication(small, seed, 0, 300);
    workspace.evaluate(design);

    for (int i = 0; i < small.size(); i++) {
      double up = small.station(i).breakdowns().map(Breakdowns::availability).orElse(1.0);
      assertThat(workspace.throughput(i))
          .isLessThanOrEqualTo(design.servers(i) * design.serviceRate(i) * up * (1 + 1e-9));
    }
  }

  /** The quantiles are those of printed tables. */
  @ParameterizedTest
  @CsvSource({"2, 12.706", "4, 3.182", "9, 2.306", "16, 2.131"})
  void studentsQuantileFitsTheNumberOfRuns(int runs, double quantile) {
    double[] values = new double[runs];
    values[0] = runs;

    // Their mean is 1, and so is its standard error.
    assertThat(new Observations(values).halfWidth()).isCloseTo(quantile, within(0.001));
  }
}
