package dev.queuesmith.benchmarks.accuracy;

import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** Draws a random network in two steps: first its shape, then the stations that fit its flows. */
final class Sketch {
  private static final int MOST_STATIONS = 200;
  private static final double[] USUAL_SCVS = {0.1, 0.25, 0.25, 0.5, 0.5, 1, 1, 1.5, 2, 2, 3};
  private static final double[] WIDE_SCVS = {0, 0.05, 0.25, 0.5, 1, 1, 2, 3, 5};

  private static final double[] EXTREME_SCVS = {0, 0.01, 0.1, 0.5, 1, 1, 2, 4, 10};

  private final SplittableRandom random;
  private double[] arrivals = {};
  private double[][] shares = {};
  private boolean saturated;
  private int scale = 1;

  Sketch(SplittableRandom random) {
    this.random = random;
  }

  /** Makes the next shape this many times as large as usual. */
  Sketch enlarged(int factor) {
    scale = factor;
    return this;
  }

  /** A line of 2 to 24 stations. */
  Sketch line(boolean alwaysHasWork) {
    return line(alwaysHasWork, 24);
  }

  /** A line of 2 to {@code most} stations, which has outside arrivals one time in three. */
  Sketch anyLine(int most) {
    return line(random.nextInt(3) > 0, most);
  }

  Sketch line(boolean alwaysHasWork, int most) {
    start(scale * (int) logUniform(2, most + 1));
    saturated = alwaysHasWork;
    for (int i = 1; i < size(); i++) {
      shares[i - 1][i] = 1;
    }
    return this;
  }

  /** A tree of 3 to 16 stations, each of which feeds two or three. */
  Sketch split() {
    int fan = fanOut();
    boolean even = random.nextBoolean();
    for (int i = 0; i * fan + 1 < size(); i++) {
      divide(i, IntStream.rangeClosed(i * fan + 1, i * fan + fan).toArray(), even, 1);
    }
    return this;
  }

  /** A tree of 3 to 16 stations, each of which is fed by two or three. */
  Sketch merge() {
    int fan = fanOut();
    int last = size() - 1;
    for (int i = 0; i <= last; i++) {
      arrivals[last - i] = i * fan + 1 > last ? random.nextDouble(0.4, 1.6) : 0;
      if (i > 0) {
        shares[last - i][last - (i - 1) / fan] = 1;
      }
    }
    return this;
  }

  /** An acyclic network of 4 to 20 stations. */
  Sketch mixed() {
    start(random.nextInt(4, 21) * scale);
    boolean[] fed = new boolean[size()];
    for (int i = 0; i + 1 < size(); i++) {
      int end = Math.min(size(), i + 5);
      IntStream drawn = random.ints(random.nextInt(1, 4), i + 1, end);
      IntStream needed = fed[i + 1] ? IntStream.empty() : IntStream.of(i + 1);
      int[] targets = IntStream.concat(needed, drawn).distinct().limit(3).toArray();
      divide(i, targets, false, random.nextInt(5) == 0 ? random.nextDouble(0.7, 0.95) : 1);
      IntStream.of(targets).forEach(j -> fed[j] = true);
      arrivals[i + 1] = random.nextInt(7) == 0 ? random.nextDouble(0.1, 0.5) : 0;
    }
    return this;
  }

  Sketch anyOpenShape() {
    return switch (random.nextInt(6)) {
      case 0, 1 -> line(false);
      case 2 -> split();
      case 3 -> merge();
      default -> mixed();
    };
  }

  /** An open shape of at most 12 stations. */
  Sketch smallOpenShape() {
    do {
      anyOpenShape();
    } while (size() > 12);
    return this;
  }

  /** A split, a merge or a mix of them, of at most 10 stations. */
  Sketch smallBranchedShape() {
    do {
      anyOpenShape();
    } while (size() > 10 || IntStream.range(1, size()).allMatch(i -> shares[i - 1][i] == 1));
    return this;
  }

  /** Two to seven wards, each of which sends some of its patients to the next two. */
  Sketch hospital() {
    start(random.nextInt(2, 8));
    for (int i = 1; i < size(); i++) {
      shares[i - 1][i] = random.nextDouble(0.05, 0.6);
      if (i > 1 && random.nextBoolean()) {
        shares[i - 2][i] = random.nextDouble(0.03, 0.3);
      }
      arrivals[i] = random.nextInt(3) == 0 ? logUniform(0.02, 0.6) : 0;
    }
    return this;
  }

  Sketch anyShape() {
    return random.nextInt(4) == 0 ? line(true) : anyOpenShape();
  }

  /** Up to 6 servers, buffers to 15, scv from 0.1 to 3, and loads around 0.35 to 1.2. */
  Network ordinary() {
    return build(ordinaryStations());
  }

