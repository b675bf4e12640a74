package dev.queuesmith.core.io;

import dev.queuesmith.core.network.Dimension;
import java.util.HashMap;
import java.util.Map;

/** Reads the numbers of one station, or those outside the stations, and notes their notation. */
final class Amounts {
  private final TimeScale scale;
  private final Map<String, String> notation = new HashMap<>();

  Amounts(TimeScale scale) {
    this.scale = scale;
  }

  /** Reads the value at a path such as {@code vary.serviceRate.max}. */
  Amount read(String path, Node value, Dimension kind) {
    Amount amount = scale.read(value, kind);
    if (!amount.unit().equals(Unit.NONE)) {
      note(path, amount.unit());
    }
    return amount;
  }

  /** Notes that a key was used, and in which unit. Of several, the first counts. */
  void note(String path, Unit unit) {
    notation.putIfAbsent(path, unit.suffix());
  }

  TimeScale scale() {
    return scale;
  }

  /** What {@link Notation} needs to write the numbers alike. */
  Map<String, String> notation() {
    return Map.copyOf(notation);
  }
}
