package dev.queuesmith.benchmarks.accuracy;

import dev.queuesmith.benchmarks.Markdown;
import dev.queuesmith.benchmarks.ReferenceCase;
import dev.queuesmith.core.decomposition.Decomposition;
import dev.queuesmith.core.exact.Exact;
import dev.queuesmith.core.network.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import tools.jackson.databind.json.JsonMapper;

/**
 * Prints the error of the decomposition's throughput against the exact chain. The argument is a
 * file with one JSON object a line, each with a {@code name} and a {@code network}.
 */
public final class AgainstExact {
  private AgainstExact() {}

  /** Prints the mean and the largest error. */
  public static void main(String[] args) throws IOException {
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    for (String line : Files.readAllLines(Path.of(args[0]))) {
      Network network = new ReferenceCase(JsonMapper.shared().readTree(line)).study().network();
      double exact = new Exact().evaluate(network).throughput();
      errors.accept(100 * Math.abs(new Decomposition().evaluate(network).throughput() / exact - 1));
    }
    Markdown.header("Networks", "Mean error, %", "Largest error, %");
    Markdown.row("%d | %.2f | %.2f", errors.getCount(), errors.getAverage(), errors.getMax());
  }
}
