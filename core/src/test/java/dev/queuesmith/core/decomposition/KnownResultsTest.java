package dev.queuesmith.core.decomposition;

import static dev.queuesmith.core.decomposition.Networks.decompose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.queuesmith.core.Reference;
import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.exact.Exact;
import dev.queuesmith.core.jackson.Jackson;
import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.simulation.Simulation;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The cases in which the decomposition is exact, or nearly so. */
class KnownResultsTest {
  private static void assertSameAsExact(Station.Builder... stations) {
    Network network = Networks.of(stations);
    Performance found = new Decomposition().evaluate(network);
    Performance exact = new Exact().evaluate(network);
    assertThat(found.throughput()).isCloseTo(exact.throughput(), withinPercentage(1e-4));
    assertThat(found.wip()).isCloseTo(exact.wip(), withinPercentage(1e-4));
    assertThat(found.totalFullProbability()).isCloseTo(exact.totalFullProbability(), within(1e-6));
  }

  @Property(seed = "1", tries = 60)
  void oneExponentialStationIsExact(
      @ForAll @IntRange(min = 1, max = 30) int servers,
      @ForAll @IntRange(max = 20) int buffer,
      @ForAll @DoubleRange(min = 0.05, max = 4) double load) {
    assertSameAsExact(
        Networks.station("a", 1).servers(servers).buffer(buffer).arrivalRate(load * servers));
  }

  @Property(seed = "2", tries = 60)
  void twoExponentialStationsInASaturatedLineAreExact(
      @ForAll @IntRange(min = 1, max = 8) int first,
      @ForAll @IntRange(min = 1, max = 8) int second,
      @ForAll @IntRange(max = 6) int buffer,
      @ForAll @DoubleRange(min = 0.2, max = 5) double rate) {
    assertSameAsExact(
        Networks.station("a", 1).servers(first).saturated(true),
        Networks.station("b", rate).servers(second).buffer(buffer));
  }

  @Property(seed = "3", tries = 30)
  void saturatedExponentialStationsThatMergeAreExact(
      @ForAll @IntRange(min = 1, max = 3) int servers,
      @ForAll @IntRange(max = 3) int buffer,
      @ForAll @DoubleRange(min = 0.2, max = 5) double rate) {
    assertSameAsExact(
        Networks.station("a", 1).servers(servers).saturated(true).next("d", 1),
        Networks.station("b", rate).servers(2).saturated(true).next("d", 1),
        Networks.station("c", 0.4).saturated(true).next("d", 1),
        Networks.station("d", 2).servers(2).buffer(buffer));
  }

  @Test
  void aLossSystemFollowsErlangWhateverTheService() {
    // Erlang B for 2 servers and a load of 3 is 4.5 / 8.5.
    for (double scv : new double[] {0, 0.5, 7}) {
      assertThat(decompose(Networks.station("a", 1).servers(2).scv(scv).arrivalRate(3)).loss())
          .isCloseTo(4.5 / 8.5, within(1e-12));
    }
  }

  @Test
  void anUnlimitedSingleServerFollowsPollaczekAndKhinchine() {
    Station.Builder station = Networks.station("a", 1).buffer(Station.UNLIMITED).arrivalRate(0.8);
    assertThat(decompose(station.scv(3)).wip()).isCloseTo(0.8 + 0.64 * 4 / 0.4, within(1e-9));
  }

  @Test
  void repairsLengthenTheService() {
    // A service of 1 meets Poisson(1/9) repairs of mean 1: mean 10/9, second moment 100/81 + 2/9.
    Station.Builder station = Networks.station("a", 1).scv(0).breakdowns(new Breakdowns(9, 1));
    double load = 0.5 * 10 / 9;
    double queue = 0.25 * (100.0 / 81 + 2.0 / 9) / (2 * (1 - load));
    assertThat(decompose(station.buffer(Station.UNLIMITED).arrivalRate(0.5)).wip())
        .isCloseTo(load + queue, within(1e-9));
  }

  @Test
  void evenArrivalsAreLostLessOften() {
    // In D/M/1/1 an arrival is lost if the last service outlasts the interval.
    assertThat(decompose(Networks.station("a", 1).arrivalRate(1).arrivalScv(0)).loss())
        .isCloseTo(Math.exp(-1), within(0.01));
  }

  @Test
  void aPacedJobTakesASteadyServerForWholeIntervals() {
    Network overload = Reference.study("paced-overload").network();
    assertThat(new Decomposition().evaluate(overload).throughput()).isCloseTo(0.6, within(1e-6));
    // The service, the servers, and the flow: each server takes one of every ceil(service) jobs.
    for (double[] row :
        new double[][] {{0.9, 1, 1}, {1, 1, 1}, {2.1, 1, 1 / 3.0}, {3.5, 3, 0.75}}) {
      Station.Builder station = Networks.station("a", 1 / row[0]).servers((int) row[1]).scv(0);
      assertThat(decompose(station.arrivalRate(1).arrivalScv(0)).throughput())
          .isCloseTo(row[2], withinPercentage(1));
    }
  }

  @Test
  void burstsAtAnEvenServerWithoutABufferFollowSimulation() {
    Station.Builder station = Networks.station("a", 1.5).scv(0.2).arrivalRate(1).arrivalScv(3);
    Workspace truth = Simulation.replication(Networks.of(station), 1, 100, 50_000);
    truth.evaluate(truth.network().design());
    assertThat(decompose(station).throughput()).isCloseTo(truth.throughput(), withinPercentage(8));
  }

  @Test
  void aStationThatRepeatsItsOwnWorkNeverBlocksItself() {
    // The stay is exponential with rate 1, so this is M/M/1/1 at a load of 1.
    Performance found = decompose(Networks.station("a", 2).arrivalRate(1).next("a", 0.5));
    assertThat(found.throughput()).isCloseTo(0.5, within(1e-12));
    assertThat(found.stations().get(0).throughput()).isCloseTo(1, within(1e-12));
    assertThat(found.stations().get(0).blocked()).isZero();
  }

  @Test
  void aJacksonNetworkIsExact() {
    Network network =
        Networks.of(
            unlimited("a", 3).arrivalRate(1).next("b", 0.6).next("c", 0.4),
            unlimited("b", 0.5).servers(3).next("c", 0.7).next("b", 0.1),
            unlimited("c", 1.2).servers(2).arrivalRate(0.3).next("a", 0.25));
    Performance found = new Decomposition().evaluate(network);
    assertThat(found.throughput()).isCloseTo(1.3, within(1e-6));
    assertThat(found.wip()).isCloseTo(new Jackson().evaluate(network).wip(), within(1e-5));
  }

  @Test
  void constantTimesRunAtThePaceOfTheSlowest() {
    Performance found =
        decompose(
            Networks.station("a", 2).scv(0).saturated(true),
            Networks.station("b", 1).scv(0).buffer(1),
            Networks.station("c", 1.5).scv(0));
    assertThat(found.throughput()).isCloseTo(1, withinPercentage(1));
  }

  private static Station.Builder unlimited(String id, double rate) {
    return Networks.station(id, rate).buffer(Station.UNLIMITED);
  }

  @Test
  void workThatPilesUpIsLost() {
    Performance result = new Decomposition().evaluate(Reference.study("overload").network());

    assertThat(result.loss()).isCloseTo(1 - 14 / 646.0 / 0.024633333333333337, within(1e-9));
  }
}
