package dev.queuesmith.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.queuesmith.algorithms.AlgorithmProvider;
import dev.queuesmith.core.io.StudyFiles;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.study.Range;
import dev.queuesmith.problems.BenchmarkNetworks;
import dev.queuesmith.problems.ClassicStudies;
import dev.queuesmith.studies.experiment.Experiment;
import dev.queuesmith.studies.experiment.ExperimentResult;
import dev.queuesmith.studies.experiment.ExperimentRunner;
import dev.queuesmith.studies.experiment.ResultTables;
import dev.queuesmith.studies.experiment.RunExecutor;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(300)
class SparkTest {
  /** Compiled apart, so an executor has it only if it was shipped. */
  private static final String PLUG_IN =
      """
      import dev.queuesmith.algorithms.*;
      import dev.queuesmith.problems.VectorSolution;
      import java.util.*;

      public class Guess implements AlgorithmProvider {
        public String name() { return "guess"; }
        public String description() { return "Samples, and fails with the seed 2"; }
        public SearchAlgorithm create(Search run) {
          return new SearchAlgorithm("guess", run) {
            protected List<VectorSolution> solve() {
              if (search.settings().seed() == 2) throw new IllegalStateException("bad luck");
              List<VectorSolution> found = new ArrayList<>();
              while (!search.isOver()) {
                found.add(search.evaluate(search.problem().randomValues(search.random())));
              }
              return found;
            }
          };
        }
      }
      """;

  @TempDir static Path temp;
  private static Path file;
  private static Path plugin;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @BeforeAll
  static void writeTheExperimentAndItsPlugIn() throws IOException {
    plugin = temp.resolve("plug-ins/guess, the first");
    Path services = Files.createDirectories(plugin.resolve("META-INF/services"));
    Files.writeString(services.resolve(AlgorithmProvider.class.getName()), "Guess");
    Path source = Files.writeString(temp.resolve("Guess.java"), PLUG_IN);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", plugin.toString(), source.toString()))
        .isZero();
    Network line = new BenchmarkNetworks(8, 10, 1).series(3);
    StudyFiles.write(
        ClassicStudies.multiObjectiveBcap(line, Range.whole(1, 3), Range.whole(0, 8), 3, 1),
        temp.resolve("line.yaml"));
    file =
        Files.writeString(
            temp.resolve("experiment.yaml"),
            """
            studies: [line.yaml]
            algorithms: [{name: nsga2, population: 20}, guess]
            seeds: 4
            maxEvaluations: 200
            evaluator: gem
            """);
  }

  private int submit(String... args) {
    return Submit.execute(new PrintWriter(out), new PrintWriter(err), args);
  }

  private static Map<String, String> tablesAndFronts(Path folder) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path table : all.filter(path -> path.toString().endsWith(".csv")).toList()) {
        texts.put(folder.relativize(table).toString(), Files.readString(table));
      }
    }
    texts.computeIfPresent(
        "runs.csv", (name, text) -> text.replaceAll("(?m)^((?:[^,\n]*,){6})[^,]*", "$1"));
    return texts;
  }

  @Test
  void resumesAnInterruptedExperimentToTheResultsOfLocalThreads() throws Exception {
    Path folder = temp.resolve("spark");
    ExperimentResult local;
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {plugin.toUri().toURL()}, getClass().getClassLoader())) {
      Experiment experiment = Experiment.read(file, loader, warning -> {});
      local = new ExperimentRunner(experiment).run(temp.resolve("local"));
      ExperimentRunner interrupted =
          new ExperimentRunner(experiment)
              .executor(RunExecutor.spark("local[2]"))
              .progress(
                  (finished, total) -> {
                    if (finished == 3) {
                      Thread.currentThread().interrupt();
                    }
                  });
      assertThatThrownBy(() -> interrupted.run(folder)).isInstanceOf(InterruptedException.class);
    }

    int status =
        submit(
            "compare",
            file.toString(),
            "--spark",
            "local[2]",
            "--out",
            folder.toString(),
            "--plugins",
            plugin.getParent().toString(),
            "--format",
            "json");

    assertThat(status).as(err.toString()).isZero();
    assertThat(err.toString()).startsWith("3 of 8 runs finished").contains("1 of 8 runs failed");
    assertThat(out.toString())
        .isEqualTo(new ResultTables(local).json() + "\n")
        .contains("bad luck");
    assertThat(folder.resolve("report.html")).content(StandardCharsets.UTF_8).contains("guess");
    assertThat(tablesAndFronts(folder))
        .containsKey("fronts/line/guess/VAR4.csv")
        .isEqualTo(tablesAndFronts(temp.resolve("local")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "local[2]", "local[*]", "spark://127.0.0.1:7077"})
  void aMasterOnThisMachineKeepsTheDriverOnLoopbackWithNoWebPage(String master) {
    SparkConf conf = Driver.configuration(master);
    assertThat(conf.get("spark.driver.bindAddress")).isEqualTo("127.0.0.1");
    assertThat(conf.get("spark.ui.enabled")).isEqualTo("false");
  }

  @Test
  void aClusterManagerChoosesTheAddressOfTheDriver() {
    assertThat(Driver.configuration("yarn").contains("spark.driver.bindAddress")).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"'', has no master", "locl, Could not parse Master URL", "local[0], 0 threads"})
  void aBadMasterIsBadUsage(String master, String cause) {
    String folder = temp.resolve("bad").toString();
    assertThat(
            submit(
                file.toString(),
                "--spark",
                master,
                "--out",
                folder,
                "--plugins",
                plugin.toString()))
        .isEqualTo(2);
    assertThat(err.toString()).contains("error: Spark", cause).doesNotContain("\tat ");
    assertThat(out.toString()).isEmpty();
  }

  /** A flag that takes a value is recorded with its equals sign. */
  @Test
  void keepsTheFlagsOfTheRelease() throws IOException {
    assertThat(submit("--help")).isZero();
    assertThat(Pattern.compile("--[a-z-]+=?").matcher(out.toString()).results())
        .extracting(flag -> flag.group())
        .containsAll(Files.readAllLines(Path.of("../baseline/spark-submit.txt")));
  }

  @Test
  void badArgumentsAreBadUsage() {
    assertThat(submit(file.toString(), "--frmat", "csv")).isEqualTo(2);
    assertThat(submit(file.toString(), "--plugins", temp.resolve("none").toString())).isEqualTo(2);
    assertThat(submit(file.toString())).isEqualTo(2);
    assertThat(err.toString()).contains("--frmat", "no such folder", "unknown algorithm 'guess'");
  }
}