  /** Up to 20 servers and no buffers. */
  Network withoutBuffers() {
    int most = random.nextInt(3, 21);
    double spread = random.nextDouble(1.05, 1.5);
    return build(stations(() -> random.nextInt(1, most + 1), () -> 0, USUAL_SCVS, spread));
  }

  /** Up to 40 servers, buffers to 50, scv from 0 to 5, and loads that differ up to fourfold. */
  Network wide() {
    double servers = logUniform(2, 41);
    double places = logUniform(2, 52);
    return build(
        stations(
            () -> (int) logUniform(1, servers),
            () -> (int) logUniform(1, places) - 1,
            WIDE_SCVS,
            random.nextDouble(1.1, 2)));
  }

  /** Ordinary stations with one to three rework loops, some breakdowns and any arrival scv. */
  Network plant() {
    for (int loops = random.nextInt(1, 4); loops > 0; loops--) {
      addRework(random.nextInt(size()), random.nextDouble(0.03, 0.3));
    }
    List<Station.Builder> stations = ordinaryStations();
    for (int i = 0; i < size(); i++) {
      Station.Builder station = stations.get(i);
      if (arrivals[i] > 0) {
        station.arrivalScv(pick(USUAL_SCVS));
      }
      if (random.nextInt(3) == 0) {
        double rate = station.build().serviceRate();
        double up = random.nextDouble(0.8, 0.98);
        double repair = logUniform(0.5, 10) / rate;
        station.serviceRate(rate / up).breakdowns(new Breakdowns(repair * up / (1 - up), repair));
      }
    }
    return build(stations);
  }

  /** From 8 to 500 beds, seldom a place to wait, and loads around 0.7 to 1.15. */
  Network wards() {
    return build(
        stations(
            () -> (int) logUniform(8, 501),
            () -> random.nextInt(4) == 0 ? random.nextInt(12) : 0,
            new double[] {0.3, 0.5, 1, 1.5, 2},
            () -> random.nextDouble(0.7, 1.15)));
  }

  /** Even arrivals at steady stations, with up to 4 servers and 4 places. */
  Network paced() {
    int servers = (int) pick(1, 1, 2, 4);
    double load = random.nextDouble(0.7, 1.3);
    List<Station.Builder> stations =
        stations(
            () -> random.nextInt(1, servers + 1),
            () -> (int) pick(0, 0, 1, 1, 2, 4),
            new double[] {0, 0.01, 0.02, 0.05, 0.1, 0.25},
            () -> load * logUniform(1 / 1.15, 1.15));
    if (!saturated) {
      stations.get(0).arrivalScv(pick(0, 0, 0.02, 0.1, 0.3));
    }
    return build(stations);
  }

  /**
   * What sets a kind of plant with breakdowns apart.
   *
   * @param servers the most at a station
   * @param scvs those of the service times
   * @param speeds the most by which a station's speed differs from the usual, as a factor
   * @param shortest the least of a plant's usual repair time, in cycles
   * @param longest the most of it
   * @param repairs the most by which a station's repair time differs from the usual, as a factor
   */
  record Machines(
      int servers,
      List<Double> scvs,
      double speeds,
      double shortest,
      double longest,
      double repairs) {}

  /** Machines that are down for 1% to 17% of their busy time, with scrap here and there. */
  Network unreliable(Machines kind) {
    double load = saturated ? 1 : random.nextDouble(0.55, 0.95);
    double spread = random.nextInt(3) == 0 ? 1 : random.nextDouble(1, kind.speeds);
    double usualRepair = logUniform(kind.shortest, kind.longest);
    double usualBuffer = logUniform(2, Math.max(6, Math.min(100, usualRepair)));
    boolean scraps = random.nextInt(4) == 0;
    List<Station.Builder> stations =
        stations(
            () -> random.nextInt(1, kind.servers + 1),
            () -> (int) (usualBuffer * logUniform(0.08, 4)),
            kind.scvs.stream().mapToDouble(scv -> scv).toArray(),
            () -> load * logUniform(1 / spread, spread));
    for (Station.Builder station : stations) {
      double repair = usualRepair * logUniform(1 / kind.repairs, kind.repairs);
      if (random.nextInt(10) > 0) {
        station.breakdowns(new Breakdowns(repair / logUniform(0.01, 0.2), repair));
      }
      if (scraps && random.nextInt(3) == 0) {
        station.scrap(logUniform(0.005, 0.1));
      }
    }
    return build(stations);
  }

