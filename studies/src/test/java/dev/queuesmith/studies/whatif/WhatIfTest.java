package dev.queuesmith.studies.whatif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.exact.Exact;
import dev.queuesmith.core.io.StudyFiles;
import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class WhatIfTest {
  private static Network line(SplittableRandom random) {
    List<Station> stations = new ArrayList<>();
    boolean saturated = random.nextBoolean();
    for (int i = 0; i < 3; i++) {
      Station.Builder station =
          Station.builder("s" + i).serviceRate(random.nextDouble(1, 1.5)).buffer(random.nextInt(6));
      if (i == 0) {
        station
            .saturated(saturated)
            .arrivalRate(saturated ? 0 : 0.9)
            .next("s1", 0.7)
            .next("s2", 0.3);
      } else if (random.nextBoolean()) {
        double repair = Math.pow(50, random.nextDouble());
        station.breakdowns(new Breakdowns(10 * repair, repair));
      }
      stations.add((i == 1 ? station.next("s2", 1) : station).build());
    }
    return Network.of(stations);
  }

  @Test
  void simulatedDifferencesAgreeWithExactChainsWithinTheirIntervals() {
    int all = 0;
    int inside = 0;
    for (int seed = 0; seed < 6; seed++) {
      Network network = line(new SplittableRandom(seed));
      Performance present = new Exact().evaluate(network);
      WhatIf whatIf =
          new WhatIf()
              .evaluator("simulation")
              .settings(Settings.defaults().withSeed(seed).with("departures", 150_000));
      for (Effect effect : whatIf.compare(Study.of(network)).effects()) {
        Performance truth = new Exact().evaluate(effect.change().network());
        for (double miss :
            List.of(
                miss(effect.throughput(), truth.throughput() - present.throughput()),
                miss(effect.wip(), truth.wip() - present.wip()))) {
          assertThat(miss).as(effect.change().name()).isLessThan(2.5);
          all++;
          inside += miss <= 1 ? 1 : 0;
        }
      }
    }
    assertThat(inside).isGreaterThanOrEqualTo((int) (0.9 * all));
  }

  private static double miss(Effect.Difference found, double truth) {
    return Math.abs(found.value() - truth) / found.halfWidth();
  }

  @Test
  void aDifferenceIsKnownMoreCloselyThanEitherFigure() {
    Comparison result =
        new WhatIf()
            .evaluator("simulation")
            .settings(Settings.defaults().with("departures", 100_000))
            .compare(
                parse(
                    "[{id: a, saturated: true, serviceRate: 1}, {id: b, serviceRate: 1, buffer: 8}]"));

    Effect places =
        result.effects().stream()
            .filter(effect -> effect.change().name().equals("b: 2 more places"))
            .findAny()
            .orElseThrow();

    // Two equal exponential stations with N places between them pass (N + 2) / (N + 3).
    assertThat(places.throughput().value()).isCloseTo(12.0 / 13 - 10.0 / 11, within(0.002));
    assertThat(places.throughput().halfWidth())
        .isLessThan(result.present().halfWidth(Measure.THROUGHPUT).orElseThrow() / 2);
  }

  @Test
  void theStationThatLimitsTheOutputNeedNotBeTheBusiest() {
    // The first is busiest, but has a long queue to draw on. The next two hold each other up.
    Comparison result =
        new WhatIf()
            .compare(
                parse(
                    "[{id: a, saturated: true, serviceRate: 0.9}, {id: b, serviceRate: 1, buffer: 40}, {id: c, serviceRate: 1.2}]"));

    assertThat(result.present().bottleneck().id()).isEqualTo("a");
    assertThat(result.limits()).containsExactly("b");
  }

  @Test
  void whereAllArrivalsGetThroughChangesRankByTheTimeThatTheySave() {
    Comparison result =
        new WhatIf()
            .compare(parse("[{id: a, arrivalRate: 0.9, serviceRate: 1, buffer: unlimited}]"));

    // M/M/1 at a load of 0.9 waits 9, and M/M/2 waits 0.2539.
    assertThat(result.limits()).isEmpty();
    assertThat(result.effects().get(0).change().name()).isEqualTo("a: one more server");
    assertThat(result.effects().get(0).waitingTime().value()).isCloseTo(0.2539 - 9, within(1e-3));
  }

  @Test
  void theBestBuyNeedNotGainMost() {
    Comparison result =
        new WhatIf()
            .compare(
                parse(
                    "[{id: a, arrivalRate: 1, serviceRate: 1, prices: {server: 100, buffer: 1}}]"));

    // M/M/1/1 passes 1/2, with one more place 2/3, and with one more server 4/5.
    assertThat(result.effects().get(0).throughput().value()).isCloseTo(0.3, within(1e-9));
    assertThat(result.bestBuys())
        .extracting(effect -> effect.change().name())
        .containsExactly("a: one more place", "a: one more server");
    assertThat(result.bestBuys().get(0).gainPerCost().orElseThrow())
        .isCloseTo(1.0 / 6, within(1e-9));
  }

  @Test
  void aScenarioThatOverloadsAQueueSaysSo() {
    Comparison result =
        new WhatIf()
            .compare(
                parse(
                    "[{id: a, arrivalRate: 0.5, serviceRate: 1, buffer: unlimited}]\nscenarios: [{name: rush, stations: {a: {arrivalRate: 2}}}]"));

    assertThat(result.effects())
        .singleElement()
        .matches(effect -> Double.isInfinite(effect.wip().value()));
    assertThat(result.warnings()).singleElement().asString().contains("'rush'", "without end");
  }

  @Test
  void anInterruptKeepsTheChangesSoFar() {
    Comparison result =
        new WhatIf()
            .progress(
                (stage, done, total) -> {
                  if (done == 2) {
                    Thread.currentThread().interrupt();
                  }
                })
            .compare(Study.of(line(new SplittableRandom(1))));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.effects()).hasSize(2);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("interrupt"));
  }

  private static Study parse(String stations) {
    return StudyFiles.parse("stations: " + stations, "test");
  }
}
