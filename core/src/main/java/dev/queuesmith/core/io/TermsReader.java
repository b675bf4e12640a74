package dev.queuesmith.core.io;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.study.Price;
import dev.queuesmith.core.study.Quantity;
import dev.queuesmith.core.study.Range;
import dev.queuesmith.core.study.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads {@code prices}, {@code vary} and {@code maxGiven}, of a study or of a station. */
final class TermsReader {
  private TermsReader() {}

  /**
   * One entry of {@code vary}, which is kept until the study's own ranges are known. A bound that
   * is not given is NaN.
   */
  record Variation(
      Quantity quantity, boolean free, double min, double max, double step, Location place) {
    /** Adds this entry to some terms, and takes what it leaves open from the general ones. */
    Terms addTo(Terms terms, Terms general) {
      if (!free) {
        return terms.fixing(quantity);
      }
      if (quantity == Quantity.ROUTING) {
        return terms.varyingRouting();
      }
      Optional<Range> inherited = general.range(quantity);
      if (inherited.isPresent() && Double.isNaN(min) && Double.isNaN(max) && Double.isNaN(step)) {
        return terms;
      }
      try {
        boolean complete = !Double.isNaN(min) && !Double.isNaN(max);
        return terms.varying(
            quantity, complete || inherited.isEmpty() ? alone() : over(inherited.get()));
      } catch (InputException fault) {
        throw place.fault("vary " + quantity + ": " + fault.getMessage());
      }
    }

    private Range over(Range general) {
      return new Range(or(min, general.min()), or(max, general.max()), or(step, general.step()));
    }

    private Range alone() {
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

  /** The {@code prices} and {@code maxGiven} of a section or station. */
  static Terms prices(Node owner, List<String> allowed) {
    Terms terms = Terms.NONE;
    Optional<Node> prices = owner.get("prices");
    if (prices.isPresent()) {
      for (Map.Entry<String, Node> entry : prices.get().allowing(allowed).entries().entrySet()) {
        Price price = Keys.constant(Price.values(), entry.getKey());
        Terms before = terms;
        terms = entry.getValue().located(() -> before.pricing(price, entry.getValue().number()));
      }
    }
    Optional<Node> cap = owner.get("maxGiven");
    Terms priced = terms;
    return cap.isEmpty()
        ? priced
        : cap.get().located(() -> priced.givingAtMost(cap.get().number()));
  }

  /** The entries of a section's or station's {@code vary}; {@code false} fixes everything. */
  static List<Variation> variations(Node owner, boolean ofStation) {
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
          : Stream.of(Quantity.values()).map(quantity -> variation(quantity, vary)).toList();
    }
    List<Variation> variations = new ArrayList<>();
    for (Map.Entry<String, Node> entry : vary.allowing(Keys.QUANTITIES).entries().entrySet()) {
      Quantity quantity = Keys.constant(Quantity.values(), entry.getKey());
      variations.add(variation(quantity, entry.getValue()));
    }
    return List.copyOf(variations);
  }

  private static Variation variation(Quantity quantity, Node value) {
    Location place = value.position();
    if (value.isMap() && quantity != Quantity.ROUTING) {
      value.allowing(Keys.RANGE);
      return new Variation(
          quantity, true, bound(value, "min"), bound(value, "max"), bound(value, "step"), place);
    }
    try {
      return new Variation(quantity, value.flag(), Double.NaN, Double.NaN, Double.NaN, place);
    } catch (InputException noFlag) {
      throw quantity == Quantity.ROUTING
          ? noFlag
          : value.mismatch("a range such as {min: 1, max: 10}, or false");
    }
  }

  private static double bound(Node range, String key) {
    Node value = range.entries().get(key);
    return value == null ? Double.NaN : value.number();
  }
}
