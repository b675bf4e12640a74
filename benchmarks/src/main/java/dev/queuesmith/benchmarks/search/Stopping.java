package dev.queuesmith.benchmarks.search;

import dev.queuesmith.benchmarks.Markdown;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.study.Range;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.problems.BenchmarkNetworks;
import dev.queuesmith.problems.ClassicStudies;
import dev.queuesmith.studies.optimize.NoFeasibleDesignException;
import dev.queuesmith.studies.optimize.Optimizer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** How long after its time limit, and after an interrupt, an optimisation returns. */
public final class Stopping {
  private static final Duration LIMIT = Duration.ofSeconds(2);

  private Stopping() {}

  /** Prints the table. */
  public static void main(String[] args) {
    Markdown.header(
        "Stations", "Evaluator", "Objectives", "Seconds after the limit", "After an interrupt");
    row(5, "exact", 1);
    row(100, "auto", 1);
    row(100, "auto", 2);
    row(2000, "auto", 1);
    row(2000, "simulation", 1);
    row(2000, "gem", 2);
    row(50_000, "auto", 1);
    row(50_000, "simulation", 1);
    row(50_000, "gem", 2);
  }

  private static void row(int stations, String evaluator, int objectives) {
    Network line = new BenchmarkNetworks(5, 6, 1).series(stations);
    Range buffers = Range.whole(0, 14);
    Study study =
        objectives == 1
            ? ClassicStudies.bap(line, buffers, 4)
            : ClassicStudies.multiObjectiveBcap(line, Range.whole(1, 3), buffers, 5, 1);
    String algorithm = objectives == 1 ? "auto" : "nsga2";
    Supplier<Optimizer> optimizer =
        () -> new Optimizer().algorithm(algorithm).evaluator(evaluator).effort(100);
    double limited = overrun(optimizer.get().timeLimit(LIMIT), study);
    Executor later = CompletableFuture.delayedExecutor(LIMIT.toMillis(), TimeUnit.MILLISECONDS);
    later.execute(Thread.currentThread()::interrupt);
    double interrupted = overrun(optimizer.get(), study);
    while (!Thread.interrupted()) {
      Thread.onSpinWait();
    }
    Markdown.row(
        "%,d | %s | %d | %.1f | %.1f", stations, evaluator, objectives, limited, interrupted);
  }

  private static double overrun(Optimizer optimizer, Study study) {
    long start = System.nanoTime();
    try {
      optimizer.optimize(study);
    } catch (NoFeasibleDesignException cutShort) {
      // That is an answer too.
    }
    return Math.max(0, (double) (System.nanoTime() - start - LIMIT.toNanos()) / 1e9);
  }
}
