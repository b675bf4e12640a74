package dev.queuesmith.core.io;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.io.StudyFile.Origin;
import dev.queuesmith.core.network.UnitOfTime;
import dev.queuesmith.core.study.Study;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one study, from its file and from the station table that the file may name. */
final class StudyReader {
  private static final Pattern TREE =
      Pattern.compile("\\A\\s*+\\{|(?m)^ *+[\"']?stations[\"']? *+:");

  private final Consumer<String> warnings;
  private final StationList stations;
  private final List<Path> files = new ArrayList<>();

  /**
   * Prepares to read one study.
   *
   * @param timeUnit the unit of time for a file that has no {@code timeUnit} of its own
   */
  StudyReader(@Nullable UnitOfTime timeUnit, Consumer<String> warnings) {
    this.warnings = warnings;
    stations = new StationList(new TimeScale(timeUnit, warnings), new ServiceLogs(), warnings);
  }

  StudyFile read(Path file) {
    files.add(file);
    return read(Input.of(file));
  }

  StudyFile read(Input input) {
    return readOtherThanTree(input) ? finish(input, Optional.empty()) : readTree(input);
  }

  /** Reads a workbook, a table in text or a classic file. False if the input is none of these. */
  private boolean readOtherThanTree(Input input) {
    if (input.startsWith('P', 'K', 3, 4)) {
      XlsxSheet.read(input, sheet -> TableReader.read(sheet, stations, warnings), warnings);
      return true;
    }
    if (input.startsWith(0xD0, 0xCF, 0x11, 0xE0)) {
      throw input.fault(
          "this is an old xls workbook, or one with a password; save it as xlsx without one, or as CSV");
    }
    String head = input.head();
    Format ending = Format.byEnding(input.name()).orElse(Format.CLASSIC);
    boolean namedAsTable = ending == Format.CSV || ending == Format.TSV || ending == Format.XLSX;
    boolean looksLikeTree = TREE.matcher(head).find();
    if (head.isBlank() || (looksLikeTree && !namedAsTable)) {
      return false;
    }
    if (ClassicReader.recognizes(head)) {
      input.warnOfEncoding(warnings);
      ClassicReader.read(input, stations, warnings);
      return true;
    }
    Optional<Sheet> table = CsvSheet.find(input);
    if (table.isPresent()) {
      input.warnOfEncoding(warnings);
      TableReader.read(table.get(), stations, warnings);
    } else if (namedAsTable && !looksLikeTree) {
      throw TableReader.noHeader(input);
    } else if (ending == Format.DOT || ending == Format.GRAPHML) {
      throw input.fault(ending + " is written but not read; give a study file or a station table");
    }
    return table.isPresent();
  }

  StudyFile readTree(Input input) {
    input.warnOfEncoding(warnings);
    Node root = SectionsReader.checked(TreeReader.read(input, stations::add));
    Node listed = root.require("stations");
    if (listed.isMap()) {
      throw listed.mismatch("a list, with '- id: ...' for each station, or the path of a table");
    } else if (listed.isList() || listed.isBlank()) {
      listed.items().forEach(stations::add);
    } else {
      readNamedTable(listed);
    }
    return finish(input, Optional.of(root));
  }

  private void readNamedTable(Node path) {
    Path table = resolve(path);
    if (!Files.isRegularFile(table)) {
      throw path.fault(
          "there is no station table "
              + table
              + "; give its path from the study file's folder, or list the stations");
    }
    files.add(table);
    if (!readOtherThanTree(Input.of(table))) {
      throw path.fault(
          table + " is not a station table; name a CSV, TSV or xlsx file with a header row");
    }
  }

  private Path resolve(Node path) {
    try {
      Path study = files.isEmpty() ? Path.of("") : files.get(0);
      Path table = study.resolveSibling(path.text());
      // A study that was written on Windows has backslashes in its paths.
      return Files.exists(table) ? table : study.resolveSibling(path.text().replace('\\', '/'));
    } catch (InvalidPathException invalid) {
      throw path.mismatch("a list of stations, or the path of a table");
    }
  }

  private StudyFile finish(Input input, Optional<Node> root) {
    Origin origin = new Origin(input.name(), stations.places(), root);
    try {
      Node none = Node.map(Location.ofLine(input.name(), 0), "the file", Map.of());
      Study study = SectionsReader.read(root.orElse(none), stations);
      return new StudyFile(study, files, origin);
    } catch (InputException fault) {
      throw origin.locate(fault);
    }
  }
}
