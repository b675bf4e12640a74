package dev.queuesmith.core.simulation;

import dev.queuesmith.core.internal.Parallel;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Topology;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One set of random numbers, on which many designs of a line are compared at once. A design takes a
 * tenth of the time of a run of its own, or less. The figures have no intervals, but the noise is
 * much the same for like designs, so their differences are far more precise than their level.
 *
 * <p>The line has Poisson arrivals or is saturated. Its designs differ in servers and buffers
 * alone. {@link #suits} tells the rest.
 *
 * @param seed of the random numbers
 * @param warmUp the jobs that enter before measuring begins, in each of its runs
 * @param jobs those that enter while it is measured
 */
public record SamplePath(long seed, long warmUp, long jobs) {
  /** The most designs that run at once. More would not stay in the processor's cache. */
  static final int MOST_LANES = 256;

  /** A long path is made of up to this many runs, which threads can share. */
  private static final int MOST_PARTS = 8;

  /** Checks the lengths. */
  public SamplePath {
    if (warmUp < 0 || jobs < 1) {
      throw new IllegalArgumentException("a warm-up of " + warmUp + " and " + jobs + " jobs");
    }
  }

  /** Whether some designs of a network can be compared like this. */
  public static boolean suits(Network network, List<Design> designs) {
    return !designs.isEmpty() && Lockstep.suits(network, designs);
  }

  /**
   * Whether it suits them without any approximation. Where a station with several servers scraps
   * jobs, they wait behind its blocked ones. That costs about the scrap's share of one place.
   */
  public static boolean isExactFor(Network network, List<Design> designs) {
    return suits(network, designs) && Lockstep.isExact(network, designs);
  }

  /**
   * The throughput of each design. After an interrupt, which stays set, there are none.
   *
   * @param threads to work on; the figures do not depend on them
   * @throws IllegalArgumentException unless it {@linkplain #suits suits} the designs
   */
  public double[] throughputs(Network network, List<Design> designs, int threads) {
    if (!suits(network, designs)) {
      throw new IllegalArgumentException("these designs cannot share a sample path");
    }
    int batches = (designs.size() + MOST_LANES - 1) / MOST_LANES;
    int parts =
        Integer.highestOneBit(
            (int) Math.max(1, Math.min(MOST_PARTS, jobs / (10 * warmUp + 10_000))));
    double[][] times = new double[parts][designs.size()];
    Parallel.forEach(
        threads,
        batches * parts,
        task -> {
          int from = task / parts * designs.size() / batches;
          int to = (task / parts + 1) * designs.size() / batches;
          if (!Thread.currentThread().isInterrupted()) {
            long own = RandomStream.derive(seed, task % parts);
            Lockstep run = new Lockstep(network, designs.subList(from, to), own, false);
            System.arraycopy(
                measure(run, to - from, jobs / parts), 0, times[task % parts], from, to - from);
          }
        });
    double good = goodShare(network, designs.get(0));

    double[] throughputs = new double[Thread.currentThread().isInterrupted() ? 0 : designs.size()];
    Arrays.setAll(
        throughputs,
        d -> {
          double time = Arrays.stream(times).mapToDouble(part -> part[d]).sum();
          return good * (double) (jobs - jobs % parts) / time;
        });
    return throughputs;
  }

  private double[] measure(Lockstep run, int lanes, long length) {
    run.runTo(warmUp);
    double[] times = IntStream.range(0, lanes).mapToDouble(run::steadyTime).toArray();
    run.runTo(warmUp + length);
    Arrays.setAll(times, lane -> run.steadyTime(lane) - times[lane]);
    return times;
  }

  /** The share of the jobs that enter such a line that are not scrapped. */
  public static double goodShare(Network network, Design design) {
    Topology topology = network.topology();
    double reaching = 1;
    double good = 0;
    for (int k = 0; k < network.size(); k++) {
      int i = topology.order(k);
      good += reaching * design.outputShare(i);
      reaching *= k + 1 < network.size() ? design.onwardShare(topology.firstArc(i)) : 0;
    }
    return good;
  }
}
