package dev.queuesmith.core.simulation;

import dev.queuesmith.core.internal.Parallel;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The runs of many designs of a line in {@link Lockstep}. Each design asks for the same lengths in
 * the same order, so the tallies of every length are kept for those that come later.
 */
final class SharedRuns {
  private final int stations;
  private final int threads;
  private final Lockstep[] runs = new Lockstep[Runs.USUAL];

  /** By length, run and lane. */
  private final Map<Long, List<List<Tally>>> checkpoints = new HashMap<>();

  SharedRuns(Network network, List<Design> designs, long seed, int threads) {
    this.threads = threads;
    stations = network.size();
    Arrays.setAll(
        runs, run -> new Lockstep(network, designs, RandomStream.derive(seed, run), true));
  }

  /** The runs of one of the designs. */
  Runs of(int lane) {
    return new Runs() {
      private boolean cutShort;

      @Override
      public int count() {
        return runs.length;
      }

      @Override
      public boolean wereCutShort() {
        return cutShort || Thread.currentThread().isInterrupted();
      }

      @Override
      public List<Tally> extendTo(long departures, long services) {
        long length = Math.min(departures, services / runs.length / stations);
        cutShort |= length < departures;
        return checkpoints.computeIfAbsent(length, SharedRuns.this::runTo).stream()
            .map(run -> run.get(lane))
            .toList();
      }
    };
  }

  private List<List<Tally>> runTo(long departures) {
    Parallel.forEach(threads, runs.length, run -> runs[run].runTo(departures));
    return Arrays.stream(runs).map(Lockstep::tallies).toList();
  }
}
