package dev.queuesmith.core.io;

import dev.queuesmith.core.network.Dimension;
import java.util.List;

final class ServiceLogs {
  static Amount time(Node value, TimeScale scale) {
    Amount time = scale.read(value, Dimension.TIME);
    if (time.number() < 0) {
      throw value.mismatch("a time of 0 or more");
    }
    return time;
  }

  List<Amount> times(Node path, String station) {
    throw path.mismatch("a list such as [4.5, 6, 5.2]");
  }
}
