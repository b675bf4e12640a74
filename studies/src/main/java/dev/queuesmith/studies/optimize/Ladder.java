package dev.queuesmith.studies.optimize;

import dev.queuesmith.problems.VectorSolution;
import java.util.List;
import java.util.function.BiFunction;

/** Designs of a line from lean to ample, each with one step of buffer more than the last. */
final class Ladder {
  private final LineModel line;
  private final double[] leanest;
  private final double leastThroughput;
  private final List<Sensitivities.Place> places;

  /** The ladder that adds these places in their order, to a centre without those that it holds. */
  Ladder(LineModel line, double[] centre, double throughput, List<Sensitivities.Place> places) {
    this.line = line;
    this.places = places;
    leanest = centre.clone();
    double least = throughput;
    for (Sensitivities.Place place : places) {
      leanest[place.variable()] -= place.held() ? step(place) : 0;
      least -= place.held() ? place.gain() : 0;
    }
    leastThroughput = least;
  }

  private double step(Sensitivities.Place place) {
    return line.problem.variables().get(place.variable()).step();
  }

  /** The number of its last design. */
  int top() {
    return places.size();
  }

  /** The number of the design with as many places as the centre. */
  int middle() {
    return (int) places.stream().filter(Sensitivities.Place::held).count();
  }

  /** The values of a design, or of the nearest that it has. */
  double[] rung(int number) {
    double[] values = leanest.clone();
    places.stream()
        .limit(Math.max(0, number))
        .forEach(place -> values[place.variable()] += step(place));
    return values;
  }

  /** The number of the design that is expected to be best, by its scores at a throughput. */
  int best(BiFunction<double[], Double, VectorSolution> scores) {
    double[] values = leanest.clone();
    double throughput = leastThroughput;
    VectorSolution best = scores.apply(values, Math.max(0, throughput));
    int bestRung = 0;
    for (int rung = 1; rung <= top(); rung++) {
      Sensitivities.Place place = places.get(rung - 1);
      values[place.variable()] += step(place);
      throughput += place.gain();
      VectorSolution score = scores.apply(values, Math.max(0, throughput));
      if (VectorSolution.BEST_FIRST.compare(score, best) < 0) {
        best = score;
        bestRung = rung;
      }
    }
    return bestRung;
  }

  /** The price of a unit of throughput at a design, by the few places around it. */
  double priceOfOutput(int number) {
    List<Sensitivities.Place> around =
        places.subList(Math.max(0, number - 2), Math.min(top(), number + 2));
    double gain = around.stream().mapToDouble(Sensitivities.Place::gain).sum();
    return gain > 0 ? around.stream().mapToDouble(Sensitivities.Place::price).sum() / gain : 0;
  }
}
