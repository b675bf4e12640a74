package dev.queuesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.queuesmith.core.study.Measure;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class OptimizeTest {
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
  void jsonHasTheFixedNamesAndANetworkThatIsAnInput() {
    JsonNode result = shell.run("optimize sizing.yaml --seed 7 --format json").json();
    JsonNode solution = result.at("/solutions/0");

    assertThat(result.propertyNames())
        .startsWith("file", "algorithm", "evaluator", "seed", "evaluations");
    assertThat(result.get("seed").asLong()).isEqualTo(7);
    assertThat(solution.get("measures").propertyNames())
        .containsExactlyElementsOf(Stream.of(Measure.values()).map(Measure::toString).toList());
    assertThat(solution.at("/network/stations/0/buffer").asInt()).isEqualTo(3);
    assertThat(solution.get("confirmed").asBoolean()).isTrue();
    assertThat(solution.get("verified").propertyNames())
        .contains("evaluator", "throughput", "throughputHalfWidth");
    assertThat(solution.at("/predicted/evaluator").isString()).isTrue();
    assertThat(result.at("/present/measures/throughput").asDouble())
        .isCloseTo(14 / 15.0, within(1e-9));

    shell.write("again.json", solution.get("network").toString());
    assertThat(shell.run("evaluate again.json --format json").json().get("throughput").asDouble())
        .isCloseTo(30 / 31.0, within(1e-9));
  }

  @Test
  void textSetsTheAnswerBesideThePresentDesign() {
    assertThat(shell.run("optimize sizing.yaml").succeeded().out())
        .contains("2 -> 3", "Bottleneck: desk", "Confirmed by exact")
        .containsPattern("throughput +0.93333 +0.96774")
        .matches("\\p{ASCII}*");
  }

  @Test
  void aNamedEvaluatorIsUnconfirmedUntilVerified() {
    String line = "optimize sizing.yaml --evaluator gem";

    assertThat(shell.run(line).out()).contains("Unconfirmed: these figures are by gem alone");
    assertThat(shell.run(line + " --format json").json().at("/solutions/0").has("verified"))
        .isFalse();
    assertThat(shell.run(line + " --verify").out()).contains("as checked", "Confirmed by");
  }

  @Test
  void aCheckThatFailsIsSaidLoudly() {
    // Of two bufferless stations at rate 1, the exact chain gives 4/9 and gem gives less. So a
    // bound between the two holds by gem, and fails the check.
    shell.write(
        "tight.yaml",
        """
        stations: [{id: a, arrivalRate: 1, serviceRate: 1}, {id: b, serviceRate: 1}]
        optimize:
          vary: {buffer: {min: 0, max: 3}}
          minimize: [totalBuffer]
          subjectTo: {throughput: {max: 0.44}}
        """);
    String line = "optimize tight.yaml --evaluator gem --verify";
    JsonNode solution = shell.run(line + " --format json").json().at("/solutions/0");

    assertThat(solution.get("confirmed").asBoolean()).isFalse();
    assertThat(solution.at("/verified/throughput").asDouble()).isCloseTo(4 / 9.0, within(1e-9));
    assertThat(shell.run(line).out())
        .contains("NOT CONFIRMED by exact: it finds throughput 0.44444");
  }

  @Test
  void aFrontMarksItsKnee() {
    JsonNode result = shell.run("optimize front.yaml --format json").json();

    assertThat(result.get("solutions")).hasSize(7);
    // Of 2/3, 6/7, 14/15, 30/31, ... 254/255, the third lies farthest above the chord.
    assertThat(result.get("knee").asInt()).isEqualTo(2);
    assertThat(shell.run("optimize front.yaml").out())
        .containsOnlyOnce("<- knee")
        .containsPattern("3 +2 +0.93333 .*<- knee");
  }

  @Test
  void aLongFrontOfManyStationsStaysReadable() {
    shell.run("generate tapered16 --problem bcap-front --out big.yaml").succeeded();
    String text =
        shell
            .run("optimize big.yaml --evaluator gem --algorithm nsga2 --max-evaluations 10000")
            .succeeded()
            .out();

    assertThat(text).contains("<- knee", "evenly spaced", "totalServers");
    assertThat(text.lines()).hasSizeLessThan(75).allMatch(line -> line.length() <= 100);
  }

  @Test
  void aFrontGivesTheSumsOfDesignsThatAreLongerThanALine() {
    shell.run("generate series --stations 40 --problem bcap-front --out long.yaml").succeeded();
    String line = "optimize long.yaml --evaluator gem --algorithm nsga2 --max-evaluations 300";

    assertThat(shell.run(line).succeeded().out().lines()).allMatch(row -> row.length() <= 100);
  }

  @Test
  void csvOfDifferentStudiesIsOneTable() {
    shell.write("other.yaml", Shell.SIZING.replace("desk", "till"));
    List<Map<String, String>> rows =
        shell.run("optimize sizing.yaml other.yaml --format csv").succeeded().csv();

    assertThat(rows).hasSize(2);
    assertThat(rows.get(0)).containsEntry("desk.buffer", "3").containsEntry("till.buffer", "");
    assertThat(rows.get(1)).containsEntry("desk.buffer", "").containsEntry("till.buffer", "3");
  }

  @Test
  void aHopelessStudyExits3AndSaysHowNearItCame() {
    shell.write("hopeless.yaml", Shell.SIZING.replace("0.95", "0.999"));
    Result result = shell.run("optimize hopeless.yaml sizing.yaml --format json").exited(3);

    assertThat(result.err()).contains("hopeless.yaml", "0.996", "throughput >= 0.999");
    assertThat(result.lines()).hasSize(1);
    shell.run("optimize hopeless.yaml missing.yaml").exited(2);
  }

  @Test
  void threadsDoNotChangeTheOutput() {
    shell.run("generate split --stations 7 --problem bcap-front --out tree.yaml").succeeded();
    String line =
        "optimize tree.yaml --evaluator gem --algorithm nsga2 --population 20"
            + " --max-evaluations 2000 --format json --threads ";

    assertThat(shell.run(line + 4).json()).isEqualTo(shell.run(line + 1).json());
  }

  @Test
  void theTimeLimitIsKeptAndNamed() {
    shell.run("generate mixed16 --problem bcap --out big.yaml").succeeded();
    JsonNode result =
        shell
            .run(
                "optimize big.yaml --evaluator gem --algorithm annealing --max-evaluations 1e12"
                    + " --time-limit 0.2 --format json")
            .json();

    assertThat(result.get("ending").asString()).isEqualTo("time-limit");
  }
}
