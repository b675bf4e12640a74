package dev.queuesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class WhatIfTest {
  private static final String DESK =
      """
      timeUnit: hour
      stations:
        - {id: "=desk", arrivalRate: 1, serviceRate: 1, prices: {server: 100, buffer: 1}}
      """;

  private Shell shell;

  @BeforeEach
  void start(@TempDir Path folder) {
    shell = new Shell(folder).write("desk.yaml", DESK);
  }

  // M/M/1/1 at a load of 1 passes 1/2, with one more place 2/3, and with one more server 4/5.
  @Test
  void ranksSingleChanges() {
    assertThat(shell.run("what-if desk.yaml").succeeded().out())
        .contains(
            "limited by =desk",
            "best buy is \"=desk: one more place\": throughput +0.167/h for a cost of 1.")
        .containsPattern("one more server +\\+0.300/h .*\\n.*one more place +\\+0.167/h");
  }

  @Test
  void jsonHasThePresentAsEvaluateGivesIt() {
    JsonNode result = shell.run("what-if desk.yaml --format json").json();
    JsonNode best = result.get("changes").get(0);

    assertThat(result.get("present"))
        .isEqualTo(shell.run("evaluate desk.yaml --format json").json());
    assertThat(best.get("station").asString()).isEqualTo("=desk");
    assertThat(best.get("quantity").asString()).isEqualTo("servers");
    assertThat(best.get("extraCost").asDouble()).isEqualTo(100);
    assertThat(best.get("throughputGain").asDouble()).isCloseTo(0.3, within(1e-9));
    assertThat(best.get("throughputGainHalfWidth").asDouble()).isZero();
  }

  @Test
  void scenariosStandInTheirOwnOrder() {
    shell.write(
        "own.yaml",
        DESK
            + """
        scenarios:
          - {name: place, stations: {"=desk": {buffer: 1}}}
          - {name: "=clerk", cost: 5, stations: {"=desk": {servers: 2}}}
        """);

    List<Map<String, String>> rows =
        shell.run("what-if own.yaml --format csv --out results").succeeded().csv();

    assertThat(rows).extracting(row -> row.get("name")).containsExactly("place", "'=clerk");
    assertThat(rows).extracting(row -> row.get("extraCost")).containsExactly("1", "105");
    assertThat(shell.run("what-if own.yaml --out results").succeeded().err())
        .doesNotContain("earlier");
  }

  @Test
  void refusesAScenarioOfAStationThatIsNotThere() {
    shell.write("bad.yaml", DESK + "scenarios: [{name: a, stations: {till: {servers: 2}}}]");

    shell.run("what-if bad.yaml").refused("bad.yaml:4", "till");
  }
}
