package dev.queuesmith.core;

import dev.queuesmith.core.io.StudyFiles;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.study.Study;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One case of a file under {@code reference/}: an input, and values found independently. */
public record Reference(JsonNode json) {
  /** The cases of a file, named without its ending. */
  public static List<Reference> cases(String file) {
    var bytes = Reference.class.getResourceAsStream("/reference/" + file + ".jsonl");
    try (var lines = new BufferedReader(new InputStreamReader(bytes, StandardCharsets.UTF_8))) {
      return lines.lines().map(line -> new Reference(JsonMapper.shared().readTree(line))).toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  public double number(String field) {
    return json.required(field).asDouble();
  }

  public Network network() {
    JsonNode input = json.has("network") ? json.get("network") : json.get("study");
    return Network.of(input.get("stations").valueStream().map(Reference::station).toList());
  }

  private static Station station(JsonNode row) {
    JsonNode buffer = row.path("buffer");
    Station.Builder station =
        Station.builder(row.get("id").asString())
            .arrivalRate(row.path("arrivalRate").asDouble(0))
            .saturated(row.path("saturated").asBoolean(false))
            .serviceRate(row.get("serviceRate").asDouble())
            .scv(row.path("scv").asDouble(1))
            .servers(row.path("servers").asInt(1))
            .buffer(buffer.isString() ? Station.UNLIMITED : buffer.asInt(0));
    row.path("next").forEachEntry((id, share) -> station.next(id, share.asDouble()));
    return station.build();
  }

  @Override
  public String toString() {
    return json.get("name").asString();
  }

  /** A study under {@code answers/}, named without its ending. */
  public static Study study(String name) {
    try (InputStream bytes = Reference.class.getResourceAsStream("/answers/" + name + ".yaml")) {
      return StudyFiles.parse(new String(bytes.readAllBytes(), StandardCharsets.UTF_8), name);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
