package dev.queuesmith.benchmarks.search;

import dev.queuesmith.benchmarks.Markdown;
import dev.queuesmith.benchmarks.ReferenceCase;
import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.studies.optimize.Optimizer;
import dev.queuesmith.studies.optimize.Recommendation;
import java.util.Locale;

/**
 * Optimises the published zero-buffer lines at default settings, and simulates each answer for 20
 * million departures. Argument: the number of seeds (default 1).
 */
public final class ZeroBufferLines {
  private static final long DEPARTURES = 20_000_000;

  private ZeroBufferLines() {}

  /** Prints the table. */
  public static void main(String[] args) {
    int seeds = args.length > 0 ? Integer.parseInt(args[0]) : 1;
    Markdown.header("Study", "Seed", "True throughput", "Of the published best", "Seconds");
    for (ReferenceCase study : ReferenceCase.all("zero-buffer")) {
      for (int seed = 1; seed <= seeds; seed++) {
        Answer answer = Answer.of(study.study(), seed);
        Markdown.row(
            "%s | %d | %s | %.4f | %.0f",
            study.name(),
            seed,
            answer.throughput(),
            answer.truth.throughput() / study.number("throughput"),
            answer.seconds);
      }
    }
  }

  private record Answer(Recommendation design, double seconds, Performance truth) {
    static Answer of(Study study, int seed) {
      long start = System.nanoTime();
      Recommendation design =
          new Optimizer().settings(Settings.defaults().withSeed(seed)).optimize(study).chosen();
      double seconds = (double) (System.nanoTime() - start) / 1e9;
      return new Answer(design, seconds, Truth.of(design.network(), DEPARTURES));
    }

    String throughput() {
      return String.format(
          Locale.ROOT,
          "%.5f ± %.5f",
          truth.throughput(),
          truth.halfWidth(Measure.THROUGHPUT).orElse(0));
    }
  }
}
