package dev.queuesmith.studies.optimize;

import dev.queuesmith.core.decomposition.Decomposition;
import dev.queuesmith.core.evaluation.Evaluator;
import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.internal.Capacity;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.study.Quantity;
import dev.queuesmith.problems.DesignProblem;
import dev.queuesmith.problems.Variable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A design of a large network of any shape, in time that grows in step with its stations.
 *
 * <p>Each station is sized on its own, as a queue with Poisson arrivals at its flow, for the least
 * cost plus a price on the jobs that find it full. The price is the lowest at which the whole
 * network meets its target. Later passes slow each station down by the blocking that the whole
 * network shows.
 */
final class BlockingPrice {
  private static final int PASSES = 3;
  private static final int BISECTIONS = 13;

  /** The prices that are tried lie within this factor either way of the usual one. */
  private static final double RANGE = 1e4;

  private final DesignProblem problem;
  private final Network network;
  private final Workspace whole;
  private final Run run;
  private final double needed;
  private final double[] flow;
  private final Workspace[] alone;

  /** The share of its held time in which each station works. */
  private final double[] unblocked;

  /**
   * Prepares the design of a study that {@linkplain DesignSpace#asksForTheCheapestFlow asks for
   * it}.
   */
  BlockingPrice(DesignProblem problem, Evaluator evaluator, Run run) {
    this.run = run;
    this.problem = problem;
    DesignSpace space = new DesignSpace(problem);
    network = problem.network(space.amplest());
    whole = evaluator.compile(network);
    needed = space.neededThroughput();
    double share = needed / Capacity.greatestThroughput(network, network.design());
    flow =
        Arrays.stream(Capacity.greatestFlows(network, network.design()))
            .map(most -> Math.max(1e-12, share * most))
            .toArray();
    alone = new Workspace[network.size()];
    unblocked = DoubleStream.generate(() -> 1).limit(network.size()).toArray();
  }

  /**
   * The cheapest design found that meets the target, if there is one in time.
   *
   * @param spare the throughput by which it must beat the target
   * @param time the share of a time limit at which it ends
   */
  Optional<double[]> design(double spare, double time) {
    Optional<double[]> best = Optional.empty();
    // A job that is held up costs about what the whole network does for each job.
    double usual = Math.max(1e-9, cost(problem.values(network.design()))) / needed;
    for (int pass = 0; pass < PASSES; pass++) {
      Optional<double[]> found = Optional.empty();
      double low = usual / RANGE;
      double high = usual * RANGE;
      double[] working = unblocked.clone();
      for (int step = 0;
          step < BISECTIONS && run.remaining() > 0 && !run.deadline.hasPassed(time);
          step++) {
        run.progress.update(
            "Sizing stations", (long) pass * BISECTIONS + step, PASSES * BISECTIONS);
        double price = Math.sqrt(low * high);
        double[] values = sized(price, working);
        whole.evaluate(problem.design(values));
        run.count(1);
        if (whole.isSettled()
            && Double.isFinite(whole.wip())
            && whole.throughput() >= needed + spare) {
          high = price;
          found = Optional.of(values);
          Arrays.setAll(
              unblocked,
              i ->
                  (working[i] + (whole.busy(i) + 1e-9) / (whole.busy(i) + whole.blocked(i) + 1e-9))
                      / 2);
        } else {
          low = price;
        }
      }
      best =
          Stream.concat(best.stream(), found.stream()).min(Comparator.comparingDouble(this::cost));
    }
    return best;
  }

  private double cost(double[] values) {
    return problem
        .measures()
        .value(problem.study().objectives().get(0).measure(), problem.design(values), whole);
  }

  private double[] sized(double price, double[] working) {
    double[] values = problem.values(network.design());
    for (int i = 0; i < network.size() && !Thread.currentThread().isInterrupted(); i++) {
      if (network.station(i).servers() != Station.UNLIMITED) {
        size(i, price * flow[i], working[i], values);
      }
    }
    problem.repair(values);
    return values;
  }

  /** Tries more servers, and for each number more places, for as long as that pays. */
  private void size(int i, double price, double working, double[] values) {
    Station station = network.station(i);
    Variable servers = range(Quantity.SERVERS, i, station.servers());
    Variable buffer = range(Quantity.BUFFER, i, station.saturated() ? 0 : station.buffer());
    Workspace queue = alone(i);
    Design design = queue.network().design();
    design.setServiceRate(0, working * station.serviceRate());
    double least = Double.POSITIVE_INFINITY;
    double fewest = Math.ceil(flow[i] / station.serviceRate() / station.availability());
    for (double c = servers.nearest(fewest); c <= servers.max(); c += servers.step()) {
      double before = least;
      double last = Double.POSITIVE_INFINITY;
      for (double b = buffer.min();
          b <= buffer.max();
          b += buffer.step() * Math.ceil(b / buffer.step() / 16 + 0.01)) {
        design.setServers(0, (int) c);
        design.setBuffer(0, (int) b);
        queue.evaluate(design);
        double cost = equipment(i, (int) c, (int) b) + price * queue.loss();
        if (cost >= last) {
          break;
        }
        last = cost;
        if (cost < least) {
          least = cost;
          set(Quantity.SERVERS, i, c, values);
          set(Quantity.BUFFER, i, b, values);
        }
      }
      if (least == before) {
        return;
      }
    }
  }

  private double equipment(int i, int servers, int buffer) {
    return switch (problem.study().objectives().get(0).measure()) {
      case TOTAL_SERVERS -> servers;
      case TOTAL_BUFFER -> buffer;
      default -> problem.measures().equipmentCost(i, servers, buffer, 0);
    };
  }

  private Variable range(Quantity quantity, int i, int fixed) {
    OptionalInt variable = problem.variable(quantity, i);
    return variable.isPresent()
        ? problem.variables().get(variable.getAsInt())
        : new Variable("", fixed, fixed, 1, i, "");
  }

  private void set(Quantity quantity, int i, double value, double[] values) {
    problem.variable(quantity, i).ifPresent(variable -> values[variable] = value);
  }

  private Workspace alone(int i) {
    if (alone[i] == null) {
      Station station = network.station(i);
      Station.Builder queue =
          Station.builder(station.id())
              .arrivalRate(flow[i])
              .serviceRate(station.serviceRate())
              .scv(station.scv());
      station.breakdowns().ifPresent(queue::breakdowns);
      alone[i] = new Decomposition().compile(Network.of(queue.build()));
    }
    return alone[i];
  }
}
