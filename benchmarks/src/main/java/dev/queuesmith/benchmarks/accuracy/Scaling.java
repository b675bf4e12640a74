package dev.queuesmith.benchmarks.accuracy;

import dev.queuesmith.benchmarks.Markdown;
import dev.queuesmith.core.decomposition.Decomposition;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Prints the processor time of the decomposition on random designs of lines of 20, 200 and 2,000
 * stations. The arguments are the designs of each of these sizes (1,000).
 */
public final class Scaling {
  private static final ThreadMXBean THREAD = ManagementFactory.getThreadMXBean();
  private static final int[] SIZES = {20, 200, 2000};

  /**
   * The median and the most microseconds a station, and the designs with a warning of each kind.
   */
  private record Timing(double median, double slowest, int rough, int unsettled) {}

  private Scaling() {}

  /** Prints the table. */
  public static void main(String[] args) {
    for (LongLine kind : LongLine.values()) {
      time(kind, 50, 500); // Warms the compiler up.
    }
    Markdown.header(
        "Line",
        "Stations",
        "Designs",
        "Median µs a station",
        "Slowest / median",
        "Rough",
        "Unsettled");
    for (LongLine kind : LongLine.values()) {
      for (int k = 0; k < SIZES.length; k++) {
        int count = args.length > k ? Integer.parseInt(args[k]) : 1000;
        Timing timing = time(kind, SIZES[k], count);
        Markdown.row(
            "%s | %d | %d | %.1f | %.1f | %d | %d",
            kind,
            SIZES[k],
            count,
            timing.median,
            timing.slowest / timing.median,
            timing.rough,
            timing.unsettled);
      }
    }
  }

  private static Timing time(LongLine kind, int size, int count) {
    SplittableRandom random = new SplittableRandom(size);
    Network line = kind.network(size, random);
    Workspace workspace = new Decomposition().compile(line);
    Design design = line.design();
    double[] times = new double[count];
    int rough = 0;
    int unsettled = 0;
    for (int i = 0; i < count; i++) {
      kind.redraw(design, size, random);
      long start = THREAD.getCurrentThreadCpuTime();
      workspace.evaluate(design);
      times[i] = (double) (THREAD.getCurrentThreadCpuTime() - start) / 1e3 / size;
      rough += workspace.warnings().stream().anyMatch(Settling::isRoughness) ? 1 : 0;
      unsettled += workspace.isSettled() ? 0 : 1;
    }
    Arrays.sort(times);
    return new Timing(times[count / 2], times[count - 1], rough, unsettled);
  }
}
