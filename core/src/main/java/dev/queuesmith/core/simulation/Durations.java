package dev.queuesmith.core.simulation;

import dev.queuesmith.core.network.Distribution;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.simulation.RandomStream.Purpose;
import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.LogNormalSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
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

  private Durations(
      RandomStream stream,
      Distribution family,
      double mean,
      double scv,
      @Nullable Repairs repairs,
      int blockSize) {
    this.stream = stream;
    this.mean = mean;
    this.repairs = repairs;
    boolean gamma = family == Distribution.GAMMA || family == Distribution.ERLANG;
    strips = gamma && GammaStrips.suits(scv) ? GammaStrips.of(scv) : null;
    sampler = strips != null || scv < Double.MIN_NORMAL ? null : withMeanOne(family, scv, stream);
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
        stream, station.distribution(), unit / rate, station.scv(), repairs, blockSize);
  }

  /** The gaps between a station's outside arrivals. */
  static Durations ofArrivals(Station station, RandomStream stream, double unit, int blockSize) {
    return new Durations(
        stream,
        Distribution.GAMMA,
        unit / station.arrivalRate(),
        station.arrivalScv(),
        null,
        blockSize);
  }

  private static ContinuousSampler withMeanOne(
      Distribution family, double scv, RandomStream stream) {
    return switch (family) {
      case LOGNORMAL -> {
        double variance = Math.log1p(scv);
        yield LogNormalSampler.of(
            ZigguratSampler.NormalizedGaussian.of(stream), -variance / 2, Math.sqrt(variance));
      }
      case HYPEREXPONENTIAL -> {
        double quick = (1 + Math.sqrt((scv - 1) / (scv + 1))) / 2;
        ContinuousSampler exponential = ZigguratSampler.Exponential.of(stream);
        yield () -> exponential.sample() / (2 * (stream.nextDouble() < quick ? quick : 1 - quick));
      }
      case GAMMA, ERLANG, CONSTANT ->
          AhrensDieterMarsagliaTsangGammaSampler.of(stream, 1 / scv, scv);
      case UNIFORM, TRIANGULAR, WEIBULL ->
          throw new IllegalArgumentException("there is no sampler for " + family);
    };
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
