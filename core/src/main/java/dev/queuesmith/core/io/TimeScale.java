package dev.queuesmith.core.io;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.network.Dimension;
import dev.queuesmith.core.network.UnitOfTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the unit of time of one study. It {@linkplain #read reads} the stations' numbers, then
 * {@linkplain #choose chooses}, and from then on converts. At the end it {@linkplain #check checks}
 * that no bare number was left in doubt.
 *
 * <p>The unit is the file's own, else the one asked for, else the one on which all of the stations'
 * units agree, else the hour. A study without any unit has none.
 */
final class TimeScale {
  private static final String CURE = "set timeUnit in the study file, or --time-unit";

  private final AmountParser parser = new AmountParser();
  private final Map<Unit, Node> firstUses = new LinkedHashMap<>();
  private final @Nullable UnitOfTime asked;
  private final Consumer<String> warnings;
  private @Nullable Node firstBare;
  private @Nullable Node priceOfRate;
  private @Nullable UnitOfTime ofTable;
  private @Nullable UnitOfTime chosen;
  private @Nullable InputException ifAnyUnit;
  private boolean table;
  private boolean declared;

  TimeScale(@Nullable UnitOfTime asked, Consumer<String> warnings) {
    this.asked = asked;
    this.warnings = warnings;
  }

  Amount read(Node value, Dimension kind) {
    Amount amount = parser.parse(value, kind);
    if (amount.isTimed()) {
      firstUses.putIfAbsent(amount.unit(), value);
    } else if (firstBare == null
        && amount.number() != 0
        && (kind == Dimension.TIME || kind == Dimension.RATE)) {
      firstBare = value;
    }
    return amount;
  }

  /** Notes that the stations come from a table, which may name a unit for all of its rows. */
  void noteTable(@Nullable UnitOfTime unit) {
    table = true;
    ofTable = unit;
  }

  /** Notes numbers in a unit of unknown length, which no other unit can stand beside. */
  void forbidUnits(InputException refusal) {
    ifAnyUnit = refusal;
  }

  /** Notes a price that is paid on a rate, and so depends on the unit. */
  void notePriceOfRate(Node price) {
    priceOfRate = priceOfRate == null ? price : priceOfRate;
  }

  /** Chooses the unit, given the file's {@code timeUnit}. */
  Optional<UnitOfTime> choose(Optional<Node> timeUnit) {
    declared = timeUnit.isPresent();
    if (timeUnit.isPresent()) {
      Node name = timeUnit.get();
      chosen = name.located(() -> UnitOfTime.named(name.text()));
      if (asked != null && asked != chosen) {
        warnings.accept(
            "%s: results are in %s, not %s, since this file has its own timeUnit"
                .formatted(name.place(), chosen.plural(), asked.plural()));
      }
    } else if (asked != null || ofTable != null) {
      chosen = asked != null ? asked : ofTable;
    } else if (!firstUses.isEmpty()) {
      chosen = agreed().orElse(UnitOfTime.HOUR);
    }
    return Optional.ofNullable(chosen);
  }

  /** A duration such as 0:45:00 goes with any unit. */
  private Optional<UnitOfTime> agreed() {
    var units = firstUses.keySet().stream().filter(unit -> !unit.equals(Unit.CLOCK)).toList();
    return units.stream()
        .findFirst()
        .map(Unit::base)
        .filter(first -> units.stream().allMatch(unit -> unit.agreesWith(first)));
  }

  /** An amount in the unit that was chosen. */
  double valueOf(Amount amount) {
    if (chosen == null && amount.isTimed()) {
      requireNoDoubt();
    }
    return amount.in(chosen);
  }

  /** Refuses a bare number so far whose unit cannot be known. */
  void requireNoDoubt() {
    if (ifAnyUnit != null && (chosen != null || !firstUses.isEmpty())) {
      throw ifAnyUnit;
    }
    boolean open = !declared && asked == null && ofTable == null;
    if (open && firstBare != null && !firstUses.isEmpty() && (!table || converted().isPresent())) {
      throw doubt(firstBare, converted().orElse(firstUses.values().iterator().next()));
    }
  }

  /** As {@link #requireNoDoubt}, once all is read; and warns of a unit that is only likely. */
  void check() {
    requireNoDoubt();
    if (declared || firstUses.isEmpty()) {
      return;
    }
    boolean named = asked != null || ofTable != null;
    if (firstBare != null && (named ? converted().isPresent() : firstBare.position().row() > 0)) {
      warnOfReading(firstBare, "has no unit", "give it its unit");
    }
    if (priceOfRate != null && !named && converted().isPresent()) {
      warnOfReading(priceOfRate, "is a price on a rate", CURE);
    }
  }

  private Optional<Node> converted() {
    return firstUses.entrySet().stream()
        .filter(use -> !use.getKey().agreesWith(chosen))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private static InputException doubt(Node bare, Node other) {
    return bare.refusal(
        "without a unit, but %s is %s at %s; give it a unit too, or %s"
            .formatted(other.key(), Node.quoted(other.text()), other.place(), CURE));
  }

  private void warnOfReading(Node value, String cause, String cure) {
    if (chosen != null) {
      warnings.accept(
          "%s: %s %s, so it is read with times in %s and rates per %s; if that is wrong, %s"
              .formatted(value.place(), value.key(), cause, chosen.plural(), chosen, cure));
    }
  }
}
