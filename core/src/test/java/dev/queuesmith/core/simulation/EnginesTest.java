package dev.queuesmith.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.simulation.RandomStream.Purpose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;

class EnginesTest {
  @Test
  void gammaVariatesFollowTheirDistributionIntoBothTails() {
    double[] shares = {1e-4, 1e-3, 3e-3, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 0.998, 0.9999, 1};
    for (double scv : new double[] {0.01, 0.3, 0.5, 0.95, 1, 1.5, 10}) {
      double[] values = new double[300_000];
      GammaStrips.of(scv).fill(values, 2, new RandomStream(1, 0, Purpose.SERVICE));
      Arrays.sort(values);
      GammaDistribution gamma = new GammaDistribution(null, 1 / scv, 2 * scv, 1e-300);
      long[] counts = new long[shares.length];
      double[] expected = new double[shares.length];
      int below = 0;
      for (int bin = 0; bin < shares.length; bin++) {
        int from = below;
        for (int above = values.length; below < above; ) {
          int middle = (below + above) >>> 1;
          if (gamma.cumulativeProbability(values[middle]) <= shares[bin]) {
            below = middle + 1;
          } else {
            above = middle;
          }
        }
        counts[bin] = (long) below - from;
        expected[bin] = shares[bin] - (bin == 0 ? 0 : shares[bin - 1]);
      }
      assertThat(new ChiSquareTest().chiSquareTest(expected, counts))
          .as("scv %s", scv)
          .isGreaterThan(0.001);
    }
  }

  @Property(seed = "1", tries = 25)
  void eventsComeOutInOrderWhateverTheLengthOfACell(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int slots = random.nextInt(1, 40);
    EventList events =
        new EventList(slots, slots, Math.pow(10, random.nextInt(-4, 20)) * random.nextInt(3));
    PriorityQueue<Double> expected = new PriorityQueue<>();
    double now = 0;
    for (int k = 0; k < 1000; k++) {
      int slot = k;
      if (k >= slots) {
        long event = events.take();
        slot = events.label(event);
        now = expected.remove();
        assertThat(EventList.time(event)).isCloseTo(now, within(1e-12 * (1 + now)));
      }
      double time = now + random.nextInt(4) * Math.pow(10, random.nextInt(-3, 3));
      events.add(slot, time);
      expected.add(time);
    }
  }

  @Property(seed = "2", tries = 10)
  void theRecursionForLinesAgreesWithTheEventList(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Station> stations = new ArrayList<>();
    double arrivalRate = random.nextInt(3);
    for (int i = 0; i < 4; i++) {
      int servers = seed % 2 == 0 ? 1 : random.nextInt(1, 8);
      stations.add(
          Station.builder("s" + i)
              .arrivalRate(i == 0 ? arrivalRate : 0)
              .saturated(i == 0 && arrivalRate == 0)
              .servers(servers)
              .buffer(random.nextInt(3))
              .serviceRate(random.nextDouble(1, 2) / servers)
              .scv(random.nextInt(4) / 2.0)
              .build());
    }
    Network line = Network.of(stations);
    assertThat(LineEngine.suits(line, line.design())).isTrue();
    Tally recursion = new Tally(4);
    Tally events = new Tally(4);
    new LineEngine(line, line.design(), 1).run(recursion, 150_000, Long.MAX_VALUE);
    new EventEngine(line, line.design(), new BitSet(), 1).run(events, 150_000, Long.MAX_VALUE);
    for (int i = arrivalRate > 0 ? 0 : 1; i < 4; i++) {
      for (int sum :
          new int[] {Tally.SERVED, Tally.BUSY, Tally.BLOCKED, Tally.WAITING, Tally.FULL}) {
        double expected = events.perTime(i, sum);
        assertThat(recursion.perTime(i, sum))
            .as("sum %s at station %s of %s", sum, i, line)
            .isCloseTo(expected, within(0.015 + 0.03 * expected));
      }
    }
  }
}
