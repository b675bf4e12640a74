package dev.queuesmith.benchmarks.accuracy;

import dev.queuesmith.benchmarks.ReferenceCase;
import dev.queuesmith.benchmarks.Release;
import dev.queuesmith.core.decomposition.Decomposition;
import dev.queuesmith.core.evaluation.Evaluator;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.simulation.Simulation;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * The time for all the reference networks of a family, on one thread: by decomposition, by that of
 * an earlier release, and by simulation to ±1%. The system property {@code release} names the
 * folder {@code lib} of that release's archive.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class DecompositionBenchmark {
  /** A family of {@code accuracy.jsonl}, or one with breakdowns of {@code plants.jsonl}. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init") // JMH sets the parameter, and calls the set-up.
  public static class Networks {
    @Param({
      "open-line",
      "split",
      "merge",
      "mixed",
      "saturated-line",
      "zero-buffer-line",
      "transfer-line",
      "unreliable-line",
      "parallel-machines"
    })
    public String family;

    DoubleSupplier decomposition;
    DoubleSupplier simulation;
    DoubleSupplier release;

    @Setup
    public void setUp(BenchmarkParams run) {
      decomposition = new Workload().apply(family);
      simulation =
          compile(
              family, new Simulation(Settings.defaults().withThreads(1).with("precision", 0.01)));
      if (run.getBenchmark().endsWith("release")) {
        String lib = Objects.requireNonNull(System.getProperty("release"), "-Drelease=FOLDER");
        Function<String, DoubleSupplier> earlier = Release.load(Path.of(lib), Workload.class);
        release = earlier.apply(family);
      }
    }
  }

  /** Makes the task of decomposing a family, with whichever release this class is linked to. */
  public static final class Workload implements Function<String, DoubleSupplier> {
    /** For {@link Release#load}. */
    public Workload() {}

    @Override
    public DoubleSupplier apply(String family) {
      return compile(family, new Decomposition());
    }
  }

  @Benchmark
  public double decomposition(Networks networks) {
    return networks.decomposition.getAsDouble();
  }

  @Benchmark
  public double release(Networks networks) {
    return networks.release.getAsDouble();
  }

  @Benchmark
  @Warmup(iterations = 1, time = 1)
  @Measurement(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
  public double simulation(Networks networks) {
    return networks.simulation.getAsDouble();
  }

  private static DoubleSupplier compile(String family, Evaluator evaluator) {
    List<Network> networks =
        Stream.of("accuracy", "plants")
            .flatMap(file -> ReferenceCase.all(file).stream())
            .filter(row -> row.json().required("family").asString().equals(family))
            .map(row -> row.study().network())
            .toList();
    Workspace[] workspaces = networks.stream().map(evaluator::compile).toArray(Workspace[]::new);
    Design[] designs = networks.stream().map(Network::design).toArray(Design[]::new);
    return () -> {
      double sum = 0;
      for (int i = 0; i < designs.length; i++) {
        workspaces[i].evaluate(designs[i]);
        sum += workspaces[i].throughput();
      }
      return sum;
    };
  }
}
