package dev.queuesmith.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class EvaluateTest {
  private Shell shell;

  @BeforeEach
  void start(@TempDir Path folder) {
    shell =
        new Shell(folder)
            .write("queue.yaml", Shell.QUEUE)
            .write("sizing.yaml", Shell.SIZING)
            .write("front.yaml", Shell.FRONT);
  }

  @Test
  void jsonHasTheFixedNamesAndTheClosedForm() {
    JsonNode result = shell.run("evaluate queue.yaml --evaluator exact --format json").json();

    assertThat(result.get("file").asString()).isEqualTo("queue.yaml");
    assertThat(result.get("evaluator").asString()).isEqualTo("exact");
    assertThat(result.get("throughput").asDouble()).isCloseTo(14 / 15.0, within(1e-9));
    assertThat(result.get("loss").asDouble()).isCloseTo(1 / 15.0, within(1e-9));
    assertThat(result.get("wip").asDouble()).isCloseTo(11 / 15.0, within(1e-9));
    assertThat(result.get("cycleTime").asDouble()).isCloseTo(11 / 14.0, within(1e-9));
    assertThat(result.get("warnings").isArray()).isTrue();
    assertThat(result.has("throughputHalfWidth")).isFalse();
    assertThat(result.at("/stations/0").propertyNames())
        .startsWith("id", "throughput", "wip", "busy", "blocked", "idle", "fullProbability");
    assertThat(result.at("/stations/0/idle").asDouble()).isCloseTo(8 / 15.0, within(1e-9));
  }

  @Test
  void textIsTheSameInEveryLocale() {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      assertThat(shell.run("evaluate queue.yaml --evaluator exact").succeeded().out())
          .isEqualTo(
              """
              queue.yaml
              Evaluator: exact

                station  servers  buffer  throughput     wip   busy   idle  full   wait  turned away
                desk           1       2     0.93333  0.7333  46.7%  53.3%  6.7%  0.286         6.7%

                throughput  0.93333   jobs out per unit of time
                loss        0.066667  share of arrivals turned away or giving up
                wip         0.73333   mean jobs inside
                cycleTime   0.78571   mean time inside

              Bottleneck: desk, busy 46.7% of the time.
              """);
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void simulationGivesItsIntervalAndFollowsTheSeedAlone() {
    String line = "evaluate queue.yaml --evaluator simulation --departures 2e4 --format json ";
    JsonNode one = shell.run(line + "--threads 1").json();

    assertThat(one.get("throughputHalfWidth").asDouble()).isBetween(1e-4, 0.05);
    assertThat(shell.run(line + "--threads 4").json()).isEqualTo(one);
    assertThat(shell.run(line + "--seed -7").json()).isNotEqualTo(one);
    assertThat(shell.run(line.replace("--departures 2e4", "--set departures=20000")).json())
        .isEqualTo(one);
    assertThat(shell.run(line + "--format text").out()).contains(" +/- ", "95% intervals");
  }

  @Test
  void precisionIsWelcomeWhereNothingIsSimulated() {
    shell.run("evaluate queue.yaml --evaluator gem --precision 0.01").succeeded();
    shell.run("optimize sizing.yaml --evaluator gem --precision 0.01").succeeded();
  }

  @Test
  void anEndlessQueueIsNullAndAWarning() {
    shell.write(
        "over.yaml", "stations: [{id: a, arrivalRate: 3, serviceRate: 2, buffer: unlimited}]");
    Result result = shell.run("evaluate over.yaml --evaluator gem --format json");

    assertThat(result.json().get("wip").isNull()).isTrue();
    assertThat(result.json().at("/warnings").toString()).contains("unstable");
    assertThat(result.err()).startsWith("warning: over.yaml: ");
  }

  @Test
  void aBadFileDoesNotLoseTheOthers() {
    Result result =
        shell.run("evaluate queue.yaml missing.yaml sizing.yaml --format json").exited(2);

    assertThat(result.lines().stream().map(line -> line.get("file").asString()))
        .containsExactly("queue.yaml", "sizing.yaml");
    assertThat(result.err()).contains("missing.yaml");
  }

  @Test
  void severalFilesShareOneCsvHeader() {
    List<Map<String, String>> rows =
        shell.run("evaluate queue.yaml sizing.yaml --format csv").succeeded().csv();

    assertThat(rows)
        .extracting(row -> row.get("file"))
        .containsExactly("queue.yaml", "sizing.yaml");
    assertThat(Double.parseDouble(rows.get(1).get("networkLoss")))
        .isCloseTo(1 / 15.0, within(1e-9));
  }

  @Test
  void namesStayText() {
    shell.write("odd.yaml", Shell.QUEUE.replace("desk", "\"=SUM(A1), Prüfung 検査\""));
    shell.write("loud.yaml", "name: \"a\\e[2Jb\\nc\"\n" + Shell.QUEUE);

    assertThat(shell.run("evaluate odd.yaml --format csv").csv().get(0))
        .containsEntry("id", "'=SUM(A1), Prüfung 検査");
    assertThat(shell.run("evaluate odd.yaml --format json").json().at("/stations/0/id").asString())
        .isEqualTo("=SUM(A1), Prüfung 検査");
    assertThat(shell.run("evaluate loud.yaml").out()).startsWith("a\\u001b[2Jb\\nc (loud.yaml)\n");
  }

  @Test
  void aLongTableKeepsTheBusiestUnlessAllIsAskedFor() {
    shell.run("generate series --stations 200 --out long.yaml").succeeded();

    assertThat(shell.run("evaluate long.yaml --evaluator gem").out().lines())
        .hasSizeLessThan(45)
        .anyMatch(line -> line.contains("25 of 200 stations"));
    assertThat(shell.run("evaluate long.yaml --evaluator gem --format full-text").out())
        .contains(" s1 ", " s100 ", " s200 ");
  }

  @ParameterizedTest
  @CsvSource({"Broken pipe, 0", "No space left on device, 2"})
  void aClosedPipeIsNoFaultButAFullDiskIs(String reason, int expected) {
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException(reason);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(failing, new PrintStream(err, true, UTF_8), shell.folder(), false);

    int status = Commands.run(Shell.words("evaluate queue.yaml --format json"), terminal);

    assertThat(status).isEqualTo(expected);
    assertThat(err.toString(UTF_8).contains(reason)).isEqualTo(expected != 0);
  }
}
