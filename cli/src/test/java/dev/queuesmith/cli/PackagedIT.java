package dev.queuesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.queuesmith.algorithms.AlgorithmProvider;
import dev.queuesmith.cli.plugins.Halves;
import dev.queuesmith.cli.plugins.Unruly;
import dev.queuesmith.core.evaluation.EvaluatorProvider;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The command as it is packaged, each call in a process of its own. */
@DisabledOnOs(OS.WINDOWS)
class PackagedIT {
  private static final Path COMMAND = Shell.ROOT.resolve("cli/target/queuesmith/bin/queuesmith");
  private static final String TABU_JAR = "tabu-search-1.1.0.jar";

  private final Map<String, String> environment = new HashMap<>();
  private Shell shell;

  @BeforeEach
  void makeFiles(@TempDir Path folder) throws IOException, URISyntaxException {
    shell =
        new Shell(folder)
            .write("queue.yaml", Shell.QUEUE)
            .write("sizing.yaml", Shell.SIZING)
            .write("front.yaml", Shell.FRONT)
            .write(services(EvaluatorProvider.class), Halves.class.getName())
            .write(services(AlgorithmProvider.class), Unruly.class.getName());
    Path classes = Path.of(Halves.class.getResource("Halves.class").toURI()).getParent();
    Path copy = Files.createDirectories(folder.resolve("plugins/mine/dev/queuesmith/cli/plugins"));
    for (String name : classes.toFile().list()) {
      Files.copy(classes.resolve(name), copy.resolve(name));
    }
    Files.copy(
        Shell.ROOT.resolve("examples/tabu-search/target").resolve(TABU_JAR),
        folder.resolve("plugins").resolve(TABU_JAR));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
  }

  private static String services(Class<?> kind) {
    return "plugins/mine/META-INF/services/" + kind.getName();
  }

  private Child start(String line) {
    return new Child(COMMAND, Shell.words(line), shell.folder(), environment);
  }

  private Result run(String line) {
    return start(line).end();
  }

  private List<Map<String, String>> compare(String args) {
    run("compare --out out " + args).succeeded();
    return new Result(0, shell.read("out/runs.csv"), "").csv();
  }

  @Test
  void knowsItsVersion() {
    assertThat(run("--version").succeeded().out()).matches("queuesmith \\d+\\.\\d+\\.\\d+\\S*\n");
  }

  @Test
  void startsFromItsClassDataArchive() {
    environment.put("JAVA_OPTS", "-Xlog:class+load:stderr");

    assertThat(run("evaluate queue.yaml").succeeded().err())
        .contains("dev.queuesmith.core.network.Network source: shared objects file");
  }

