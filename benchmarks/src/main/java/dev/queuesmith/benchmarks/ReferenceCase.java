package dev.queuesmith.benchmarks;

import dev.queuesmith.core.io.StudyFiles;
import dev.queuesmith.core.study.Study;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * One line of a reference file: an input, and values that were found independently.
 *
 * @param json the whole line
 */
public record ReferenceCase(JsonNode json) {
  /** The cases of a file, named without its ending. */
  public static List<ReferenceCase> all(String file) {
    try (InputStream bytes =
        ReferenceCase.class.getResourceAsStream("/reference/" + file + ".jsonl")) {
      return new String(Objects.requireNonNull(bytes).readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .map(line -> new ReferenceCase(JsonMapper.shared().readTree(line)))
          .toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The name of the case, or else of its family. */
  public String name() {
    return json.required(json.has("name") ? "name" : "family").asString();
  }

  /** The input, without the warnings about its rounded shares. */
  public Study study() {
    return StudyFiles.parse(
        json.get(json.has("study") ? "study" : "network").toString(), name(), warning -> {});
  }

  /** An expected value. */
  public double number(String field) {
    return json.required(field).asDouble();
  }
}
