package dev.queuesmith.studies.optimize;

import dev.queuesmith.algorithms.Search;
import dev.queuesmith.algorithms.single.Portfolio;
import dev.queuesmith.core.evaluation.Evaluator;
import dev.queuesmith.core.internal.Parallel;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.simulation.SamplePath;
import dev.queuesmith.core.study.Constraint;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Price;
import dev.queuesmith.core.study.Quantity;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.core.study.Terms;
import dev.queuesmith.problems.DesignProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A first design of a long line, in time that grows in step with its stations.
 *
 * <p>A long line passes a flow if each stretch of it can. So stretch after stretch is designed as a
 * short saturated line, with the stations before it as they are and those after it free, to pass a
 * common level. The whole line then tells by how much that level must change.
 */
final class Segments {
  /** The stations that a window decides, and those that it sees on either side. */
  private static final int CORE = 12;

  private static final int CONTEXT = 6;

  /** The windows that one thread designs in turn. */
  private static final int CHUNK = 4;

  /** The evaluations for each variable of a window, in the first pass and in the later ones. */
  private static final int FIRST_EVALUATIONS = 30;

  private static final int LATER_EVALUATIONS = 10;

  /** The passes that seek the right level, and those in all while no design is feasible. */
  private static final int PASSES = 3;

  private static final int MOST_PASSES = 7;

  /** The first level, as a multiple of the flow that is needed. */
  private static final double FIRST_LEVEL = 1.015;

  /** Behind an entrance that loses arrivals, the line needs this share of the loss to spare. */
  private static final double SPARE = 0.15;

  private final DesignProblem problem;
  private final Study study;
  private final Network network;
  private final Evaluator guide;
  private final Run run;

  /** The share of the jobs that enter that gets past each station of the line, in its order. */
  private final double[] passing;

  /** The rate at which jobs must enter. */
  private final double needed;

  Segments(Guide guide, Run run) {
    this.guide = guide.evaluator;
    this.run = run;
    problem = guide.problem;
    study = problem.study();
    network = study.network();
    passing = new double[network.size()];
    Design design = network.design();
    double share = 1;
    for (int k = 0; k < passing.length; k++) {
      share *= onwardShare(design, k);
      passing[k] = share;
    }
    needed = new DesignSpace(problem).neededThroughput() / SamplePath.goodShare(network, design);
  }

  /**
   * Whether the network of a study that {@linkplain DesignSpace#asksForTheCheapestFlow asks for it}
   * is such a line.
   */
  static boolean suit(Network network) {
    return network.isLine()
        && network.stations().stream()
            .allMatch(
                s ->
                    s.servers() != Station.UNLIMITED
                        && s.patience().isEmpty()
                        && s.next().size() <= 1);
  }

  private double onwardShare(Design design, int k) {
    int i = network.topology().order(k);
    return k + 1 < network.size()
        ? design.onwardShare(network.topology().firstArc(i))
        : design.outputShare(i);
  }

  /** The values of the best design, after as many passes as the time allows. */
  double[] design() {
    Design design = problem.design(problem.starts().get(Math.min(2, problem.starts().size() - 1)));
    double wanted = needed + SPARE * Math.max(0, network.totalArrivalRate() - needed);
    double level = FIRST_LEVEL * wanted;
    Search tried = run.counted(new Search(problem, run.settings, MOST_PASSES));
    for (int pass = 0; ; pass++) {
      run.progress.update("Designing stretches", pass, Math.max(pass + 1, PASSES));
      design = redesigned(design, level, pass == 0 ? FIRST_EVALUATIONS : LATER_EVALUATIONS);
      if (Thread.currentThread().isInterrupted()) {
        return problem.values(design);
      }
      boolean feasible = tried.evaluate(problem.values(design)).violation() == 0;
      if (pass + 1 >= (tried.best().violation() == 0 ? PASSES : MOST_PASSES)
          || run.deadline.hasPassed(Run.SEARCH_TIME)) {
        return tried.best().values();
      }
      Network saturated = window(design, 0, network.size(), true);
      double shortfall =
          wanted * passing[passing.length - 1] / guide.evaluate(saturated).throughput();
      if (feasible && !(shortfall < 0.998)) {
        return tried.best().values();
      }
      // A level that is too low by a hair must not leave the line without a design.
      level *= Math.min(1.1, Math.max(shortfall, feasible ? 0.9 : 1 + 0.004 * pass));
    }
  }

