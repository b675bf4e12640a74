package dev.queuesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What the output says of an answer that meets its goal and may still mislead. */
class CautionsTest {
  private static final String HOSPITAL =
      """
      stations:
        - {id: ED, arrivalRate: 200, meanServiceTime: 0.1667, distribution: lognormal, scv: 0.6, servers: 45,
           buffer: unlimited, next: {AMU: 25%}, prices: {server: 150}, vary: {servers: {min: 30, max: 80}}}
        - {id: AMU, meanServiceTime: 0.9, distribution: lognormal, scv: 0.8, servers: 55,
           next: {Medical: 55%, Surgical: 15%}, prices: {server: 180}, vary: {servers: {min: 30, max: 90}}}
        - {id: Medical, meanServiceTime: 7, distribution: lognormal, scv: 1.7, servers: 215,
           next: {Rehab: 12%, Home: 7%}, prices: {server: 120}, vary: {servers: {min: 150, max: 300}}}
        - {id: Surgical, arrivalRate: 8, meanServiceTime: 4.5, distribution: lognormal, scv: 1.4, servers: 82,
           next: {Rehab: 10%, Home: 7%}, prices: {server: 140}, vary: {servers: {min: 50, max: 130}}}
        - {id: Rehab, meanServiceTime: 18, distribution: lognormal, scv: 0.8, servers: 95,
           prices: {server: 80}, vary: {servers: {min: 60, max: 150}}}
        - {id: Home, meanServiceTime: 14, servers: 500, next: ED, vary: false}
      optimize: {minimize: cost, subjectTo: {loss: {max: 0.002}}}
      """;

  private static final String LINE =
      """
      stations:
        - {id: cut, saturated: true, meanServiceTime: 0.002, scv: 0, next: {pack: 80%}}
        - {id: pack, meanServiceTime: 0.001, scv: 0, buffer: 5}
      optimize:
        vary: {servers: {min: 1, max: 3}}
        minimize: totalServers
        subjectTo: {throughput: {min: 450}}
      """;

  private Shell shell;

  @BeforeEach
  void start(@TempDir Path folder) {
    shell = new Shell(folder);
  }

  private String read(String file) {
    return Manual.text(shell.folder().resolve(file));
  }

  @Test
  void aHospitalThatSavesByQueueingIsToldSoFirst() {
    shell.write("hospital.yaml", HOSPITAL);
    Result result =
        shell.run("optimize hospital.yaml --evaluator decomposition --effort 0.02 --out out");

    assertThat(result.succeeded().out().lines().limit(3))
        .anyMatch(line -> line.startsWith("LONG WAIT: At 'ED' the mean wait is"));
    assertThat(read("out/result.json"))
        .contains("\"The design has a long wait. At 'ED'", "\"longWaits\":[\"ED\"")
        .doesNotContain("scrap:");
  }

  /** Station b has one server of rate 1, and nothing that the search changes affects it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "arrivalRate: 0.9  | buffer: unlimited                | false",
        "arrivalRate: 0.95 | buffer: unlimited                | true",
        "arrivalRate: 1.2  | buffer: 40                       | false",
        "arrivalRate: 1.2  | buffer: 150                      | true",
        "saturated: true   | buffer: 150                      | false",
        "arrivalRate: 0.6  | buffer: unlimited, waitTarget: 1 | true",
        "arrivalRate: 0.6  | buffer: unlimited, waitTarget: 2 | false"
      })
  void anOrdinaryBufferIsNoLongWait(String source, String queue, boolean isLong) {
    shell.write(
        "line.yaml",
        """
        stations:
          - {id: a, %s, serviceRate: 50, vary: {serviceRate: {min: 50, max: 60, step: 10}}}
          - {id: b, serviceRate: 1, %s}
        optimize: {minimize: totalServiceRate}
        """
            .formatted(source + (queue.contains("unlimited") ? ", buffer: unlimited" : ""), queue));
    JsonNode json = shell.run("optimize line.yaml --evaluator decomposition --format json").json();

    assertThat(json.at("/solutions/0/longWaits").toString()).isEqualTo(isLong ? "[\"b\"]" : "[]");
  }

  @Test
  void workThatLeavesALineEarlyIsOutputUnlessItIsCalledScrap() {
    shell
        .write("early.yaml", LINE)
        .write("scrap.yaml", LINE.replace("next: {pack: 80%}", "scrap: 20%"));
    JsonNode early = shell.run("optimize early.yaml --effort 0.01 --format json").json();
    JsonNode scrap = shell.run("optimize scrap.yaml --effort 0.01 --format json").json();

    assertThat(early.at("/solutions/0/network/stations/0/servers").asInt()).isEqualTo(1);
    assertThat(early.get("warnings").toString()).contains("count as output", "write scrap: 20%");
    assertThat(scrap.at("/solutions/0/network/stations/0/servers").asInt()).isEqualTo(2);
    assertThat(scrap.at("/solutions/0/confirmed").asBoolean()).isTrue();
    assertThat(scrap.get("warnings").toString()).doesNotContain("count as output");
  }

  @Test
  void theFileOfADesignSaysWhetherItIsADraftOrUnconfirmed() {
    shell.write("sizing.yaml", Shell.SIZING);

    assertThat(shell.run("optimize sizing.yaml --evaluator gem --effort 0.5 --out out").out())
        .startsWith("DRAFT: sizing.yaml\n")
        .endsWith("This is a draft.\n")
        .doesNotContain("ecommended");
    assertThat(read("out/design.yaml")).matches("(?s)# Draft: [^\n]*\n# Unconfirmed: [^#]*");
    shell.run("evaluate out/design.yaml").succeeded();

    // The comment is not taken for an edit of the user's, which would be kept.
    shell.run("optimize sizing.yaml --out out").succeeded();
    assertThat(read("out/design.yaml")).doesNotContain("#");
    assertThat(shell.folder().resolve("out/earlier")).doesNotExist();
  }
}
