package dev.queuesmith.benchmarks.accuracy;

import dev.queuesmith.core.decomposition.Decomposition;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.network.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Checks that the decomposition settles, conserves flow and keeps within every capacity on extreme
 * random networks. The arguments are their number (10,000) and the first seed (0).
 */
public final class Settling {
  private static final double TOLERANCE = 1e-6;

  private Settling() {}

  /** Prints each fault and their number. */
  public static void main(String[] args) {
    int count = args.length > 0 ? Integer.parseInt(args[0]) : 10_000;
    long first = args.length > 1 ? Long.parseLong(args[1]) : 0;
    int faulty = 0;
    int cyclic = 0;
    int jammed = 0;
    int rough = 0;
    for (long seed = first; seed < first + count; seed++) {
      Network network = network(seed);
      List<String> faults = faults(network);
      rough += faults.removeIf(Settling::isRoughness) ? 1 : 0;
      cyclic += network.topology().cycle().isEmpty() ? 0 : 1;
      if (isJam(faults)) {
        jammed++;
      } else if (!faults.isEmpty()) {
        faulty++;
        System.out.println("seed " + seed + ": " + faults.get(0));
      }
    }
    System.out.println(faulty + " of " + count + " networks have a fault");
    System.out.println(rough + " settle, but warn that they are rougher than usual");
    System.out.println(jammed + " of the " + cyclic + " with cycles settle, but warn of a jam");
  }

  /** Whether the iteration settled, and warned that rework is beyond the method. */
  static boolean isJam(List<String> faults) {
    return !faults.isEmpty() && faults.get(0).startsWith("Rework jams");
  }

  /** Whether a warning says that the iteration settled less closely than usual. */
  static boolean isRoughness(String warning) {
    return warning.contains("rougher than usual");
  }

  /** A network of any shape, with up to 200 stations and extreme numbers. */
  public static Network network(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int scale = random.nextInt(4) == 0 ? random.nextInt(2, 11) : 1;
    return new Sketch(random).enlarged(scale).anyShape().extreme();
  }

  /** What is wrong with the decomposition's figures for a network. */
  public static List<String> faults(Network network) {
    Workspace figures = new Decomposition().compile(network);
    Design design = network.design();
    figures.evaluate(design);
    List<String> faults = new ArrayList<>(figures.warnings());
    faults.removeIf(warning -> warning.contains("has not been measured"));
    for (int i = 0; i < network.size(); i++) {
      if (!conservesFlow(figures, design, i)) {
        faults.add("flow is not conserved at " + network.station(i).id());
      }
      if (!keepsWithinCapacity(figures, i)) {
        faults.add("a capacity is exceeded at " + network.station(i).id());
      }
    }
    return faults;
  }

  private static boolean conservesFlow(Workspace figures, Design design, int i) {
    Topology topology = figures.network().topology();
    Station station = figures.network().station(i);
    double inflow = station.arrivalRate() * (1 - figures.fullProbability(i));
    for (int k = topology.firstInArc(i); k < topology.firstInArc(i + 1); k++) {
      int arc = topology.inArc(k);
      inflow += figures.throughput(topology.source(arc)) * design.share(arc);
    }
    double surplus = inflow / figures.throughput(i) - 1;
    return station.saturated()
        || (Double.isInfinite(figures.wip(i)) ? surplus >= -TOLERANCE : isNil(surplus));
  }

  private static boolean keepsWithinCapacity(Workspace figures, int i) {
    Station station = figures.network().station(i);
    double taken = figures.busy(i) + figures.blocked(i);
    double waiting = figures.wip(i) / station.servers() - taken;
    return isShare(figures.throughput(i) / (station.servers() * station.serviceRate()))
        && isShare(figures.blocked(i))
        && isShare(taken)
        && isShare(figures.fullProbability(i))
        && waiting >= -TOLERANCE
        && (station.buffer() == Station.UNLIMITED
            || waiting <= TOLERANCE + (double) station.buffer() / station.servers());
  }

  private static boolean isShare(double value) {
    return value >= 0 && value <= 1 + TOLERANCE;
  }

  private static boolean isNil(double value) {
    return Math.abs(value) <= TOLERANCE;
  }
}
