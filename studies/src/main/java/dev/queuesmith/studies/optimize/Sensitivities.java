package dev.queuesmith.studies.optimize;

import dev.queuesmith.core.simulation.SamplePath;
import dev.queuesmith.problems.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What each place of a line is worth near one design, from one run: every buffer is made larger and
 * smaller in a lane of its own. The worth of further places is taken to fall geometrically.
 */
final class Sensitivities {
  /** Where a buffer is at a bound, each place is taken to be worth this share of the one before. */
  private static final double USUAL_DECAY = 0.8;

  /** A smaller share of the throughput is no gain. */
  private static final double NOTHING = 1e-10;

  private final LineModel line;
  private final double[] centre;
  private final double throughput;
  private final List<Place> places = new ArrayList<>();

  /**
   * One step of a buffer.
   *
   * @param held whether the centre has it
   */
  record Place(int variable, double gain, double price, boolean held) {}

  private Sensitivities(LineModel line, double[] centre, double throughput) {
    this.line = line;
    this.centre = centre;
    this.throughput = throughput;
  }

  /**
   * Measures them, unless an interrupt comes.
   *
   * @param radius the share by which each buffer is changed, but by one step at least
   */
  static Optional<Sensitivities> at(
      LineModel line, double[] centre, double radius, SamplePath path) {
    List<double[]> designs = new ArrayList<>();
    designs.add(centre);
    for (int v : line.buffers) {
      designs.add(moved(line, centre, v, -radius));
      designs.add(moved(line, centre, v, radius));
    }
    double[] throughputs = line.throughputs(path, designs);
    if (throughputs.length == 0) {
      return Optional.empty();
    }
    Sensitivities near = new Sensitivities(line, centre, throughputs[0]);
    for (int k = 0; k < line.buffers.length; k++) {
      int v = line.buffers[k];
      near.addPlaces(
          v,
          designs.get(2 * k + 1)[v],
          throughputs[2 * k + 1],
          designs.get(2 * k + 2)[v],
          throughputs[2 * k + 2]);
    }
    return Optional.of(near);
  }

  /** The designs that measuring takes. */
  static int lanes(LineModel line) {
    return 1 + 2 * line.buffers.length;
  }

  private static double[] moved(LineModel line, double[] centre, int v, double share) {
    Variable buffer = line.problem.variables().get(v);
    double steps = Math.max(1, Math.rint(Math.abs(share) * centre[v] / buffer.step()));
    double[] values = centre.clone();
    values[v] =
        Math.max(
            line.problem.floor(centre, v),
            buffer.nearest(centre[v] + Math.copySign(steps, share) * buffer.step()));
    return values;
  }

  /** Adds the places of a buffer up to twice as far as it was changed. */
  private void addPlaces(int v, double low, double atLow, double high, double atHigh) {
    Variable buffer = line.problem.variables().get(v);
    double down = Math.rint((centre[v] - low) / buffer.step());
    double up = Math.rint((high - centre[v]) / buffer.step());
    double below = Math.max(NOTHING * throughput, (throughput - atLow) / Math.max(1, down));
    double above = Math.max(NOTHING * throughput, (atHigh - throughput) / Math.max(1, up));
    double decay =
        down == 0 || up == 0
            ? Math.pow(USUAL_DECAY, 1 / Math.max(down, up))
            : Math.min(0.9999, Math.pow(above / below, 2 / (down + up)));
    double atCentre =
        down == 0
            ? above / Math.pow(decay, up / 2)
            : up == 0
                ? below * Math.pow(decay, down / 2)
                : Math.sqrt(below * Math.pow(decay, down / 2) * above / Math.pow(decay, up / 2));
    long first =
        Math.round(
            Math.max(-2 * down, (line.problem.floor(centre, v) - centre[v]) / buffer.step()));
    long end = Math.round(Math.min(2 * up, (buffer.max() - centre[v]) / buffer.step()));
    for (long step = first; step < end; step++) {
      places.add(
          new Place(v, atCentre * Math.pow(decay, (double) step + 0.5), line.price(v), step < 0));
    }
  }

  /**
   * The designs of marginal allocation around the centre.
   *
   * @param caution a place moves only to where it is worth this many times as much, squared.
   *     Buffers stand in for one another, so many moves at once overshoot
   */
  Ladder ladder(double caution) {
    List<Place> bestFirst = new ArrayList<>(places);
    bestFirst.sort(
        Comparator.comparingDouble(
            place -> -place.gain() / place.price() * (place.held() ? caution : 1 / caution)));
    return new Ladder(line, centre, throughput, bestFirst);
  }
}
