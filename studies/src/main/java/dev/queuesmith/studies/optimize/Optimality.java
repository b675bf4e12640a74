package dev.queuesmith.studies.optimize;

import java.util.Locale;

/**
 * How good the single best design of a study is known to be.
 *
 * <p>A <em>neighbour</em> is a design one step away that could be better. Where the objective
 * follows from the design alone, as a cost of equipment does, those are the cheaper ones with one
 * thing removed, or one exchanged for another. Otherwise they are all with one thing added, removed
 * or shifted. A step of a continuous variable is 1%.
 *
 * @param kind what is known
 * @param neighbours how many the design has; 0 if they were not needed, or are too many to list
 * @param undecided those of them that were neither ruled out nor confirmed
 * @param mostGain the most by which one of those may improve the objective; infinite if unknown
 */
public record Optimality(Kind kind, int neighbours, int undecided, double mostGain) {
  /** What is known of a design. */
  public enum Kind {
    /** Exact figures show that no allowed design is better. */
    PROVEN,
    /** Every neighbour fails a constraint or is no better, exactly or with 95% confidence. */
    LOCAL,
    /** Some neighbours may be better. */
    OPEN;

    /** The name in JSON. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static final Optimality PROVEN = new Optimality(Kind.PROVEN, 0, 0, 0);
  static final Optimality UNKNOWN = new Optimality(Kind.OPEN, 0, 0, Double.POSITIVE_INFINITY);
}