  /** Each chunk sees the others as they were before the pass, so threads change nothing. */
  private Design redesigned(Design before, double level, int evaluations) {
    int span = CHUNK * CORE;
    Design after = before.copy();
    long seed = run.freshSeed();
    LongAdder count = new LongAdder();
    Parallel.forEach(
        run.settings.threads(),
        (network.size() + span - 1) / span,
        chunk -> {
          if (run.deadline.hasPassed(Run.SEARCH_TIME)) {
            return;
          }
          Design own = before.copy();
          int end = Math.min(network.size(), (chunk + 1) * span);
          for (int first = chunk * span;
              first < end && !run.deadline.hasPassed(Run.SEARCH_TIME);
              first += CORE) {
            count.add(designWindow(own, first, level, evaluations, seed));
          }
          for (int k = chunk * span; k < end; k++) {
            int i = network.topology().order(k);
            copy(own, i, after, i);
          }
        });
    run.count(count.sum());
    return after;
  }

  private static void copy(Design from, int i, Design to, int j) {
    to.setServers(j, from.servers(i));
    to.setBuffer(j, from.buffer(i));
    to.setServiceRate(j, from.serviceRate(i));
  }

  /** Designs the stations from the k-th on, and returns the evaluations that it took. */
  private long designWindow(Design design, int k, double level, int evaluations, long seed) {
    int from = Math.max(0, k - CONTEXT);
    int to = Math.min(network.size(), k + CORE + CONTEXT);
    double arrivals = network.totalArrivalRate();
    // Places at the entrance are few against those of the rest, so it may be ample.
    double flow = from == 0 && arrivals > 0 ? (2 * needed + arrivals) / 3 : level;
    Network window = window(design, from, to, from > 0);
    Study.Builder stretch =
        Study.builder(window)
            .freeBufferPerServer(study.freeBufferPerServer())
            .minimize(study.objectives().get(0).measure())
            .subjectTo(Constraint.atLeast(Measure.THROUGHPUT, flow * passing[to - 1]));
    for (int at = k; at < to; at++) {
      stretch.stationTerms(window.station(at - from).id(), ownTerms(network.topology().order(at)));
    }
    Study part = stretch.build();
    if (IntStream.range(0, window.size())
        .allMatch(
            i ->
                Stream.of(Quantity.SERVERS, Quantity.BUFFER, Quantity.SERVICE_RATE)
                    .allMatch(q -> part.stationTerms(i).range(q).isEmpty()))) {
      return 0;
    }
    DesignProblem small = new DesignProblem(part, guide);
    long budget = (long) Math.ceil(Math.sqrt(run.effort) * evaluations * small.numberOfVariables());
    Search search = new Search(small, run.settings.withSeed(seed).withThreads(1), budget);
    Design best = small.design(Portfolio.polish(search).values());
    for (int at = k; at < to; at++) {
      copy(best, at - from, design, network.topology().order(at));
    }
    return search.evaluations();
  }

  /** What varies at a station in the whole study, with its prices. */
  private Terms ownTerms(int i) {
    Terms all = study.stationTerms(i).over(study.terms());
    Terms own = Terms.NONE;
    for (Quantity quantity : List.of(Quantity.SERVERS, Quantity.BUFFER, Quantity.SERVICE_RATE)) {
      own =
          problem.variable(quantity, i).isPresent()
              ? own.varying(quantity, all.range(quantity).orElseThrow())
              : own;
    }
    for (Price price : List.of(Price.SERVER, Price.BUFFER, Price.SERVICE_RATE)) {
      own = own.pricing(price, all.price(price));
    }
    return own;
  }

  /** A stretch as a line of its own. Jobs that leave on the way count as scrap. */
  private Network window(Design design, int from, int to, boolean saturated) {
    List<Station> stations = new ArrayList<>();
    for (int k = from; k < to; k++) {
      int i = network.topology().order(k);
      Station.Builder station =
          network.station(i).toBuilder()
              .servers(design.servers(i))
              .buffer(design.buffer(i))
              .serviceRate(design.serviceRate(i))
              .scrap(1 - onwardShare(design, k))
              .next(
                  k + 1 < to
                      ? Map.of(network.station(network.topology().order(k + 1)).id(), 1.0)
                      : Map.of());
      if (k == from && saturated) {
        station.arrivalRate(0).arrivalScv(1).arrivalProfile(null).saturated(true);
      }
      stations.add(station.build());
    }
    return Network.of(stations);
  }
}
