package dev.queuesmith.core.decomposition.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.queuesmith.core.evaluation.Workspace;
import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class IterationTest {
  private static Network line(int size, long seed, boolean fails) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Station> stations = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Station.Builder station =
          Station.builder("s" + i)
              .saturated(i == 0)
              .serviceRate(random.nextDouble(0.9, 1.1))
              .scv(0.3)
              .servers(random.nextInt(1, 3))
              .buffer(random.nextInt(12));
      double repair = random.nextDouble(2, 30);
      stations.add((fails ? station.breakdowns(new Breakdowns(200, repair)) : station).build());
    }
    return Network.of(stations);
  }

  private static Workspace evaluate(Network network, int mostSweeps) {
    Workspace workspace = new FixedPoint(network, Weights.FITTED, mostSweeps);
    workspace.evaluate(network.design());
    return workspace;
  }

  @Property(seed = "7", tries = 10)
  void endsWhereEndlessPlainSweepsDo(@ForAll long seed, @ForAll boolean fails) {
    Network line = line(seed % 2 == 0 ? 25 : 45, seed, fails);
    Model model = new Model(line, Weights.FITTED);
    model.load(line.design(), true);
    int sweeps = 0;
    do {
      model.sweep();
    } while (model.mismatch() > 1e-6 && ++sweeps < 5_000);

    assertThat(evaluate(line, 150).throughput())
        .isCloseTo(model.center(0).flow, withinPercentage(0.1));
  }

  @Property(seed = "8", tries = 6)
  void aLongLineTakesNoMoreSweepsThanAShortOneMay(@ForAll long seed, @ForAll boolean fails) {
    assertThat(evaluate(line(1000, seed, fails), 150).isSettled()).isTrue();
  }

  @Test
  void saysSoWhenTheSweepsRunOut() {
    Workspace workspace = evaluate(line(25, 1, true), 3);
    assertThat(workspace.isSettled()).isFalse();
    assertThat(workspace.warnings()).singleElement().asString().contains("did not settle");
    assertThat(workspace.throughput()).isBetween(0.0, 2.2);
  }

  @Property(seed = "9", tries = 300)
  void aCubicGivesBackRootsOfVeryDifferentSizes(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double low = -Math.pow(10, random.nextDouble(-5, 5));
    double high = Math.pow(10, random.nextDouble(-5, 5));
    double middle = (random.nextBoolean() ? low : high) * Math.pow(10, random.nextDouble(-8, -0.1));
    Cubic cubic = new Cubic();

    cubic.solve(-(low + middle + high), low * middle + (low + middle) * high, -low * middle * high);

    assertThat(new double[] {cubic.low / low, cubic.middle / middle, cubic.high / high})
        .containsExactly(new double[] {1, 1, 1}, within(1e-7));
  }
}
