package dev.queuesmith.core.decomposition;

import static dev.queuesmith.core.decomposition.Networks.station;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.simulation.Simulation;
import dev.queuesmith.core.study.StationMeasure;
import org.junit.jupiter.api.Test;

class DelaysAndWaitsTest {
  private static Station.Builder delay(double arrivalRate) {
    return station("delay", 0.1).servers(Station.UNLIMITED).arrivalRate(arrivalRate);
  }

  private static Workspace figures(Station.Builder... stations) {
    Network network = Networks.of(stations);
    Workspace workspace = new Decomposition().compile(network);
    workspace.evaluate(network.design());
    return workspace;
  }

  @Test
  void aPureDelayHoldsTheQueueThatTheNextStationHasNoRoomFor() {
    // An M/M/1 queue at a load of 0.8 has 4 jobs, of which 0.8⁴ / 0.2 are beyond the third.
    Workspace found = figures(delay(0.8).scv(3).waitTarget(1), station("b", 1).buffer(2));
    double beyond = Math.pow(0.8, 4) / 0.2;
    assertThat(found.throughput()).isCloseTo(0.8, within(1e-9));
    assertThat(found.wip(0)).isCloseTo(8 + beyond, within(1e-6));
    assertThat(found.wip(1)).isCloseTo(4 - beyond, within(1e-6));
    assertThat(found.figure(1, StationMeasure.WAITING_TIME)).isCloseTo(4, within(1e-6));
    assertThat(found.busy(0) + found.fullProbability(0)).isZero();
    assertThat(found.figure(0, StationMeasure.SERVICE_LEVEL)).isOne();
  }

  @Test
  void workPilesUpInADelayBeforeAnOverloadedStation() {
    Workspace found = figures(delay(2), station("b", 1).buffer(2));
    assertThat(found.isSettled()).isTrue();
    assertThat(found.throughput()).isCloseTo(1, within(1e-5));
    assertThat(found.wip(0)).isInfinite();
    assertThat(found.loss()).isCloseTo(0.5, within(1e-5));
  }

  @Test
  void aDelayInAPlantFollowsSimulation() {
    Workspace found =
        figures(
            station("a", 1)
                .scv(0.5)
                .buffer(2)
                .arrivalRate(0.8)
                .breakdowns(new Breakdowns(50, 5))
                .next("delay", 1),
            delay(0).scv(0).next("c", 0.7),
            station("b", 1).arrivalRate(0.3).next("c", 1),
            station("c", 1.2).buffer(3).breakdowns(new Breakdowns(100, 8)));
    Workspace truth = Simulation.replication(found.network(), 1, 2_000, 200_000);
    truth.evaluate(found.network().design());
    assertThat(found.throughput()).isCloseTo(truth.throughput(), withinPercentage(3));
    assertThat(found.wip()).isCloseTo(truth.wip(), withinPercentage(10));
  }

  @Test
  void serversBeyondNeedHoldTheJobsThatAreBlocked() {
    Station.Builder pool = station("a", 1).servers(50_000).arrivalRate(2);
    assertThat(figures(pool).wip()).isCloseTo(2, within(1e-9));
    assertThat(figures(pool).busy(0)).isCloseTo(2 / 50_000.0, within(1e-12));

    Workspace held = figures(pool, station("b", 1));
    assertThat(held.throughput()).isCloseTo(1, within(1e-3));
    assertThat(held.blocked(0)).isCloseTo(1, within(1e-3));
  }

  @Test
  void theServiceLevelIsErlangsWhereThatIsExactAndElseLeftOut() {
    // In M/M/1 a job is late with the chance load × exp((load - 1) × target).
    Station.Builder desk = station("a", 1).arrivalRate(0.5).buffer(Station.UNLIMITED).waitTarget(2);
    assertThat(figures(desk).figure(0, StationMeasure.SERVICE_LEVEL))
        .isCloseTo(1 - 0.5 * Math.exp(-1), within(1e-12));
    assertThat(figures(desk, station("b", 2)).figure(0, StationMeasure.SERVICE_LEVEL)).isNaN();
    assertThat(figures(desk.scv(2)).figure(0, StationMeasure.SERVICE_LEVEL)).isNaN();
  }

  @Test
  void jobsGiveUpAtALoneStation() {
    // With a patience as long as the service, the jobs present are Poisson with the load as mean.
    Workspace found = figures(station("a", 1).arrivalRate(2).buffer(Station.UNLIMITED).patience(1));
    double served = 1 - Math.exp(-2);
    assertThat(found.wip()).isCloseTo(2, within(1e-9));
    assertThat(found.throughput()).isCloseTo(served, within(1e-9));
    assertThat(found.loss()).isCloseTo(1 - served / 2, within(1e-9));
    assertThat(found.figure(0, StationMeasure.ABANDONED)).isCloseTo(found.loss(), within(1e-9));
  }

  @Test
  void refusesPatienceElsewhere() {
    assertThatThrownBy(
            () -> figures(station("a", 1).arrivalRate(1), station("b", 1).buffer(2).patience(1)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("'b'", "patience", "simulation");
  }
}
