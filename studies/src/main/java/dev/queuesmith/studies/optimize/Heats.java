package dev.queuesmith.studies.optimize;

import dev.queuesmith.algorithms.Search;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.simulation.SamplePath;
import dev.queuesmith.problems.DesignProblem;
import dev.queuesmith.problems.VectorSolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sets up the {@link Race}s of a run, on sample paths where it can, and keeps them to one budget.
 */
final class Heats {
  private static final double SERVICES = 2e7;

  /** The length of a run, as a share of a usual replication, and of a usual path. */
  private static final double RUN_LENGTH = 0.4;

  private static final double PATH_LENGTH = 0.15;

  /** How many lanes of a sample path take as long as one run of a general network. */
  private static final double LANES_PER_RUN = 25;

  /** The exchanges that are first tried as one. */
  private static final int GROUP = 10;

  private final DesignProblem problem;
  private final DesignSpace space;
  private final Run run;

  /** What is left of the budget. */
  private double services;

  Heats(DesignProblem problem, Run run) {
    this.problem = problem;
    this.run = run;
    space = new DesignSpace(problem);
    Network network = problem.study().network();
    services =
        run.effort
            * SERVICES
            * Replicator.scale(network)
            * Math.sqrt(Replicator.noisiness(network));
  }

  /**
   * The designs that a race against a confirmed one does not rule out. It may spend two thirds of
   * what is left.
   *
   * @param areCheaper whether the objective follows from the design alone
   */
  List<Race.Entrant> survivors(Recommendation design, List<double[]> designs, boolean areCheaper) {
    double[] values = problem.values(design.network().design());
    Optional<LineModel> line =
        LineModel.of(problem, Stream.concat(Stream.of(values), designs.stream()).toList(), run);
    long seed = run.freshSeed();
    Replicator replicator = new Replicator(design, problem.study(), run, RUN_LENGTH);
    SamplePath path = line.map(model -> model.path(values, PATH_LENGTH, seed)).orElse(null);
    double cost =
        path == null
            ? replicator.cost()
            : (double) (path.warmUp() + path.jobs()) * design.network().size() / LANES_PER_RUN;
    Race.Track track =
        (some, number) -> {
          services -= cost * some.size();
          return path == null
              ? replicator.scores(problem, some, number)
              : line.orElseThrow()
                  .scores(new SamplePath(seed + number, path.warmUp(), path.jobs()), some);
        };
    Race race = new Race(problem, design, track, run);
    List<double[]> open =
        space.isMonotone() && areCheaper
            ? withoutHopeless(values, designs, race, services / 2 / cost)
            : designs;
    return race.survivors(likeliestFirst(open), 2 * services / 3 / cost);
  }

  /**
   * Drops exchanges by the group: where only output counts, all fail if the design that has what
   * any of them adds does.
   */
  private static List<double[]> withoutHopeless(
      double[] centre, List<double[]> designs, Race race, double budget) {
    Map<List<Integer>, List<double[]>> groups = new LinkedHashMap<>();
    int[] exchanges = new int[centre.length];
    for (double[] design : designs) {
      int removed =
          IntStream.range(0, centre.length)
              .filter(v -> design[v] < centre[v])
              .findFirst()
              .orElse(0);
      groups
          .computeIfAbsent(List.of(removed, exchanges[removed]++ / GROUP), key -> new ArrayList<>())
          .add(design);
    }
    List<List<double[]>> large =
        groups.values().stream().filter(group -> group.size() > 2).toList();
    BitSet failing = race.failing(large.stream().map(Heats::envelope).toList(), budget);
    Set<double[]> dropped = Collections.newSetFromMap(new IdentityHashMap<>());
    failing.stream().forEach(g -> dropped.addAll(large.get(g)));
    return designs.stream().filter(design -> !dropped.contains(design)).toList();
  }

  private static double[] envelope(List<double[]> designs) {
    double[] most = designs.get(0).clone();
    designs.forEach(design -> Arrays.setAll(most, v -> Math.max(most[v], design[v])));
    return most;
  }

  /** By the guide, where asking it takes less than a second. */
  private List<double[]> likeliestFirst(List<double[]> designs) {
    if (problem.effort() * designs.size() > 1e6) {
      return designs;
    }
    List<VectorSolution> solutions =
        designs.stream().map(values -> new VectorSolution(problem, values)).toList();
    new Search(problem, run.settings, designs.size()).evaluateAll(solutions);
    return solutions.stream()
        .sorted(VectorSolution.BEST_FIRST)
        .map(VectorSolution::values)
        .toList();
  }
}
