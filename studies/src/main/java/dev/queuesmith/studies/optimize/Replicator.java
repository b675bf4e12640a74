package dev.queuesmith.studies.optimize;

import dev.queuesmith.core.evaluation.Evaluator;
import dev.queuesmith.core.evaluation.StationPerformance;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.internal.Parallel;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.simulation.Simulation;
import dev.queuesmith.core.study.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Simulates candidates in short replications of one length, on common random numbers. */
final class Replicator {
  /** The services of a replication, unless the network needs longer to forget its empty start. */
  private static final double SERVICES = 3e5;

  /** A bound that allows fewer events than this in all of a design's replications is too rare. */
  private static final double FEWEST_EVENTS = 100;

  /** Roughly the microseconds of a service. */
  private static final double SERVICE_EFFORT = 0.03;

  /** The most replications that a design gets. */
  static final int MOST = 64;

  private final Network network;
  private final List<Figure> figures;
  private final List<Figure> rareFigures;
  private final Run run;
  private final long firstSeed;
  private final long warmUp;
  private final long departures;
  private final double workPerDeparture;
  private double spent;

  private record Task(Candidate candidate, int replication) {}

  /** Sizes the replications for designs like this one. */
  Replicator(Recommendation typical, Study study, Run run) {
    this.run = run;
    network = typical.network();
    firstSeed = run.freshSeed();
    workPerDeparture = Judge.workPerDeparture(network, typical.performance());
    double usual = Math.min(1, Math.sqrt(run.effort)) * SERVICES / workPerDeparture;
    double wip =
        typical.performance().stations().stream()
            .mapToDouble(StationPerformance::wip)
            .filter(Double::isFinite)
            .sum();
    double slowest = Math.max(10 * wip, (double) Simulation.leastWarmUp(network));
    warmUp = (long) Math.max(usual / 20, Math.min(slowest, 1e6));
    departures = (long) Math.max(100, Math.max(usual, 4.0 * warmUp));
    List<Figure> all = Figure.thatMatterTo(study);
    double rare = FEWEST_EVENTS / MOST / (double) departures;
    rareFigures = all.stream().filter(figure -> figure.mustBeBelow(rare)).toList();
    figures = all.stream().filter(figure -> !rareFigures.contains(figure)).toList();
  }

  /** The figures that the replications give. */
  List<Figure> figures() {
    return figures;
  }

  /** The figures that matter, but that the study wants smaller than replications can show. */
  List<Figure> rareFigures() {
    return rareFigures;
  }

  /** An evaluator that makes one such replication, on random numbers of its own. */
  Evaluator asGuide() {
    return new Evaluator() {
      @Override
      public String name() {
        return "simulation";
      }

      @Override
      public Workspace compile(Network compiled) {
        return Simulation.replication(compiled, firstSeed - 1, warmUp, departures);
      }

      @Override
      public double effort(Network compiled) {
        return SERVICE_EFFORT * (double) (warmUp + departures) * workPerDeparture;
      }
    };
  }

  /**
   * Brings each candidate up to a number of replications. An interrupt leaves them as they were.
   */
  void simulate(Map<Candidate, Integer> wanted) {
    List<Task> tasks = new ArrayList<>();
    wanted.forEach(
        (candidate, count) -> {
          for (int k = candidate.replications.size(); k < count; k++) {
            tasks.add(new Task(candidate, k));
          }
        });
    double[][] results = new double[tasks.size()][];

    Parallel.forEach(
        run.settings.threads(),
        tasks.size(),
        t ->
            results[t] =
                Thread.currentThread().isInterrupted() ? new double[0] : replicate(tasks.get(t)));
    for (int t = 0; t < results.length && !Thread.currentThread().isInterrupted(); t++) {
      tasks.get(t).candidate.replications.add(results[t]);
    }
    spent += tasks.size() * (double) (warmUp + departures) * workPerDeparture;
  }

  /** The figures of one run; not a number if it did not end, or a queue grows without end. */
  private double[] replicate(Task task) {
    Workspace simulation =
        Simulation.replication(network, firstSeed + task.replication, warmUp, departures);
    simulation.evaluate(task.candidate.design);
    double[] result = figures.stream().mapToDouble(figure -> figure.of(simulation)).toArray();
    return simulation.isSettled() && Double.isFinite(simulation.wip())
        ? result
        : new double[] {Double.NaN};
  }

  /** The services simulated so far, warm-up included. */
  double spent() {
    return spent;
  }

  /** The services that one replication measures. */
  double services() {
    return (double) departures * workPerDeparture;
  }
}