  /**
   * Up to 500 servers, buffers from none to unlimited, scv from 0 to 10, loads from 0.01 to 10, and
   * now and then rework. Half of the networks have loads near 1, where settling is hardest.
   */
  Network extreme() {
    for (int loops = random.nextInt(5) == 0 ? 3 : 0; loops > 0; loops--) {
      int from = random.nextInt(saturated ? 1 : 0, size());
      addRework(from, random.nextDouble(0.01, 0.6));
    }
    double servers = logUniform(1.5, 501);
    double places = pick(1, 3, 10, 10, 30, 100, 1000, 1_000_000) + 1;
    double load = random.nextBoolean() ? random.nextDouble(0.8, 1.2) : logUniform(0.01, 10);
    double spread = pick(1.001, 1.05, 1.3, 2, 10, 100);
    boolean unlimited = random.nextInt(8) == 0;
    return build(
        stations(
            () -> (int) logUniform(1, servers),
            () ->
                unlimited && random.nextInt(4) == 0
                    ? Station.UNLIMITED
                    : (int) logUniform(1, places) - 1,
            EXTREME_SCVS,
            () -> logUniform(Math.max(0.01, load / spread), Math.min(10, load * spread))));
  }

  /** Sends a share of a station's jobs back to itself, or up to three steps upstream. */
  private void addRework(int from, double share) {
    int to = from;
    for (int steps = random.nextInt(4); steps > 0; steps--) {
      int after = to;
      to =
          IntStream.range(saturated ? 1 : 0, after)
              .filter(i -> shares[i][after] > 0)
              .max()
              .orElse(after);
    }
    for (int j = 0; j < size(); j++) {
      shares[from][j] *= 1 - share;
    }
    shares[from][to] += share;
  }

  private List<Station.Builder> ordinaryStations() {
    int servers = (int) pick(1, 1, 2, 3, 3, 4, 5, 6);
    int places = (int) pick(1, 2, 4, 4, 8, 8, 12, 15);
    return stations(
        () -> random.nextInt(1, servers + 1),
        () -> random.nextInt(places + 1),
        USUAL_SCVS,
        random.nextDouble(1.05, 1.5));
  }

  private List<Station.Builder> stations(
      IntSupplier servers, IntSupplier buffer, double[] scvs, double spread) {
    double load = random.nextDouble(0.35, 1.2);
    return stations(servers, buffer, scvs, () -> load * logUniform(1 / spread, spread));
  }

  private List<Station.Builder> stations(
      IntSupplier servers, IntSupplier buffer, double[] scvs, DoubleSupplier load) {
    double[] flows = flows();
    double commonScv = random.nextInt(3) == 0 ? 1 : pick(scvs);
    boolean alike = random.nextBoolean();
    List<Station.Builder> stations = new ArrayList<>();
    for (int i = 0; i < size(); i++) {
      int count = servers.getAsInt();
      Station.Builder station =
          Station.builder("s" + i)
              .servers(count)
              .buffer(buffer.getAsInt())
              .scv(alike ? commonScv : pick(scvs))
              .serviceRate(Math.max(1e-12, flows[i] / (count * load.getAsDouble())));
      for (int j = 0; j < size(); j++) {
        if (shares[i][j] > 0) {
          station.next("s" + j, shares[i][j]);
        }
      }
      stations.add(
          saturated && i == 0 ? station.saturated(true) : station.arrivalRate(arrivals[i]));
    }
    return stations;
  }

  /** The flows if nothing were lost. */
  private double[] flows() {
    double[] flows = new double[size()];
    double[] pending = arrivals.clone();
    while (Arrays.stream(pending).sum() > 1e-9) {
      for (int i = 0; i < size(); i++) {
        double amount = pending[i];
        pending[i] = 0;
        flows[i] += amount;
        for (int j = 0; j < size(); j++) {
          pending[j] += amount * shares[i][j];
        }
      }
    }
    return flows;
  }

  private int fanOut() {
    int fan = random.nextInt(4) == 0 ? 3 : 2;
    start(1 + fan * random.nextInt(1, fan == 2 ? 8 : 6) * scale);
    return fan;
  }

  private void divide(int from, int[] targets, boolean even, double total) {
    double[] weights = even ? new double[targets.length] : random.doubles(targets.length).toArray();
    double sum = IntStream.range(0, targets.length).mapToDouble(k -> weights[k] + 0.4).sum();
    for (int k = 0; k < targets.length; k++) {
      shares[from][targets[k]] = total * (weights[k] + 0.4) / sum;
    }
  }

  private void start(int wanted) {
    int size = Math.min(wanted, MOST_STATIONS);
    arrivals = new double[size];
    arrivals[0] = 1;
    shares = new double[size][size];
  }

  private int size() {
    return arrivals.length;
  }

  private double pick(double... values) {
    return values[random.nextInt(values.length)];
  }

  private double logUniform(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  private static Network build(List<Station.Builder> stations) {
    return Network.of(stations.stream().map(Station.Builder::build).toList());
  }
}
