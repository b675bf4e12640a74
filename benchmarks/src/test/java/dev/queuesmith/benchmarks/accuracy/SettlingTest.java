package dev.queuesmith.benchmarks.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.queuesmith.core.network.Network;
import java.util.List;
import org.junit.jupiter.api.Test;

class SettlingTest {
  @Test
  void theDecompositionSettlesOnASampleOfExtremeNetworks() {
    for (long seed = 0; seed < 100; seed++) {
      Network network = Settling.network(seed);
      List<String> faults = Settling.faults(network);
      faults.removeIf(Settling::isRoughness);
      if (network.topology().cycle().isEmpty() || !Settling.isJam(faults)) {
        assertThat(faults).as("seed %d", seed).isEmpty();
      }
    }
  }
}
