package dev.queuesmith.core.decomposition;

import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import java.util.Arrays;

/** Short ways to write the networks of these tests. */
final class Networks {
  private Networks() {}

  static Station.Builder station(String id, double serviceRate) {
    return Station.builder(id).serviceRate(serviceRate);
  }

  static Performance decompose(Station.Builder... stations) {
    return new Decomposition().evaluate(of(stations));
  }

  static Network of(Station.Builder... stations) {
    return Network.of(Arrays.stream(stations).map(Station.Builder::build).toList());
  }
}
