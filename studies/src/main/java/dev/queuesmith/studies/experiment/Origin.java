package dev.queuesmith.studies.experiment;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/**
 * What made a run.
 *
 * @param version that of Queuesmith
 * @param revision that of the evaluator's figures. Runs of different revisions are not comparable
 */
record Origin(String version, int revision) {
  /** Release 1.0.0 alone stores no origin with its runs. */
  static final Origin UNRECORDED = new Origin("1.0.0", 0);

  /** A release that changes an evaluator's figures raises its number here. The others are at 0. */
  private static final Map<String, Integer> REVISIONS =
      Map.of("auto", 1, "decomposition", 1, "simulation", 1);

  private static final String VERSION = readVersion();

  /** The origin of the runs that this build makes. */
  static Origin of(Formulation formulation) {
    return new Origin(VERSION, REVISIONS.getOrDefault(formulation.evaluatorName(), 0));
  }

  private static String readVersion() {
    try (InputStream in = Origin.class.getResourceAsStream("version.txt")) {
      if (in == null) {
        throw new IllegalStateException("version.txt is missing from this build; build with Maven");
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
