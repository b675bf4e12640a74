package dev.queuesmith.studies.report.internal;

import dev.queuesmith.core.network.Dimension;
import dev.queuesmith.studies.whatif.Comparison;
import dev.queuesmith.studies.whatif.Effect;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a comparison comes to, in the sentences that text and page share. */
public final class WhatIfWords {
  private final Comparison result;
  private final Units units;

  /** The words for a result. */
  public WhatIfWords(Comparison result) {
    this.result = result;
    units = Units.of(result.study().network());
  }

  /** The station that limits the output, set against the busiest. */
  public String limit() {
    List<String> limits = result.limits();
    if (limits.isEmpty()) {
      return "No station was found to limit the output.";
    }
    if (limits.size() > 1) {
      return "The output is limited about equally by " + Words.listed(limits, 6) + ".";
    }
    String busiest = result.present().bottleneck().id();
    return "The output is limited by "
        + limits.get(0)
        + (busiest.equals(limits.get(0))
            ? ", the busiest station."
            : ", although " + busiest + " is busier.");
  }

  /** The most for the money, if there are prices. */
  public Optional<String> bestBuy() {
    return result.bestBuys().stream()
        .findFirst()
        .map(
            effect ->
                "The best buy is \"%s\": throughput %s for a cost of %s."
                    .formatted(
                        effect.change().name(),
                        signed(Dimension.RATE, effect.throughput()),
                        Words.setting(effect.change().extraCost().orElseThrow())));
  }

  /** A difference with its sign, unit and interval. */
  public String signed(Dimension kind, Effect.Difference difference) {
    double value = difference.value();
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? Words.NONE : value > 0 ? "becomes endless" : "becomes finite";
    }
    double halfWidth = Double.isFinite(difference.halfWidth()) ? difference.halfWidth() : 0;
    return units.difference(kind, value, halfWidth);
  }

  /** What the reader should know. */
  public List<String> warnings() {
    return Stream.concat(
            result.warnings().stream(), Remarks.on(result.study(), result.present()).stream())
        .toList();
  }
}
