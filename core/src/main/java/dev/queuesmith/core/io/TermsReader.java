package dev.queuesmith.core.io;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.network.Dimension;
import dev.queuesmith.core.study.Price;
import dev.queuesmith.core.study.Quantity;
import dev.queuesmith.core.study.Range;
import dev.queuesmith.core.study.Terms;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads {@code prices}, {@code vary} and {@code maxGiven}, of a study or of a station. */
final class TermsReader {
  private static final Amount OPEN = Amount.bare(Double.NaN);
  private static final Set<Price> ON_RATES =
      EnumSet.of(Price.SERVICE_RATE, Price.MOVE, Price.SHORTFALL, Price.REVENUE);

  private TermsReader() {}

  /**
   * One entry of {@code vary}, which is kept until the unit of time and the study's own ranges are
   * known. A bound that is not given is {@link #OPEN}.
   */
  record Variation(
      Quantity quantity, boolean free, Amount min, Amount max, Amount step, Location place) {
    /** Adds this entry to some terms, and takes what it leaves open from the general ones. */
    Terms addTo(Terms terms, Terms general, TimeScale scale) {
      if (!free) {
        return terms.fixing(quantity);
      }
      if (quantity == Quantity.ROUTING) {
        return terms.varyingRouting();
      }
      Optional<Range> inherited = general.range(quantity);
      if (inherited.isPresent() && min.equals(OPEN) && max.equals(OPEN) && step.equals(OPEN)) {
        return terms;
      }
      double least = scale.valueOf(min);
      double most = scale.valueOf(max);
      double distance = scale.valueOf(step);
      try {
        boolean complete = !min.equals(OPEN) && !max.equals(OPEN);
        return terms.varying(
            quantity,
            complete || inherited.isEmpty()
                ? alone(least, most, distance)
                : over(inherited.get(), least, most, distance));
      } catch (InputException fault) {
        throw place.fault("vary " + quantity + ": " + fault.getMessage());
      }
    }

    private static Range over(Range general, double min, double max, double step) {
      return new Range(or(min, general.min()), or(max, general.max()), or(step, general.step()));
    }

    private Range alone(double min, double max, double step) {
      boolean rate = quantity == Quantity.SERVICE_RATE;
      if (Double.isNaN(max) || (rate && Double.isNaN(min))) {
        throw new InputException(
            "the range has no %s; give one, as in {min: 1, max: 10}"
                .formatted(Double.isNaN(max) ? "max" : "min"));
      }
      return new Range(or(min, quantity == Quantity.SERVERS ? 1 : 0), max, or(step, rate ? 0 : 1));
    }

    private static double or(double value, double fallback) {
      return Double.isNaN(value) ? fallback : value;
    }
  }

  /** The {@code prices} of a section or station. */
  static Terms prices(Node owner, List<String> allowed, TimeScale scale) {
    Terms terms = Terms.NONE;
    Optional<Node> prices = owner.get("prices");
    if (prices.isPresent()) {
      for (Map.Entry<String, Node> entry : prices.get().allowing(allowed).entries().entrySet()) {
        Price price = Keys.constant(Price.values(), entry.getKey());
        if (ON_RATES.contains(price)) {
          scale.notePriceOfRate(entry.getValue());
        }
        Terms before = terms;
        terms = entry.getValue().located(() -> before.pricing(price, entry.getValue().number()));
      }
    }
    return terms;
  }

  /** The {@code maxGiven} of a section or station. */
  static Optional<Amount> maxGiven(Node owner, Amounts amounts) {
    return owner.get("maxGiven").map(cap -> amounts.read("maxGiven", cap, Dimension.RATE));
  }

  /** The entries of a section's or station's {@code vary}; {@code false} fixes everything. */
  static List<Variation> variations(Node owner, boolean ofStation, Amounts amounts) {
    Optional<Node> given = owner.get("vary");
    if (given.isEmpty()) {
      return List.of();
    }
    Node vary = given.get();
    if (vary.isList() || (!ofStation && !vary.isMap())) {
      throw vary.mismatch("each quantity its range, as in {buffer: {min: 0, max: 20}}");
    }
    if (!vary.isMap()) {
      return vary.flag()
          ? List.of()
          : Stream.of(Quantity.values())
              .map(quantity -> variation(quantity, vary, amounts))
              .toList();
    }
    List<Variation> variations = new ArrayList<>();
    for (Map.Entry<String, Node> entry : vary.allowing(Keys.QUANTITIES).entries().entrySet()) {
      Quantity quantity = Keys.constant(Quantity.values(), entry.getKey());
      variations.add(variation(quantity, entry.getValue(), amounts));
    }
    return List.copyOf(variations);
  }

  private static Variation variation(Quantity quantity, Node value, Amounts amounts) {
    Location place = value.position();
    if (value.isMap() && quantity != Quantity.ROUTING) {
      value.allowing(Keys.RANGE);
      List<Amount> range =
          Keys.RANGE.stream().map(key -> bound(quantity, value, key, amounts)).toList();
      return new Variation(quantity, true, range.get(0), range.get(1), range.get(2), place);
    }
    try {
      return new Variation(quantity, value.flag(), OPEN, OPEN, OPEN, place);
    } catch (InputException noFlag) {
      throw quantity == Quantity.ROUTING
          ? noFlag
          : value.mismatch("a range such as {min: 1, max: 10}, or false");
    }
  }

  private static Amount bound(Quantity quantity, Node range, String key, Amounts amounts) {
    Node value = range.entries().get(key);
    return value == null
        ? OPEN
        : amounts.read("vary." + quantity + "." + key, value, kind(quantity));
  }

  static Dimension kind(Quantity quantity) {
    return quantity == Quantity.SERVICE_RATE ? Dimension.RATE : Dimension.COUNT;
  }
}
