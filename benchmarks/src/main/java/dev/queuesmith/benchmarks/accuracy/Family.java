package dev.queuesmith.benchmarks.accuracy;

import dev.queuesmith.benchmarks.accuracy.Sketch.Machines;
import dev.queuesmith.core.network.Network;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;

/** The kinds of random network on which the evaluators are measured. */
public enum Family {
  /** A line with Poisson arrivals. */
  OPEN_LINE(random -> new Sketch(random).line(false).ordinary()),
  /** A tree that fans out from one station. */
  SPLIT(random -> new Sketch(random).split().ordinary()),
  /** A tree that gathers several sources. */
  MERGE(random -> new Sketch(random).merge().ordinary()),
  /** Splits, merges, early exits and arrivals at inner stations. */
  MIXED(random -> new Sketch(random).mixed().ordinary()),
  /** A line whose first station always has work. */
  SATURATED_LINE(random -> new Sketch(random).line(true).ordinary()),
  /** A saturated line with many servers and no buffers. */
  ZERO_BUFFER_LINE(random -> new Sketch(random).line(true).withoutBuffers()),
  /** An open network with the cheapest design that a greedy search finds for 1% to 6% loss. */
  LEAN(random -> LeanDesigns.of(new Sketch(random).smallOpenShape().ordinary(), random)),
  /** An open network with rework loops, breakdowns and arrivals that are not Poisson. */
  PLANT(random -> new Sketch(random).anyOpenShape().plant()),
  /** Any shape with up to 40 servers, buffers to 50, scv from 0 to 5 and uneven loads. */
  WIDE(random -> new Sketch(random).anyShape().wide()),
  /** Wards of up to 500 beds. */
  WARDS(random -> new Sketch(random).hospital().wards()),
  /** A short line of steady stations, saturated or with even arrivals. */
  PACED(random -> new Sketch(random).line(random.nextInt(4) == 0, 6).paced()),
  /** Single machines with nearly constant cycles, and repairs of 1 to 120 cycles. */
  TRANSFER_LINE(random -> line(random, 20, new Machines(1, List.of(0.0, 0.02), 1.12, 2, 60, 2))),
  /** The same with cycles that vary, and speeds that differ more. */
  UNRELIABLE_LINE(
      random -> line(random, 16, new Machines(1, List.of(0.1, 0.25, 0.5, 1.0), 1.3, 2, 60, 2))),
  /** Up to six machines side by side. */
  PARALLEL_MACHINES(
      random -> line(random, 16, new Machines(6, List.of(0.0, 0.02, 0.05, 0.5), 1.25, 3, 80, 2))),
  /** Cycles in seconds, and repairs in minutes: of 30 to 900 cycles. */
  LONG_REPAIRS(
      random -> line(random, 7, new Machines(2, List.of(0.0, 0.01, 0.1, 1.0), 1.3, 90, 300, 3))),
  /** Repairs of 0.1 to 300 cycles in one line, and speeds that differ up to threefold. */
  UNLIKE_MACHINES(
      random -> line(random, 10, new Machines(3, List.of(0.0, 0.05, 0.5, 2.0), 1.8, 1, 30, 10))),
  /** Splits and merges with breakdowns. */
  UNRELIABLE_NETWORK(
      random ->
          new Sketch(random)
              .smallBranchedShape()
              .unreliable(new Machines(3, List.of(0.0, 0.05, 0.25, 1.0), 1.3, 3, 80, 2))),
  /** A random design of a {@link LongLine} of 30 to 100 stations. */
  LONG_LINE(LongLine::any);

  @SuppressWarnings("ImmutableEnumChecker") // The functions capture nothing.
  private final Function<SplittableRandom, Network> maker;

  Family(Function<SplittableRandom, Network> maker) {
    this.maker = maker;
  }

  private static Network line(SplittableRandom random, int most, Machines kind) {
    return new Sketch(random).anyLine(most).unreliable(kind);
  }

  /** Whether weights are fitted to it. Lean designs depend on them, and long lines are slow. */
  public boolean isForTraining() {
    return this != LEAN && this != LONG_LINE;
  }

  /** The family's network for a seed. */
  public Network network(long seed) {
    return maker.apply(new SplittableRandom(seed * 100 + toString().hashCode()));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
