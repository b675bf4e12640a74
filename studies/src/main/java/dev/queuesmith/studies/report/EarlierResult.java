package dev.queuesmith.studies.report;

import static dev.queuesmith.studies.report.OutputFolder.CSV;
import static dev.queuesmith.studies.report.OutputFolder.DESIGN;
import static dev.queuesmith.studies.report.OutputFolder.FUN;
import static dev.queuesmith.studies.report.OutputFolder.HTML;
import static dev.queuesmith.studies.report.OutputFolder.JSON;
import static dev.queuesmith.studies.report.OutputFolder.VAR;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.io.Format;
import dev.queuesmith.core.io.StudyFiles;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.studies.internal.Backups;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/**
 * The result that a folder already holds. The keys of its {@code result.json} tell which files were
 * written with it, so the folders of every release are understood without a list of contents.
 *
 * @param files the names of those files; none if the folder holds no result of ours
 */
record EarlierResult(Path folder, List<String> files) {
  static EarlierResult in(Path folder) {
    Set<String> keys = keys(folder.resolve(JSON));
    List<String> files = List.of();
    if (keys.containsAll(List.of("file", "solutions", "knee"))) {
      files = List.of(JSON, CSV, HTML, DESIGN, FUN, VAR);
    } else if (keys.containsAll(List.of("file", "solutions"))
        || keys.containsAll(List.of("file", "moves"))) {
      files = List.of(JSON, CSV, HTML, DESIGN);
    } else if (keys.containsAll(List.of("file", "evaluator", "stations"))
        || keys.containsAll(List.of("file", "present", "changes"))) {
      files = List.of(JSON, CSV, HTML);
    }
    return new EarlierResult(folder, files);
  }

  /** The top-level keys of a JSON object; none if the file is anything else. */
  private static Set<String> keys(Path file) {
    if (!Files.isRegularFile(file)) {
      return Set.of();
    }
    Set<String> keys = new HashSet<>();
    try (JsonParser json = new JsonFactory().createParser(ObjectReadContext.empty(), file)) {
      json.nextToken();
      while (json.nextToken() == JsonToken.PROPERTY_NAME) {
        keys.add(json.currentName());
        json.nextToken();
        json.skipChildren();
      }
      return keys;
    } catch (JacksonException notOurs) {
      return Set.of();
    }
  }

  /** Whether a file of the folder is ours, as far as can be told, and holds no work of a user's. */
  boolean isOurs(String name) {
    return name.equals(DESIGN)
        ? (files.contains(DESIGN) && isDesignAsWritten()) || isDesignShelved()
        : files.contains(name);
  }

  /** It is no newer than the page written after it, has our layout, and has a reported network. */
  private boolean isDesignAsWritten() {
    Path design = folder.resolve(DESIGN);
    try {
      if (Files.getLastModifiedTime(design)
              .compareTo(Files.getLastModifiedTime(folder.resolve(HTML)))
          > 0) {
        return false;
      }
      Study study = StudyFiles.read(design, warning -> {});
      StringWriter object = new StringWriter();
      Json.line(object, json -> json.network(study.network()));
      String member = object.toString().replaceAll("^\\{|}\n$", "");
      return DesignNotice.removedFrom(Files.readString(design))
              .equals(StudyFiles.format(study, Format.YAML, warning -> {}))
          && Files.readString(folder.resolve(JSON)).contains(member);
    } catch (IOException | InputException edited) {
      return false;
    }
  }

  /** A design that was an input when its result was set aside stays, and has a copy beside that. */
  private boolean isDesignShelved() {
    try (Stream<Path> shelved = Files.list(Backups.shelf(folder))) {
      for (Path earlier : shelved.toList()) {
        if (in(earlier).files.contains(DESIGN)
            && Files.exists(earlier.resolve(DESIGN))
            && Files.mismatch(earlier.resolve(DESIGN), folder.resolve(DESIGN)) < 0) {
          return true;
        }
      }
      return false;
    } catch (IOException noShelf) {
      return false;
    }
  }
}
