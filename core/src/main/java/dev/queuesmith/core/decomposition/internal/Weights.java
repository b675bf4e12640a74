package dev.queuesmith.core.decomposition.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Properties;

/** A value for each {@link Weight}. Immutable. */
@SuppressWarnings("EnumOrdinal") // It only numbers the places of an array.
public final class Weights {
  /** The file beside this class that holds the fitted values. */
  public static final String FILE = "weights.properties";

  /** The fitted values. */
  public static final Weights FITTED = read();

  private final double[] values;

  /** From values in the order of the weights. */
  public Weights(double[] values) {
    this.values = values.clone();
  }

  /** The value of a weight. */
  public double of(Weight weight) {
    return values[weight.ordinal()];
  }

  /** The same values, but for one. */
  public Weights with(Weight weight, double value) {
    Weights changed = new Weights(values);
    changed.values[weight.ordinal()] = value;
    return changed;
  }

  private static Weights read() {
    Properties file = new Properties();
    try (InputStream bytes = Weights.class.getResourceAsStream(FILE)) {
      file.load(Objects.requireNonNull(bytes, FILE));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return new Weights(
        Arrays.stream(Weight.values())
            .map(weight -> Objects.requireNonNull(file.getProperty(weight.name()), weight.name()))
            .mapToDouble(Double::parseDouble)
            .toArray());
  }
}
