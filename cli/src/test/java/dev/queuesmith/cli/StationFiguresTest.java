package dev.queuesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.queuesmith.core.study.StationMeasure;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Units, waits, scrap, repairs and the stations' own bounds, in text, JSON and CSV. */
class StationFiguresTest {
  /** M/M/1 at load 3/4 waits 18 s, and 1 - 3/4 e^(-1/4) = 41.59% wait at most 6 s. */
  private static final String DESK =
      """
      timeUnit: hour
      stations:
        - {id: desk, arrivalRate: 450, meanServiceTime: 6 s, buffer: unlimited, waitTarget: 6 s,
           subjectTo: {waitingTime: {max: 1 min}, serviceLevel: {min: 80%}}}
      optimize: {vary: {servers: {min: 1, max: 3}}, minimize: cost, prices: {server: 10}}
      """;

  private static final String EVERYTHING =
      """
      timeUnit: hour
      stations:
        - {id: incoming inspection, arrivalRate: 100, meanServiceTime: 18 s, buffer: 3, scrap: 20%,
           meanTimeToFailure: 9 min, meanTimeToRepair: 1 min, patience: 2 min, waitTarget: 30 s}
        - {id: pack, serviceRate: 2/min, buffer: 1}
        - {id: cool, meanServiceTime: 1 min, servers: unlimited}
      """;

  private static final String SIMULATE =
      "evaluate all.yaml --evaluator simulation --departures 2e4";

  private Shell shell;

  @BeforeEach
  void start(@TempDir Path folder) {
    shell = new Shell(folder).write("desk.yaml", DESK).write("all.yaml", EVERYTHING);
  }

  @Test
  void evaluateGivesWaitsInFittingUnitsAndHoldsThemAgainstTheBounds() {
    assertThat(shell.run("evaluate desk.yaml").succeeded().out())
        .containsPattern("wait +target +in time\n.* 18.0 s +6 s +41.6%\n")
        .containsPattern("throughput +450.00/h +jobs out per hour")
        .containsPattern("desk waitingTime <= 1 min +18.000 s +met")
        .containsPattern("desk serviceLevel >= 80% +41.590% +missed")
        .endsWith("Of the stations' bounds, 1 is met and 1 is missed.\n")
        .doesNotContain("blocked", "scrap", "gave up", "down");

    JsonNode json = shell.run("evaluate desk.yaml --format json").json();
    assertThat(json.get("timeUnit").asString()).isEqualTo("hour");
    assertThat(json.at("/stations/0/waitingTime").asDouble()).isCloseTo(0.005, within(1e-12));
    assertThat(json.get("unmet").toString()).isEqualTo("[\"serviceLevel of 'desk' >= 0.8\"]");

    Map<String, String> row = shell.run("evaluate desk.yaml --format csv").csv().get(0);
    assertThat(row).containsEntry("timeUnit", "hour").containsEntry("unmet", "serviceLevel");
    assertThat(Double.parseDouble(row.get("serviceLevel"))).isCloseTo(0.4159, within(1e-4));
  }

  @Test
  void aBoundOnAFigureThatTheEvaluatorLacksIsNotCalledMet() {
    assertThat(shell.run("evaluate desk.yaml --evaluator gem").succeeded().out())
        .containsPattern("desk serviceLevel >= 80% +- +not known");
  }

  @Test
  void everyColumnFitsTheWidth() {
    String text = shell.run(SIMULATE).succeeded().out();

    assertThat(text.lines()).allMatch(line -> line.length() <= 100);
    assertThat(text)
        .contains("working", "down", "turned away", "gave up", "scrap/h", "good jobs out per hour")
        .containsPattern("cool +unlimited +- ");
  }

  @Test
  void everySimulatedFigureHasItsHalfWidth() {
    JsonNode json = shell.run(SIMULATE + " --format json").json();
    JsonNode first = json.at("/stations/0");

    assertThat(StationMeasure.values())
        .allSatisfy(m -> assertThat(first.get(m + "HalfWidth").asDouble()).isBetween(0.0, 5.0));
    assertThat(json.get("scrapRate").asDouble())
        .isCloseTo(0.2 * first.get("throughput").asDouble(), within(1e-9));
    assertThat(json.at("/stations/1").has("serviceLevel")).isFalse();
  }

  @Test
  void aPureDelayIsUnlimitedAndNoBottleneck() {
    shell.write(
        "a.yaml", "stations: [{id: a, arrivalRate: 1, serviceRate: 2, servers: unlimited}]");

    assertThat(shell.run("evaluate a.yaml").out()).contains("Bottleneck: none");
    assertThat(shell.run("evaluate a.yaml --format json").json().get("bottleneck").isNull())
        .isTrue();
    assertThat(shell.run("evaluate a.yaml --format csv").csv().get(0))
        .containsEntry("servers", "unlimited");
  }

  @Test
  void optimizeShowsTheBoundsInGoalFiguresAndVerdict() {
    String text = shell.run("optimize desk.yaml").succeeded().out().replace("\n  ", " ");
    String bounds = "desk waitingTime <= 1 min and desk serviceLevel >= 80%";

    assertThat(text)
        .startsWith("desk.yaml\nExtra cost: 10 ")
        .contains("subject to " + bounds, bounds + " hold.")
        .containsPattern("desk waitingTime +18.000 s +0.98182 s");

    JsonNode json = shell.run("optimize desk.yaml --format json").json();
    assertThat(json.get("timeUnit").asString()).isEqualTo("hour");
    assertThat(json.at("/present/unmet").toString()).contains("serviceLevel of 'desk'");
    assertThat(json.at("/solutions/0/stations/0/serviceLevel").asDouble()).isGreaterThan(0.8);
  }

  @Test
  void aFrontGivesTheBoundedFiguresOfEachDesign() {
    shell.write("front.yaml", DESK.replace("minimize: cost", "minimize: [cost, cycleTime]"));

    assertThat(shell.run("optimize front.yaml --evaluator jackson").succeeded().out())
        .containsPattern("design +desk waitingTime +desk serviceLevel\n +1 +0.98182 s");
  }

  @Test
  void newColumnsFollowTheDecisionsOfAllFiles() {
    shell.write("till.yaml", DESK.replace("desk", "till"));
    String csv = shell.run("optimize desk.yaml till.yaml --evaluator jackson --format csv").out();

    assertThat(List.of(csv.lines().findFirst().orElseThrow().split(",")))
        .containsSequence("desk.servers", "till.servers", "extraCost")
        .contains("desk.serviceLevel", "till.waitingTime");
  }

  @Test
  void aChangedSpeedIsShownAsItWasTyped() {
    shell.write(
        "speed.yaml",
        DESK.replace("servers: {min: 1, max: 3}", "serviceRate: {min: 600, max: 1800, step: 600}")
            .replace("server: 10", "serviceRate: 1"));

    assertThat(shell.run("optimize speed.yaml --evaluator jackson").succeeded().out())
        .contains("meanServiceTime", "6 s -> 3 s");
  }
}
