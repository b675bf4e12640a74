package dev.queuesmith.benchmarks.search;

import dev.queuesmith.benchmarks.Markdown;
import dev.queuesmith.benchmarks.ReferenceCase;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.study.Constraint;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Quantity;
import dev.queuesmith.core.study.Range;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.studies.optimize.Optimization;
import dev.queuesmith.studies.optimize.Optimizer;
import dev.queuesmith.studies.optimize.Recommendation;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/**
 * Sets default runs against the best known buffers of four lines: single designs for 99.7% of each
 * known throughput, and the front read off at that throughput. The arguments are the first and the
 * last seed (1 and 1); a third, {@code fronts} or {@code designs}, runs only those.
 */
public final class BestBuffers {
  private static final double SHARE = 0.997;
  private static final long DEPARTURES = 10_000_000;

  private BestBuffers() {}

  /** Prints the tables. */
  public static void main(String[] args) {
    int first = args.length > 0 ? Integer.parseInt(args[0]) : 1;
    int last = args.length > 1 ? Integer.parseInt(args[1]) : first;
    if (!List.of(args).contains("fronts")) {
      Markdown.header("Line", "Seed", "Best known", "Places", "True / target", "Seconds");
      forEach(first, last, BestBuffers::designs);
    }
    if (!List.of(args).contains("designs")) {
      Markdown.header(
          "Line", "Seed", "Best known", "First design at it", "Interpolated", "Designs", "Seconds");
      forEach(first, last, BestBuffers::front);
    }
  }

  private static void forEach(int first, int last, ObjIntConsumer<ReferenceCase> work) {
    ReferenceCase.all("best-buffers")
        .forEach(
            line -> IntStream.rangeClosed(first, last).forEach(seed -> work.accept(line, seed)));
  }

  private static Study.Builder study(ReferenceCase line) {
    return Study.builder(line.study().network())
        .vary(Quantity.BUFFER, Range.whole(0, (int) line.number("mostPerBuffer")))
        .minimize(Measure.TOTAL_BUFFER);
  }

  private static Optimization optimize(Study.Builder study, int seed) {
    return new Optimizer().settings(Settings.defaults().withSeed(seed)).optimize(study.build());
  }

  private static void designs(ReferenceCase line, int seed) {
    for (JsonNode point : line.json().required("points")) {
      double target = SHARE * point.required("throughput").asDouble();
      long start = System.nanoTime();
      Recommendation best =
          optimize(study(line).subjectTo(Constraint.atLeast(Measure.THROUGHPUT, target)), seed)
              .chosen();
      double seconds = (double) (System.nanoTime() - start) / 1e9;
      Markdown.row(
          "%s | %d | %d | %.0f | %.4f | %.0f",
          line.name(),
          seed,
          point.required("totalBuffer").asInt(),
          best.measure(Measure.TOTAL_BUFFER),
          Truth.of(best.network(), DEPARTURES).throughput() / target,
          seconds);
    }
  }

  private static void front(ReferenceCase line, int seed) {
    long start = System.nanoTime();
    List<Recommendation> front =
        optimize(study(line).maximize(Measure.THROUGHPUT), seed).solutions();
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    for (JsonNode point : line.json().required("points")) {
      double wanted = point.required("throughput").asDouble();
      int k = 1;
      while (front.get(k).measure(Measure.THROUGHPUT) < wanted) {
        k++;
      }
      Recommendation below = front.get(k - 1);
      Recommendation above = front.get(k);
      double part =
          (above.measure(Measure.THROUGHPUT) - wanted)
              / (above.measure(Measure.THROUGHPUT) - below.measure(Measure.THROUGHPUT));
      double places = above.measure(Measure.TOTAL_BUFFER);
      Markdown.row(
          "%s | %d | %d | %.0f | %.1f | %d | %.0f",
          line.name(),
          seed,
          point.required("totalBuffer").asInt(),
          places,
          places - part * (places - below.measure(Measure.TOTAL_BUFFER)),
          front.size(),
          seconds);
    }
  }
}
