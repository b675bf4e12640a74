package dev.queuesmith.benchmarks.simulation;

import static java.util.Objects.requireNonNull;

import dev.queuesmith.benchmarks.Markdown;
import dev.queuesmith.benchmarks.Release;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.simulation.Simulation;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;

/**
 * The time of a simulation, at the default precision or as one run of a set length, over that of an
 * earlier release. The two take turns, seed by seed, on one thread of one JVM.
 */
public final class AgainstRelease {
  private static final ThreadMXBean THREAD = ManagementFactory.getThreadMXBean();
  private static final int WARM_UP_SEEDS = 3;

  /** A system property, which the release's copy of this class sees too. */
  private static final String SET_LENGTH = "setLength";

  private AgainstRelease() {}

  /** Simulates one network on one seed, and returns the seconds of processor time. */
  public static final class Workload implements ToDoubleBiFunction<String, Integer> {
    private final Map<String, Network> networks = networks();

    /** For {@link Release#load}. */
    public Workload() {}

    @Override
    public double applyAsDouble(String name, Integer seed) {
      Settings settings = Settings.defaults().withThreads(1).withSeed(seed);
      Network network = requireNonNull(networks.get(name));
      long start = THREAD.getCurrentThreadCpuTime();
      if (Boolean.getBoolean(SET_LENGTH)) {
        Simulation.replication(network, seed, 0, 2_000_000 / network.size())
            .evaluate(network.design());
      } else {
        new Simulation(settings).evaluate(network);
      }
      return (double) (THREAD.getCurrentThreadCpuTime() - start) / 1e9;
    }
  }

  private static Map<String, Network> networks() {
    Map<String, Network> networks = Networks.ordinary();
    networks.put("Line of 10, open, scv 0.5", Networks.line(10, 3, 0.8, 0.5));
    networks.put("Line of 50, saturated", Networks.line(50, 5, 0, 1));
    networks.put("Line of 9, 100 servers", Networks.pooledLine());
    networks.put("Mesh of 16, 48 servers, scv 1.5", Networks.mesh(4, 4, 3, 3, 0.8, 1.5));
    networks.put("Mesh of 200", Networks.mesh(10, 20, 2, 3, 0.8, 0.5));
    return networks;
  }

  /**
   * Prints the table. The arguments are the folder {@code lib} of the release, the seeds, and
   * "length" for a set length.
   */
  public static void main(String[] args) {
    System.setProperty(SET_LENGTH, Boolean.toString(args.length > 2 && args[2].equals("length")));
    ToDoubleBiFunction<String, Integer> release = Release.load(Path.of(args[0]), Workload.class);
    ToDoubleBiFunction<String, Integer> today = new Workload();
    int seeds = args.length > 1 ? Integer.parseInt(args[1]) : 20;
    List<String> names = List.copyOf(networks().keySet());
    double[][] seconds = new double[names.size()][2];
    for (int seed = -WARM_UP_SEEDS; seed < seeds; seed++) {
      for (int k = 0; k < names.size(); k++) {
        double counted = seed < 0 ? 0 : 1.0 / seeds;
        seconds[k][0] += counted * release.applyAsDouble(names.get(k), seed);
        seconds[k][1] += counted * today.applyAsDouble(names.get(k), seed);
      }
    }
    Markdown.header("Network", "Release, ms", "Today, ms", "Ratio");
    double logs = 0;
    for (int k = 0; k < names.size(); k++) {
      double ratio = seconds[k][1] / seconds[k][0];
      logs += Math.log(ratio);
      Markdown.row(
          "%s | %.0f | %.0f | %.2f", names.get(k), 1e3 * seconds[k][0], 1e3 * seconds[k][1], ratio);
    }
    Markdown.row("Geometric mean | | | %.2f", Math.exp(logs / names.size()));
  }
}
