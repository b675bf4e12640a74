package dev.queuesmith.benchmarks.search;

import dev.queuesmith.benchmarks.Markdown;
import dev.queuesmith.benchmarks.ReferenceCase;
import dev.queuesmith.benchmarks.Release;
import dev.queuesmith.core.io.Format;
import dev.queuesmith.core.io.StudyFiles;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.core.study.Constraint;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Price;
import dev.queuesmith.core.study.Quantity;
import dev.queuesmith.core.study.Range;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.studies.optimize.Optimizer;
import dev.queuesmith.studies.optimize.Recommendation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * Times default runs on one thread against those of an earlier release, in one JVM. The first
 * argument is the folder {@code lib} of that release's archive. Further ones are lengths of lines,
 * which it then sets against that release's line of 20.
 */
public final class Sooner {
  private static final long SERVICES = 400_000_000;

  private Sooner() {}

  /**
   * Optimises a study in JSON, with whichever release this class is linked to, and gives its cost.
   */
  public static final class Workload implements ToDoubleFunction<String> {
    /** For {@link Release#load}. */
    public Workload() {}

    @Override
    public double applyAsDouble(String json) {
      return optimize(StudyFiles.parse(json, "study")).measure(Measure.COST);
    }

    static Recommendation optimize(Study study) {
      return new Optimizer().settings(Settings.defaults().withThreads(1)).optimize(study).chosen();
    }
  }

  private record Timed(double cost, double seconds) {
    static Timed of(ToDoubleFunction<String> workload, Study study) {
      String json = StudyFiles.format(study, Format.JSON, warning -> {});
      long start = System.nanoTime();
      return new Timed(workload.applyAsDouble(json), (double) (System.nanoTime() - start) / 1e9);
    }

    Timed plus(Timed other) {
      return new Timed(cost + other.cost, seconds + other.seconds);
    }
  }

  /** Prints the table. */
  public static void main(String[] args) {
    ToDoubleFunction<String> release = Release.load(Path.of(args[0]), Workload.class);
    if (args.length > 1) {
      longLines(release, Arrays.stream(args).skip(1).mapToInt(Integer::parseInt).toArray());
      return;
    }
    Map<String, Study> studies = new LinkedHashMap<>();
    ReferenceCase.all("true-designs").forEach(study -> studies.put(study.name(), study.study()));
    for (int seed = 1; seed <= 5; seed++) {
      Study study = RandomStudies.study(seed);
      studies.put(RandomStudies.family(seed) + " of " + study.network().size(), study);
    }
    studies.put("line of 50", line(50));
    Markdown.header("Study", "Cost", "Release", "Seconds", "Release", "Sooner");
    Timed now = new Timed(0, 0);
    Timed before = now;
    for (Map.Entry<String, Study> study : studies.entrySet()) {
      Timed own = Timed.of(new Workload(), study.getValue());
      Timed earlier = Timed.of(release, study.getValue());
      row(study.getKey(), own, earlier);
      now = now.plus(own);
      before = before.plus(earlier);
    }
    row("Together", now, before);
  }

  private static void row(String name, Timed now, Timed before) {
    Markdown.row(
        "%s | %.0f | %.0f | %.1f | %.1f | %.1f",
        name, now.cost, before.cost, now.seconds, before.seconds, before.seconds / now.seconds);
  }

  private static void longLines(ToDoubleFunction<String> release, int[] sizes) {
    double unit = Timed.of(release, line(20)).seconds;
    Markdown.header(
        "Stations",
        "Cost",
        "Confirmed",
        "Seconds",
        "Against the release's 20",
        "True throughput",
        "With a tenth of the places fewer");
    for (int size : sizes) {
      long start = System.nanoTime();
      Recommendation best = Workload.optimize(line(size));
      double seconds = (double) (System.nanoTime() - start) / 1e9;
      Markdown.row(
          "%d | %.0f | %s | %.0f | %.1f | %.3f | %.3f",
          size,
          best.measure(Measure.COST),
          best.isConfirmed(),
          seconds,
          seconds / unit,
          Truth.of(best.network(), SERVICES / size).throughput(),
          Truth.of(leaner(best.network()), SERVICES / size).throughput());
    }
  }

  /** The network without every tenth place. */
  private static Network leaner(Network network) {
    Design design = network.design();
    int places = 0;
    for (int i = 0; i < network.size(); i++) {
      int before = places;
      places += design.buffer(i);
      design.setBuffer(i, design.buffer(i) - (places / 10 - before / 10));
    }
    return network.with(design);
  }

  /**
   * The cheapest servers and places that pass 95% of the arrivals of a line at loads of 0.5 to
   * 0.83.
   */
  private static Study line(int size) {
    SplittableRandom random = new SplittableRandom(size);
    List<Station> stations = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      stations.add(
          Station.builder("s" + i)
              .arrivalRate(i == 0 ? 5 : 0)
              .serviceRate(random.nextDouble(6, 10))
              .scv(0.7)
              .buffer(5)
              .build());
    }
    return Study.builder(Network.of(stations))
        .vary(Quantity.SERVERS, Range.whole(1, 3))
        .vary(Quantity.BUFFER, Range.whole(0, 15))
        .price(Price.SERVER, 5)
        .price(Price.BUFFER, 1)
        .minimize(Measure.COST)
        .subjectTo(Constraint.atLeast(Measure.THROUGHPUT, 4.75))
        .build();
  }
}
