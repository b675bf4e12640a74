package dev.queuesmith.benchmarks.accuracy;

import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Kinds of line of any length, with the random designs that a search would try. */
public enum LongLine {
  /** Poisson arrivals near the capacity of one server, an scv of 0.7, and up to three servers. */
  OPEN(3, 15),
  /** Saturated, with single exponential servers within 5% of one speed. */
  BALANCED(1, 15),
  /** Saturated, with equal constant cycles, and repairs of 5 to 50 of them. */
  TRANSFER(1, 60),
  /** The same with speeds that differ, an scv of 0.1, and up to three machines side by side. */
  PARALLEL(3, 60);

  private final int mostServers;
  private final int mostPlaces;

  LongLine(int mostServers, int mostPlaces) {
    this.mostServers = mostServers;
    this.mostPlaces = mostPlaces;
  }

  /** A random design of a line of any kind, with 30 to 100 stations. */
  static Network any(SplittableRandom random) {
    LongLine kind = values()[random.nextInt(values().length)];
    Network line = kind.network(random.nextInt(30, 101), random);
    Design design = line.design();
    kind.redraw(design, line.size(), random);
    return line.with(design);
  }

  /** A line of this kind. */
  public Network network(int size, SplittableRandom random) {
    return Network.of(IntStream.range(0, size).mapToObj(i -> station(i, random)).toList());
  }

  /** Gives a design of such a line random servers and buffers. */
  public void redraw(Design design, int size, SplittableRandom random) {
    for (int i = 0; i < size; i++) {
      design.setServers(i, 1 + random.nextInt(mostServers));
      design.setBuffer(i, random.nextInt(mostPlaces + 1));
    }
  }

  private Station station(int i, SplittableRandom random) {
    Station.Builder station = Station.builder("s" + i);
    double repair = random.nextDouble(5, 50);
    Breakdowns breakdowns = new Breakdowns(repair / random.nextDouble(0.01, 0.15), repair);
    if (i == 0) {
      station.saturated(this != OPEN).arrivalRate(this == OPEN ? 0.8 : 0);
    }
    return (switch (this) {
          case OPEN -> station.serviceRate(random.nextDouble(1, 1.5)).scv(0.7);
          case BALANCED -> station.serviceRate(random.nextDouble(0.95, 1.05));
          case TRANSFER -> station.serviceRate(1).scv(0).breakdowns(breakdowns);
          case PARALLEL ->
              station.serviceRate(random.nextDouble(0.8, 1.2)).scv(0.1).breakdowns(breakdowns);
        })
        .build();
  }
}
