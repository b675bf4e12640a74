package dev.queuesmith.core.decomposition;

import static dev.queuesmith.core.decomposition.Networks.station;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Distribution;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.simulation.Simulation;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DecompositionTest {
  private static final Network PLANT =
      Networks.of(
          station("cut", 0.8)
              .servers(2)
              .buffer(3)
              .arrivalRate(1)
              .arrivalScv(0.5)
              .next("mill", 0.6)
              .next("turn", 0.4),
          station("mill", 1.1).scv(0.3).buffer(2).breakdowns(new Breakdowns(40, 3)).next("test", 1),
          station("turn", 0.3).servers(3).scv(2).buffer(1).arrivalRate(0.1).next("test", 0.9),
          station("test", 1.6).buffer(2).next("cut", 0.15));

  private static Design randomDesign(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Design design = PLANT.design();
    for (int i = 0; i < PLANT.size(); i++) {
      design.setServers(i, random.nextInt(1, 5));
      design.setBuffer(i, random.nextInt(8));
    }
    return design;
  }

  private static double throughput(Design design) {
    return new Decomposition().evaluate(PLANT.with(design)).throughput();
  }

  @Test
  void followsSimulationOnAPlant() {
    Workspace truth = Simulation.replication(PLANT, 1, 5_000, 200_000);
    truth.evaluate(PLANT.design());
    Performance found = new Decomposition().evaluate(PLANT);
    assertThat(found.warnings()).singleElement().asString().contains("split and meet again");
    assertThat(found.throughput()).isCloseTo(truth.throughput(), withinPercentage(3));
    assertThat(found.wip()).isCloseTo(truth.wip(), withinPercentage(6));
  }

  @Property(seed = "4", tries = 100)
  void figuresDependOnTheDesignAlone(@ForAll long earlier, @ForAll long seed) {
    Workspace workspace = new Decomposition().compile(PLANT);
    workspace.evaluate(randomDesign(earlier));
    workspace.evaluate(randomDesign(seed));
    assertThat(workspace.performance().stations())
        .isEqualTo(new Decomposition().evaluate(PLANT.with(randomDesign(seed))).stations());
  }

  @Property(seed = "5", tries = 100)
  void theUnitOfTimeDoesNotMatter(@ForAll long seed) {
    double unit = Math.pow(10, new SplittableRandom(seed).nextDouble(-9, 9));
    assertThat(new Decomposition().evaluate(line(unit)).throughput() / unit)
        .isCloseTo(new Decomposition().evaluate(line(1)).throughput(), within(1e-6));
  }

  @Test
  void throughputRisesSmoothlyWithARate() {
    Design design = PLANT.design();
    double before = 0;
    double lastGain = Double.NaN;
    for (int step = 0; step < 200; step++) {
      design.setServiceRate(1, 0.5 + step * 0.005);
      double now = throughput(design);
      assertThat(now).isGreaterThan(before);
      if (step > 1) {
        assertThat(now - before).isCloseTo(lastGain, withinPercentage(20));
      }
      lastGain = now - before;
      before = now;
    }
  }

  @Test
  void everyPlaceAndServerOfALineHelps() {
    Network line = line(1);
    Workspace workspace = new Decomposition().compile(line);
    for (int i = 0; i < 2 * line.size(); i++) {
      Design design = line.design();
      double before = 0;
      for (int more = 0; more < 4; more++) {
        if (i < line.size()) {
          design.setBuffer(i, more);
        } else {
          design.setServers(i - line.size(), 1 + more);
        }
        workspace.evaluate(design);
        assertThat(workspace.throughput()).as("%s", design).isGreaterThan(before);
        before = workspace.throughput();
      }
    }
  }

  @Test
  void aShareOfZeroLeavesAStationEmpty() {
    Design design = PLANT.design();
    design.setShare(0, 0);
    design.setShare(1, 1);
    Workspace workspace = new Decomposition().compile(PLANT);
    workspace.evaluate(design);
    assertThat(workspace.warnings()).isEmpty();
    assertThat(workspace.throughput(1)).isZero();
    assertThat(workspace.wip(1)).isZero();
    assertThat(workspace.throughput()).isCloseTo(1.1 * (1 - workspace.loss()), within(1e-6));
  }

  @Test
  void anOverloadedUnlimitedBufferGrowsWithoutEnd() {
    Network network =
        Networks.of(
            station("a", 3).saturated(true),
            station("b", 1).servers(2).buffer(Station.UNLIMITED),
            station("c", 5).buffer(Station.UNLIMITED));
    Performance found = new Decomposition().evaluate(network);
    assertThat(found.throughput()).isCloseTo(2, within(1e-9));
    assertThat(found.stations().get(0).wip()).isEqualTo(1);
    assertThat(found.stations().get(1).wip()).isInfinite();
    assertThat(found.stations().get(2).wip()).isFinite();
  }

  @Test
  void aMillionPlacesFillUpBeforeABottleneck() {
    Network network =
        Networks.of(
            station("a", 3).arrivalRate(2).buffer(1_000_000), station("b", 1).buffer(1_000_000));
    Performance found = new Decomposition().evaluate(network);
    assertThat(found.warnings()).isEmpty();
    assertThat(found.loss()).isCloseTo(0.5, within(1e-6));
    assertThat(found.wip()).isCloseTo(2e6, within(20.0));
  }

  @Test
  void warnsThatItUsesTwoMomentsOfANamedDistribution() {
    Station.Builder station = station("a", 1).arrivalRate(1).buffer(2).scv(3);
    assertThat(new Decomposition().evaluate(Networks.of(station)).warnings()).isEmpty();
    station.distribution(Distribution.LOGNORMAL);
    assertThat(new Decomposition().evaluate(Networks.of(station)).warnings())
        .singleElement()
        .asString()
        .contains("'a'", "lognormal", "mean and scv");
  }

  @Test
  void warnsWhenReworkJamsAStation() {
    Network network =
        Networks.of(
            station("a", 0.1).arrivalRate(0.1).next("b", 1),
            station("b", 100).servers(50).arrivalRate(100).next("a", 0.5));
    assertThat(new Decomposition().evaluate(network).warnings())
        .anyMatch(warning -> warning.contains("jams station 'a'"));
  }

  @Test
  void warnsWhereItsErrorHasNotBeenMeasured() {
    Breakdowns usual = new Breakdowns(9, 1);
    assertThat(warnings(station("a", 1).scv(5).servers(6).breakdowns(usual))).isEmpty();
    assertThat(warnings(station("a", 1).scv(6)))
        .singleElement()
        .asString()
        .contains("'a'", "scv above 5");
    assertThat(warnings(station("a", 1).arrivalScv(4)))
        .singleElement()
        .asString()
        .contains("arrivalScv");
    assertThat(warnings(station("a", 1).servers(7).breakdowns(usual)))
        .singleElement()
        .asString()
        .contains("6 servers");
    assertThat(warnings(station("a", 1).breakdowns(new Breakdowns(1, 1))))
        .singleElement()
        .asString()
        .contains("availability");
  }

  private static List<String> warnings(Station.Builder station) {
    return new Decomposition().evaluate(Networks.of(station.arrivalRate(1))).warnings();
  }

  @Test
  void allocatesNothingForADesign() {
    Workspace workspace = new Decomposition().compile(PLANT);
    Design[] designs = {randomDesign(1), randomDesign(2), randomDesign(3)};
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = 0;
    for (int round = 0; round < 2; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 600; i++) {
        workspace.evaluate(designs[i % designs.length]);
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(allocated).as("bytes for 600 designs").isLessThan(600 * 16);
  }

  private static Network line(double unit) {
    return Networks.of(
        station("a", 1.3 * unit).scv(0.5).buffer(2).arrivalRate(unit),
        station("b", 0.6 * unit).scv(2).servers(2).buffer(1),
        station("c", 1.2 * unit).scv(0.25));
  }
}