  @Test
  void theArchiveIsWholeAndSmall() throws IOException {
    String name = run("--version").out().strip().replace(' ', '-');
    Path archive = Shell.ROOT.resolve("cli/target/" + name + ".zip");

    assertThat(Files.size(archive)).isLessThan(30_000_000);
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      assertThat(zip.stream().map(entry -> entry.getName().substring(name.length() + 1)))
          .contains("bin/queuesmith", "bin/queuesmith.cmd", "completion/queuesmith.bash")
          .contains("LICENSE", "NOTICE", "examples/bottling.yaml", "examples/tabu-search/pom.xml")
          .noneMatch(file -> file.matches("lib/.*(spark|tabu|junit).*"));
    }
  }

  @Test
  void writesUtf8InTheCLocale() {
    environment.put("LC_ALL", "C");
    environment.put("JAVA_OPTS", "-Dfile.encoding=US-ASCII -Duser.language=de");
    shell.write("odd.yaml", Shell.QUEUE.replace("desk", "Prüfung"));
    Result result = run("evaluate odd.yaml").succeeded();

    assertThat(result.out()).contains("Prüfung", "0.93333");
    assertThat(result.err()).isEmpty();
  }

  @Test
  void readsAndWritesWorkbooks() {
    run("convert queue.yaml queue.xlsx").succeeded();

    assertThat(run("evaluate queue.xlsx --out out").succeeded().out()).contains("0.93333");
  }

  @Test
  void listsPluginsWithTheirParameters() {
    assertThat(run("list --plugins plugins").succeeded().out())
        .contains("  tabu ", "tenure=1..1000", "  halves ", "factor=1..10");
  }

  @Test
  void optimizesWithAnAlgorithmPlugin() {
    JsonNode result =
        run("optimize sizing.yaml --plugins plugins --algorithm tabu --set tenure=2 --format json")
            .json();

    assertThat(result.get("algorithm").asString()).isEqualTo("tabu");
    assertThat(result.at("/solutions/0/measures/totalBuffer").asInt()).isEqualTo(3);
  }

  @Test
  void optimizesWithAnEvaluatorPlugin() {
    String options = " --plugins plugins --evaluator halves --set factor=5 --format json";
    JsonNode best = run("optimize sizing.yaml" + options).json().at("/solutions/0/measures");

    assertThat(best.get("totalBuffer").asInt()).isEqualTo(1);
    assertThat(best.get("throughput").asDouble()).isCloseTo(24 / 25.0, within(1e-12));
  }

  @Test
  void comparesPluginsWithOurs() {
    shell.write(
        "trial.yaml",
        """
        studies: [sizing.yaml]
        algorithms: [annealing, {name: tabu, tenure: 2}]
        evaluator: halves
        seeds: 2
        maxEvaluations: 200
        """);

    // A loss of 1/32 is the first below 0.05.
    assertThat(compare("trial.yaml --plugins plugins"))
        .extracting(row -> row.get("algorithm") + " " + row.get("best"))
        .containsExactly("annealing 4", "annealing 4", "tabu 4", "tabu 4");
  }

  /** Most of jMetal's own dependencies are left out, so only a run shows that none is needed. */
  @Test
  void runsEveryAlgorithm() {
    List<String> names = Choice.names(AlgorithmProvider.catalog().all());
    List<String> problems = List.of("bcap", "bcap-front", "server-budget", "buffers-and-rates");
    problems.forEach(p -> shell.run("generate series --problem " + p + " --out " + p + ".yaml"));
    shell.write(
        "all.yaml",
        "{studies: %s, algorithms: %s, evaluator: gem, seeds: 1, maxEvaluations: 600}"
            .formatted(
                Stream.concat(problems.stream(), Stream.of("sizing"))
                    .map(p -> p + ".yaml")
                    .toList(),
                names));

    List<Map<String, String>> runs = compare("all.yaml");

    assertThat(runs.stream().filter(r -> !r.get("status").equals("failed")))
        .extracting(r -> r.get("algorithm"))
        .containsAll(names);
    assertThat(shell.read("out/notes.csv")).doesNotContain("Error", "Exception");
    assertThat(shell.folder().resolve("jMetal.log")).doesNotExist();
  }

  @Test
  void ctrlCPrintsTheBestSoFar() {
    Result result =
        start(
                "optimize sizing.yaml --plugins plugins --algorithm unruly --evaluator gem"
                    + " --max-evaluations 1e15 --format json --out out")
            .stopAfter("searching")
            .end();

    assertThat(result.json().get("ending").asString()).isEqualTo("interrupted");
    assertThat(result.json().at("/solutions/0/measures/totalBuffer").asInt()).isEqualTo(5);
    assertThat(shell.read("out/result.json")).isEqualTo(result.out());
  }

  @Test
  void aPluginThatThrowsIsNamed() {
    Result result =
        run("optimize sizing.yaml --plugins plugins --algorithm unruly --set then=throw");

    assertThat(result.exited(1).err()).contains("the plug-in", "Unruly.java:", "a bug");
    assertThat(result.out()).isEmpty();
  }

  @Test
  void lackOfMemoryNamesTheCure() {
    environment.put("JAVA_OPTS", "-Xmx64m");
    Result result =
        run("optimize sizing.yaml --plugins plugins --algorithm unruly --set then=hoard");

    assertThat(result.exited(1).err()).contains("out of memory", "-Xmx");
  }

  @Test
  void aPluginThatCannotLoadIsBadInput() {
    shell.write(services(AlgorithmProvider.class), "org.example.Gone");

    run("list --plugins plugins").refused("cannot be loaded", "org.example.Gone");
  }
}
