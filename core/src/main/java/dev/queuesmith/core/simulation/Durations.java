package dev.queuesmith.core.simulation;

import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.simulation.RandomStream.Purpose;
import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.jspecify.annotations.Nullable;

/**
 * A stream of service times or of gaps between arrivals, drawn a block at a time. The k-th time is
 * the same multiple of the mean in every design.
 */
final class Durations {
  private final RandomStream stream;
  private final double mean;
  private final @Nullable GammaStrips strips;
  private final @Nullable ContinuousSampler sampler;
  private final @Nullable Repairs repairs;
  private final double[] block;
  private int used;

  /** A gamma distribution, unless there is a sampler of times with mean 1. */
  private Durations(
      RandomStream stream,
      @Nullable ContinuousSampler shape,
      double mean,
      double scv,
      @Nullable Repairs repairs,
      int blockSize) {
    this.stream = stream;
    this.mean = mean;
    this.repairs = repairs;
    strips = shape == null && GammaStrips.suits(scv) ? GammaStrips.of(scv) : null;
    sampler =
        shape != null || strips != null || scv < Double.MIN_NORMAL
            ? shape
            : AhrensDieterMarsagliaTsangGammaSampler.of(stream, 1 / scv, scv);
    block = new double[blockSize];
    used = blockSize;
  }

  /**
   * The times that jobs hold a server of a station before they are finished, repairs included.
   *
   * @param unit how many of the caller's units of time make one of the network's
   */
  static Durations ofService(
      Station station, int index, double rate, long seed, double unit, int blockSize) {
    Repairs repairs =
        station.breakdowns().isEmpty()
            ? null
            : new Repairs(
                station.breakdowns().get(),
                unit,
                new RandomStream(seed, index, Purpose.BREAKDOWNS));
    RandomStream stream = new RandomStream(seed, index, Purpose.SERVICE);
    return new Durations(
        stream, Shapes.sampler(station, stream), unit / rate, station.scv(), repairs, blockSize);
  }

  /** The gaps between a station's outside arrivals. */
  static Durations ofArrivals(Station station, RandomStream stream, double unit, int blockSize) {
    return new Durations(
        stream, null, unit / station.arrivalRate(), station.arrivalScv(), null, blockSize);
  }

  /** How long the jobs in a station's buffer will wait. */
  static Durations ofPatience(double mean, int index, long seed, int blockSize) {
    return new Durations(
        new RandomStream(seed, index, Purpose.PATIENCE), null, mean, 1, null, blockSize);
  }

  /** Fills the rest of an array with the next times. */
  void fill(double[] times, int from) {
    for (int at = from; at < times.length; ) {
      if (used == block.length) {
        nextBlock();
      }
      int count = Math.min(times.length - at, block.length - used);
      System.arraycopy(block, used, times, at, count);
      used += count;
      at += count;
    }
  }

  /** The next time, for a caller that does not walk the blocks itself. */
  double next() {
    if (used == block.length) {
      nextBlock();
    }
    return block[used++];
  }

  /** The array that every block is drawn into. */
  double[] block() {
    return block;
  }

  void nextBlock() {
    used = 0;
    if (strips != null) {
      strips.fill(block, mean, stream);
    } else if (sampler != null) {
      for (int k = 0; k < block.length; k++) {
        block[k] = mean * sampler.sample();
      }
    } else {
      Arrays.fill(block, mean);
    }
    if (repairs != null) {
      repairs.addTo(block);
    }
  }

  /** Goes on from a point that does not depend on how many times were used so far. */
  void jumpTo(long substream) {
    stream.jumpTo(substream);
    used = block.length;
    if (repairs != null) {
      repairs.jumpTo(substream);
    }
  }
}
