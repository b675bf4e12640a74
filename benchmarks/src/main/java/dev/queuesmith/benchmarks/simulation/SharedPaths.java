package dev.queuesmith.benchmarks.simulation;

import dev.queuesmith.benchmarks.Markdown;
import dev.queuesmith.benchmarks.ReferenceCase;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.simulation.SamplePath;
import dev.queuesmith.core.simulation.Simulation;
import java.util.ArrayList;
import java.util.List;

/**
 * Times many designs of a line on shared random numbers, against one run for each, on one thread.
 */
public final class SharedPaths {
  private static final long JOBS = 300_000;

  private SharedPaths() {}

  /** Prints the table. */
  public static void main(String[] args) {
    Network line = ReferenceCase.all("best-buffers").get(0).study().network();
    Simulation simulation =
        Simulation.ofAtLeast(JOBS, 1_000_000_000, Settings.defaults().withThreads(1));
    Workspace alone = Simulation.replication(line, 1, 0, JOBS);
    double one = seconds(() -> alone.evaluate(designs(line, 1).get(0)));
    double oneInFull = seconds(() -> simulation.evaluate(line.with(designs(line, 1).get(0))));
    Markdown.header("Designs", "Throughput alone", "Every figure, with intervals");
    for (int count : new int[] {256, 64, 16}) {
      List<Design> designs = designs(line, count);
      Markdown.row(
          "%d | %.1f | %.1f",
          count,
          count * one / seconds(() -> new SamplePath(1, 0, JOBS).throughputs(line, designs, 1)),
          count * oneInFull / seconds(() -> simulation.evaluateAll(line, designs, figures -> {})));
    }
  }

  /** Each design has one place more than the last, as along a front. */
  private static List<Design> designs(Network line, int count) {
    List<Design> designs = new ArrayList<>();
    for (int d = 0; d < count; d++) {
      Design design = line.design();
      for (int i = 1; i < line.size(); i++) {
        design.setBuffer(i, 5 + (d + i - 1) / (line.size() - 1));
      }
      designs.add(design);
    }
    return designs;
  }

  /** The least of three tries, by when the compiler has done its work. */
  private static double seconds(Runnable work) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < 3; k++) {
      long start = System.nanoTime();
      work.run();
      least = Math.min(least, (double) (System.nanoTime() - start) / 1e9);
    }
    return least;
  }
}
