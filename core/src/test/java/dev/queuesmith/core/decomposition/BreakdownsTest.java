package dev.queuesmith.core.decomposition;

import static dev.queuesmith.core.decomposition.Networks.decompose;
import static dev.queuesmith.core.decomposition.Networks.station;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.queuesmith.core.Reference;
import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.exact.Exact;
import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BreakdownsTest {
  private static Station.Builder machine(String id, double downShare, double repair) {
    return station(id, 1).breakdowns(new Breakdowns(repair / downShare, repair));
  }

  @Test
  void aFewPlacesDoNothingAgainstRepairsOfMinutes() {
    Performance found =
        new Decomposition().evaluate(Reference.study("seconds-and-minutes").network());
    assertThat(found.throughput()).isCloseTo(0.1228, withinPercentage(0.5));
    assertThat(found.warnings()).isEmpty();
  }

  @Property(seed = "6", tries = 100)
  void twoSteadyMachinesAreTheContinuousLine(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double up = random.nextDouble(0.01, 0.2);
    double down = random.nextDouble(0.01, 0.2);
    double upRate = 1 / random.nextDouble(50, 500);
    double downRate = 1 / random.nextDouble(50, 500);
    int places = random.nextInt(1000);
    double exponent =
        upRate
            * downRate
            * (down - up)
            * places
            * (1 / (up * upRate + down * downRate) + 1 / (upRate + downRate));
    double growth = down * Math.exp(exponent);
    double efficiency = (growth - up) / ((1 + down) * growth - up * (1 + up));

    Performance found =
        decompose(
            machine("a", up, 1 / upRate).scv(0).saturated(true),
            machine("b", down, 1 / downRate).scv(0).buffer(places));

    assertThat(found.throughput()).isCloseTo(efficiency, withinPercentage(0.1));
  }

  @Test
  void followsTheExactChainAsRepairsGrowFromShortToLong() {
    double before = 1;
    for (double repair = 0.01; repair < 2000; repair *= 2) {
      Network line =
          Networks.of(
              machine("a", 0.1, repair).saturated(true),
              machine("b", 0.15, repair).buffer(4),
              machine("c", 0.05, repair).buffer(2));
      double found = new Decomposition().evaluate(line).throughput();
      assertThat(found)
          .as("repairs of %s", repair)
          .isCloseTo(new Exact().evaluate(line).throughput(), withinPercentage(2.5))
          .isBetween(0.97 * Math.min(before, 0.68), before + 1e-3);
      before = found;
    }
  }

  @Test
  void failuresThatHardlyEverComeChangeNothing() {
    Station.Builder first = station("a", 0.5).servers(2).scv(0.5).buffer(3).arrivalRate(0.9);
    Station.Builder last = station("c", 1.2).scv(2).buffer(1);
    Performance reliable = decompose(first, station("b", 1).buffer(2), last);
    for (double repair : new double[] {0.1, 10, 1000}) {
      Performance found = decompose(first, machine("b", 1e-8, repair).buffer(2), last);
      assertThat(found.throughput()).isCloseTo(reliable.throughput(), withinPercentage(0.01));
      assertThat(found.wip()).isCloseTo(reliable.wip(), withinPercentage(0.05));
    }
  }

  @Test
  void aLossSystemFollowsErlangWhateverTheRepairs() {
    // The load is 2.5 × 1.2, and Erlang B for 2 servers and a load of 3 is 4.5 / 8.5.
    assertThat(decompose(machine("a", 0.2, 100).servers(2).arrivalRate(2.5)).loss())
        .isCloseTo(4.5 / 8.5, within(1e-6));
  }

  @Test
  void outagesPassThroughSplitsAndMerges() {
    Network split =
        Networks.of(
            station("a", 1).saturated(true).next("b", 0.6).next("c", 0.4),
            machine("b", 0.2, 80).buffer(3),
            machine("c", 0.2, 40).scrap(0.1).buffer(2));
    Network merge =
        Networks.of(
            machine("a", 0.2, 80).saturated(true).next("c", 1),
            machine("b", 0.1, 40).arrivalRate(0.5).buffer(2).next("c", 1),
            machine("c", 0.2, 60).serviceRate(1.6).buffer(3));
    for (Network network : List.of(split, merge)) {
      Performance found = new Decomposition().evaluate(network);
      Performance exact = new Exact().evaluate(network);
      assertThat(found.throughput()).isCloseTo(exact.throughput(), withinPercentage(3));
      assertThat(found.wip()).isCloseTo(exact.wip(), withinPercentage(8));
    }
  }
}
