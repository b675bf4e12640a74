package dev.queuesmith.algorithms.enumeration;

import dev.queuesmith.problems.Total;
import dev.queuesmith.problems.Variable;
import dev.queuesmith.problems.VectorProblem;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Counts the points of a discrete problem without visiting them. The count is exact, but for a
 * total whose members differ in step or have floors, or that is very wide; it is then too high.
 */
final class DesignCount {
  private static final long MOST_WORK = 2_000_000;

  private DesignCount() {}

  static BigInteger of(VectorProblem problem) {
    List<Variable> variables = problem.variables();
    boolean[] counted = new boolean[variables.size()];
    List<BigInteger> factors = new ArrayList<>(List.of(BigInteger.ONE));
    for (Total total : problem.totals()) {
      factors.add(within(total, total.members().stream().map(variables::get).toList()));
      total.members().forEach(i -> counted[i] = true);
    }
    double[] values = variables.stream().mapToDouble(Variable::min).toArray();
    for (int i = 0; i < values.length; i++) {
      if (!counted[i]) {
        boolean paired = i + 1 < values.length && !counted[i + 1] && raisesNext(problem, values, i);
        factors.add(
            BigInteger.valueOf(paired ? pairs(problem, values, i) : variables.get(i).levels()));
        if (paired) {
          counted[i + 1] = true;
        }
      }
    }
    return product(factors);
  }

  /** By halves, since one factor after another takes time in the square of their number. */
  private static BigInteger product(List<BigInteger> factors) {
    int half = factors.size() / 2;
    return half == 0
        ? factors.get(0)
        : product(factors.subList(0, half))
            .multiply(product(factors.subList(half, factors.size())));
  }

  private static boolean raisesNext(VectorProblem problem, double[] values, int i) {
    values[i] = problem.variables().get(i).max();
    return problem.floor(values, i + 1) > problem.variables().get(i + 1).min();
  }

  /** The values of a variable together with those of the next, whose floor it sets. */
  private static long pairs(VectorProblem problem, double[] values, int i) {
    Variable first = problem.variables().get(i);
    Variable second = problem.variables().get(i + 1);
    long pairs = 0;
    for (long k = 0; k < first.levels(); k++) {
      values[i] = first.level(k);
      pairs += Math.round((second.max() - problem.floor(values, i + 1)) / second.step()) + 1;
    }
    return pairs;
  }

  /** The ways to give steps to the members so that their sum is allowed. */
  private static BigInteger within(Total total, List<Variable> members) {
    double step = members.get(0).step();
    double least = members.stream().mapToDouble(Variable::min).sum();
    double most = Math.min(total.max(), members.stream().mapToDouble(Variable::max).sum());
    double spare = Math.floor((most - least) / step + 1e-9);
    if (spare * members.size() > MOST_WORK || members.stream().anyMatch(v -> v.step() != step)) {
      return members.stream()
          .map(v -> BigInteger.valueOf(v.levels()))
          .reduce(BigInteger.ONE, BigInteger::multiply);
    }
    BigInteger[] ways = new BigInteger[(int) Math.max(0, spare + 1)];
    Arrays.setAll(ways, steps -> steps == 0 ? BigInteger.ONE : BigInteger.ZERO);
    for (Variable member : members) {
      Arrays.parallelPrefix(ways, BigInteger::add);
      for (int steps = ways.length - 1; steps >= member.levels(); steps--) {
        ways[steps] = ways[steps].subtract(ways[(int) (steps - member.levels())]);
      }
    }
    long fewest = (long) Math.max(0, Math.ceil((total.min() - least) / step - 1e-9));
    return Arrays.stream(ways).skip(fewest).reduce(BigInteger.ZERO, BigInteger::add);
  }
}
