package dev.queuesmith.studies.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.io.StudyFiles;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.simulation.Simulation;
import dev.queuesmith.core.study.StationMeasure;
import dev.queuesmith.core.study.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each answer must hold in a long fresh run, and fail with one server or a tenth of the places
 * fewer.
 */
class WaitingStudiesTest {
  private static final Simulation TRUTH =
      new Simulation(Settings.defaults().withSeed(991).with("departures", 2_000_000));

  private static Network optimize(String yaml, double effort) {
    Recommendation best =
        new Optimizer().effort(effort).optimize(StudyFiles.parse(yaml, "test")).chosen();
    assertThat(best.isConfirmed()).isTrue();
    return best.network();
  }

  private static Network withOneServerFewer(Network network, int station) {
    Design design = network.design();
    design.setServers(station, design.servers(station) - 1);
    return network.with(design);
  }

  private static boolean answersInTime(Network network) {
    Performance result = TRUTH.evaluate(network);
    return result.figure(0, StationMeasure.SERVICE_LEVEL).orElseThrow() >= 0.8
        && result.figure(0, StationMeasure.ABANDONED).orElseThrow() <= 0.03;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scv: 1",
        "distribution: lognormal, scv: 1.5, arrivalProfile: {period: 8 h, weights: [1, 3, 2]}"
      })
  void theFewestAgentsForAServiceLevelAndAShareThatGivesUp(String more) {
    Network best =
        optimize(
            """
            timeUnit: minute
            stations:
              - {id: agents, arrivalRate: 300/h, meanServiceTime: 3, patience: 2, waitTarget: 20 s, buffer: unlimited, MORE,
                 subjectTo: {serviceLevel: {min: 80%}, abandoned: {max: 3%}}}
            optimize: {vary: {servers: {min: 1, max: 60}}, minimize: totalServers}
            """
                .replace("MORE", more),
            0.05);

    assertThat(answersInTime(best)).isTrue();
    assertThat(answersInTime(withOneServerFewer(best, 0))).isFalse();
  }

  private static boolean findsBedsInTime(Network network) {
    Performance result = TRUTH.evaluate(network);
    return result.figure(0, StationMeasure.WAITING_TIME).orElseThrow() <= 0.05
        && result.figure(1, StationMeasure.WAITING_TIME).orElseThrow() <= 0.25;
  }

  @Test
  void theFewestBedsForAWaitAtEachWard() {
    Network best =
        optimize(
            """
            timeUnit: day
            stations:
              - {id: acute, arrivalRate: 12, meanServiceTime: 1, distribution: lognormal, scv: 0.8, buffer: unlimited,
                 next: {medical: 50%}, subjectTo: {waitingTime: {max: 0.05}}}
              - {id: medical, meanServiceTime: 6, distribution: lognormal, scv: 1.4, next: {home: 10%},
                 subjectTo: {waitingTime: {max: 6 h}}}
              - {id: home, meanServiceTime: 14, servers: unlimited, next: acute}
            optimize: {vary: {servers: {min: 5, max: 90}}, minimize: totalServers}
            """,
            0.1);

    assertThat(findsBedsInTime(best)).isTrue();
    assertThat(findsBedsInTime(withOneServerFewer(best, 0))).isFalse();
    assertThat(findsBedsInTime(withOneServerFewer(best, 1))).isFalse();
  }

  @Test
  void theFewestPlacesForGoodOutput() {
    Network best =
        optimize(
            """
            timeUnit: hour
            stations:
              - {id: turn, saturated: true, meanServiceTime: 30 s, scv: 0, meanTimeToFailure: 2, meanTimeToRepair: 10 min, scrap: 4%}
              - {id: mill, meanServiceTime: 31 s, scv: 0, meanTimeToFailure: 2, meanTimeToRepair: 10 min, scrap: 5%}
              - {id: pack, meanServiceTime: 32 s, scv: 0, meanTimeToFailure: 3, meanTimeToRepair: 12 min}
            optimize: {vary: {buffer: {min: 0, max: 200}}, minimize: totalBuffer, subjectTo: {throughput: {min: 95}}}
            """,
            0.1);
    Design leaner = best.design();
    for (int i = 1; i < best.size(); i++) {
      leaner.setBuffer(i, (int) (0.9 * leaner.buffer(i)));
    }

    assertThat(TRUTH.evaluate(best).throughput()).isGreaterThanOrEqualTo(95);
    assertThat(TRUTH.evaluate(best.with(leaner)).throughput()).isLessThan(95);
  }

  @Test
  void anEvaluatorThatLacksABoundedFigureSaysSo() {
    Study study =
        StudyFiles.parse(
            """
            stations: [{id: a, arrivalRate: 1, serviceRate: 2, subjectTo: {waitingTime: {max: 1}}}]
            optimize: {vary: {buffer: {max: 5}}, maximize: throughput}
            """,
            "test");

    assertThatThrownBy(() -> new Optimizer().evaluator("gem").optimize(study))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("'a'", "gem does not give the waitingTime", "auto");
  }

  @Test
  void warnsOfShortWaitsThatAreBoughtByTurningJobsAway() {
    Study study =
        StudyFiles.parse(
            """
            stations: [{id: a, arrivalRate: 1, serviceRate: 1, subjectTo: {waitingTime: {max: 1}}}]
            optimize: {vary: {servers: {max: 5}}, minimize: totalServers}
            """,
            "test");

    // One server without a buffer, at a load of 1, is full half the time.
    assertThat(new Optimizer().optimize(study).warnings())
        .singleElement()
        .asString()
        .contains("'a' turns away 50%");
  }
}
