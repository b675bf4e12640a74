package dev.queuesmith.benchmarks.simulation;

import com.sun.management.ThreadMXBean;
import dev.queuesmith.benchmarks.Markdown;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.simulation.Simulation;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Services a second on one thread, of the counting engines, of the engine that follows every job,
 * and of the textbook {@link PlainSimulator}. They take turns on every network in one JVM, and the
 * table gives medians of processor time.
 */
public final class SimulatorSpeed {
  private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final double SERVICES = 300_000;
  private static final int WARM_UP_ROUNDS = 6;
  private static final int ROUNDS = 7;

  private SimulatorSpeed() {}

  /** Prints the table, then the cost of setting up a run and its memory. */
  public static void main(String[] args) {
    Map<String, Network> networks = new LinkedHashMap<>();
    networks.put("Line of 3, open, scv 1", Networks.line(3, 3, 0.8, 1));
    networks.put("Line of 10, saturated, scv 1", Networks.line(10, 3, 0, 1));
    networks.put("Line of 10, open, scv 0.5", Networks.line(10, 3, 0.8, 0.5));
    networks.put("Line of 10, open, scv 1.5", Networks.line(10, 3, 0.8, 1.5));
    networks.put("Line of 9, 100 servers, scv 1", Networks.pooledLine());
    networks.put("Split and merge of 4, scv 1", Networks.diamond(3, 0.9, 1));
    networks.put("Merge of 4, scv 0.5", Networks.merge(3, 0.8, 0.5));
    networks.put("Mesh of 16, scv 1", Networks.mesh(4, 4, 1, 3, 0.8, 1));
    networks.put("Mesh of 16, 48 servers, scv 1.5", Networks.mesh(4, 4, 3, 3, 0.8, 1.5));
    networks.put("Mesh of 200, 400 servers, scv 0.5", Networks.mesh(10, 20, 2, 3, 0.8, 0.5));
    Network[] all = networks.values().toArray(Network[]::new);
    double[][] ours = new double[all.length][ROUNDS];
    double[][] following = new double[all.length][ROUNDS];
    double[][] plain = new double[all.length][ROUNDS];
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      for (int k = 0; k < all.length; k++) {
        int at = Math.max(0, round);
        ours[k][at] = speed(all[k], at);
        // A wait target needs the engine that follows every job.
        following[k][at] = speed(Networks.changed(all[k], station -> station.waitTarget(1)), at);
        plain[k][at] = plainSpeed(all[k], at);
      }
    }
    Markdown.header(
        "Network",
        "Counting",
        "Following jobs",
        "Textbook",
        "Counting / following",
        "Following / textbook");
    int k = 0;
    for (String name : networks.keySet()) {
      double counting = median(ours[k]);
      double jobs = median(following[k]);
      double textbook = median(plain[k++]);
      Markdown.row(
          "%s | %.0f | %.1f | %.1f | %.1f | %.2f",
          name, counting, jobs, textbook, counting / jobs, jobs / textbook);
    }
    printOverheads(Networks.mesh(4, 4, 1, 3, 0.8, 1));
  }

  private static Workspace pilot(Network network) {
    Workspace pilot = Simulation.replication(network, 1, 1000, 10_000);
    pilot.evaluate(network.design());
    return pilot;
  }

  /** The departures in which a network does about {@link #SERVICES}. */
  private static long departures(Workspace pilot) {
    double services =
        IntStream.range(0, pilot.network().size()).mapToDouble(pilot::throughput).sum();
    return (long) (SERVICES * pilot.throughput() / services);
  }

  /** In millions of services a second. */
  private static double speed(Network network, int seed) {
    Workspace workspace = Simulation.replication(network, seed, 0, 2 * departures(pilot(network)));
    long start = THREAD.getCurrentThreadCpuTime();
    workspace.evaluate(network.design());
    return 2e3 * SERVICES / (double) (THREAD.getCurrentThreadCpuTime() - start);
  }

  private static double plainSpeed(Network network, int seed) {
    Workspace pilot = pilot(network);
    long start = THREAD.getCurrentThreadCpuTime();
    PlainSimulator baseline = new PlainSimulator(network, seed);
    double throughput = baseline.run(departures(pilot));
    long end = THREAD.getCurrentThreadCpuTime();
    if (Math.abs(throughput / pilot.throughput() - 1) > 0.03
        || Math.abs(baseline.performance(0).busy() - pilot.busy(0)) > 0.1) {
      throw new IllegalStateException("the simulators disagree on " + network);
    }
    return 1e3 * SERVICES / (double) (end - start);
  }

  private static void printOverheads(Network network) {
    Design design = network.design();
    Workspace shortest = Simulation.replication(network, 1, 0, 1);
    long start = 0;
    for (int k = -30_000; k < 10_000; k++) {
      start = k == 0 ? THREAD.getCurrentThreadCpuTime() : start;
      shortest.evaluate(design);
    }
    double microseconds = (double) (THREAD.getCurrentThreadCpuTime() - start) / 1e7;
    System.out.printf(Locale.ROOT, "%nMesh of 16: setting up a run takes %.0f us%n", microseconds);
    for (long departures : new long[] {1000, 2_000_000}) {
      Workspace workspace = Simulation.replication(network, 1, 0, departures);
      long before = THREAD.getCurrentThreadAllocatedBytes();
      workspace.evaluate(design);
      long bytes = THREAD.getCurrentThreadAllocatedBytes() - before;
      System.out.printf(Locale.ROOT, "%,d departures allocate %,d bytes%n", departures, bytes);
    }
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
