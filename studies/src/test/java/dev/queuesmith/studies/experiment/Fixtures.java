package dev.queuesmith.studies.experiment;

import dev.queuesmith.core.study.Range;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.problems.BenchmarkNetworks;
import dev.queuesmith.problems.ClassicStudies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Small experiments, and ways to compare what they write. */
final class Fixtures {
  static final BenchmarkNetworks NETWORKS = new BenchmarkNetworks(8, 10, 1);
  static final Study FRONT =
      ClassicStudies.multiObjectiveBcap(
          NETWORKS.series(3), Range.whole(1, 3), Range.whole(0, 8), 3, 1);

  private Fixtures() {}

  static Experiment.Builder experiment(Path temp) {
    return Experiment.builder(Scripted.loader(temp))
        .evaluator(Method.named("gem"))
        .seeds(2)
        .maxEvaluations(60);
  }

  static ExperimentRunner runner(Experiment.Builder experiment) {
    return new ExperimentRunner(experiment.build()).executor(RunExecutor.threads(2));
  }

  /** The text of every result file by its path, without the timings. */
  static Map<String, String> files(Path folder) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        if (!file.startsWith(folder.resolve("state"))) {
          texts.put(folder.relativize(file).toString(), Files.readString(file));
        }
      }
    }
    texts.computeIfPresent(
        "runs.csv", (name, text) -> text.replaceAll("(?m)^((?:[^,\n]*,){6})[^,]*", "$1"));
    return texts;
  }

  static List<Path> storedRuns(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.getFileName().toString().endsWith(".run"))
          .filter(file -> !file.getParent().endsWith(PlannedRun.EXACT))
          .sorted()
          .toList();
    }
  }
}
