package dev.queuesmith.benchmarks.fitting;

import dev.queuesmith.benchmarks.Markdown;
import dev.queuesmith.benchmarks.accuracy.Family;
import dev.queuesmith.benchmarks.accuracy.Solved;
import dev.queuesmith.benchmarks.accuracy.Truths;
import dev.queuesmith.core.decomposition.internal.Weight;
import dev.queuesmith.core.decomposition.internal.Weights;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Draws and solves the training networks, fits the weights of the decomposition to them, writes
 * those into the sources, and prints what each is worth. Run it from the project's folder.
 *
 * <p>The fit starts from the present weights, or with the argument {@code afresh} from 0.5 each.
 */
public final class Fit {
  private static final long FIRST_SEED = 1000;
  private static final int NETWORKS_PER_FAMILY = 100;
  private static final int MOST_STEPS = 20;
  private static final Path FILE =
      Path.of("core/src/main/resources", Weights.class.getPackageName().replace('.', '/'))
          .resolve(Weights.FILE);

  private Fit() {}

  /** Fits, writes and prints. */
  public static void main(String[] args) throws IOException {
    Truths truths = new Truths();
    List<Solved> networks = new ArrayList<>();
    for (Family family : Family.values()) {
      if (family.isForTraining()) {
        networks.addAll(truths.of(family, FIRST_SEED, NETWORKS_PER_FAMILY));
      }
    }
    Training training = new Training(networks);
    boolean afresh = List.of(args).contains("afresh");
    double[] start =
        Arrays.stream(Weight.values())
            .mapToDouble(w -> afresh ? 0.5 : Weights.FITTED.of(w))
            .toArray();
    Weights fitted =
        new Weights(Arrays.stream(training.fit(start, MOST_STEPS)).map(Fit::rounded).toArray());

    List<String> lines = new ArrayList<>(List.of("# Written by: benchmarks/run fitting.Fit"));
    Arrays.stream(Weight.values()).forEach(weight -> lines.add(weight + "=" + fitted.of(weight)));
    Files.write(FILE, lines);

    Markdown.header("Left out", "Value", "Mean error", "Worst family");
    printErrors("Nothing | ", training.errors(fitted));
    for (Weight weight : Weight.values()) {
      printErrors(
          "`" + weight + "` | " + fitted.of(weight), training.errors(fitted.with(weight, 0)));
    }
    printErrors("All | ", training.errors(new Weights(new double[start.length])));
  }

  /** Prints the mean error of the throughput in percent, over all families and in the worst. */
  private static void printErrors(String label, double[] errors) {
    double[] byFamily = new double[errors.length / 2 / NETWORKS_PER_FAMILY];
    IntStream.range(0, errors.length / 2)
        .forEach(
            i ->
                byFamily[i / NETWORKS_PER_FAMILY] +=
                    100 * Math.abs(errors[2 * i]) / NETWORKS_PER_FAMILY);
    var summary = Arrays.stream(byFamily).summaryStatistics();
    Markdown.row("%s | %.2f | %.1f", label, summary.getAverage(), summary.getMax());
  }

  private static double rounded(double value) {
    return new BigDecimal(value, new MathContext(3)).doubleValue();
  }
}
