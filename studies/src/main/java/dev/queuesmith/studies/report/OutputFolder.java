package dev.queuesmith.studies.report;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.io.AtomicFiles;
import dev.queuesmith.core.io.Format;
import dev.queuesmith.core.io.StudyFiles;
import dev.queuesmith.studies.experiment.FrontFiles;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A folder for one result: {@code result.json}, {@code result.csv} and {@code report.html}; the
 * chosen design as {@code design.yaml}; and a front as jMetal's {@code FUN.csv} and {@code
 * VAR.csv}. Each file is written whole or not at all, and none takes the place of an input.
 */
public final class OutputFolder {
  static final String JSON = "result.json";
  static final String CSV = "result.csv";
  static final String HTML = "report.html";
  static final String DESIGN = "design.yaml";
  static final String FUN = "FUN.csv";
  static final String VAR = "VAR.csv";

  /** All that a result may have. The JSON tells of the others, so it is the last to be removed. */
  static final List<String> NAMES = List.of(DESIGN, FUN, VAR, HTML, CSV, JSON);

  /** What a folder is to hold. */
  public enum Contents {
    /** The figures of a given network. */
    EVALUATION,
    /** One design, found by optimising or reallocating. */
    DESIGN,
    /** A Pareto front. */
    FRONT
  }

  private final Path folder;
  private final List<Path> inputs;

  /**
   * Checks, without writing anything, that the folder can take a result; so make it before the work
   * starts.
   *
   * @param inputs all files that were read
   * @throws InputException if a file could not be written, or would replace an input, or if the
   *     folder is an experiment's
   */
  public OutputFolder(Path folder, Contents contents, Collection<Path> inputs) {
    this.folder = folder;
    this.inputs = List.copyOf(inputs);
    requireWritableFolder();
    requireNoExperiment();
    List.of(JSON, CSV, HTML).forEach(this::target);
    if (contents != Contents.EVALUATION) {
      target(DESIGN);
    }
    if (contents == Contents.FRONT) {
      List.of(FUN, VAR).forEach(this::target);
    }
  }

  /**
   * Where the result of each input file goes: for one file the folder itself, and for several a
   * folder within it that is named after the file, such as {@code line} and {@code line-2}.
   */
  public static List<Path> places(Path folder, List<Path> files) {
    if (files.size() == 1) {
      return List.of(folder);
    }
    Set<String> taken = new HashSet<>();
    List<Path> places = new ArrayList<>();
    for (Path file : files) {
      String stem = String.valueOf(file.getFileName()).replaceAll("\\.[^.]*$", "");
      String base = stem.matches("[. ]*") ? "study" : stem;
      String name = base;
      for (int n = 2; !taken.add(name.toLowerCase(Locale.ROOT)); n++) {
        name = base + "-" + n;
      }
      places.add(folder.resolve(name));
    }
    return places;
  }

  /**
   * Moves the result that a folder holds, if any, to a new folder under {@code earlier}. Call it
   * when work ends without a result, so that the earlier one is not taken for its answer.
   *
   * @param inputs all files that were read; they stay where they are
   */
  public static void setAside(Path folder, Collection<Path> inputs, Consumer<String> warnings) {
    Clearance.clear(folder, List.of(), inputs, warnings);
  }

  /** Whether a folder holds the result of an evaluation, an optimisation or a reallocation. */
  public static boolean holdsResult(Path folder) {
    return !EarlierResult.in(folder).files().isEmpty();
  }

  /**
   * Writes a report's files, in place of an earlier result's. If that result has other files too,
   * or a user's own file is in the way, they are first kept in a new folder under {@code earlier}.
   *
   * @return the files that were written
   */
  public List<Path> write(Report report, Consumer<String> warnings) {
    Optional<String> page = report.html();
    List<String> names = new ArrayList<>(List.of(JSON, CSV));
    report.design().ifPresent(design -> names.add(DESIGN));
    if (report instanceof OptimizationReport optimization && optimization.isFront()) {
      names.addAll(List.of(FUN, VAR));
    }
    page.ifPresent(html -> names.add(HTML));
    names.forEach(this::target);
    Clearance.clear(folder, names, inputs, warnings);

    List<Path> written = new ArrayList<>();
    written.add(write(JSON, report, OutputFormat.JSON));
    written.add(write(CSV, report, OutputFormat.CSV));
    if (report.design().isPresent()) {
      Path design = target(DESIGN);
      Consumer<String> located = warning -> warnings.accept(design + ": " + warning);
      String study = StudyFiles.format(report.design().get(), Format.YAML, located);
      written.add(write(DESIGN, report.designNotice() + study));
    }
    if (report instanceof OptimizationReport optimization && optimization.isFront()) {
      written.add(write(FUN, optimization.objectiveRows()));
      written.add(write(VAR, optimization.variableRows()));
    }
    page.ifPresent(html -> written.add(write(HTML, html)));
    return written;
  }

  private Path write(String name, Report report, OutputFormat format) {
    Path file = target(name);
    AtomicFiles.write(
        file,
        out -> {
          BufferedWriter text =
              new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
          try (ReportPrinter printer = new ReportPrinter(text, format)) {
            printer.print(report);
          }
        });
    return file;
  }

  private Path write(String name, String text) {
    Path file = target(name);
    AtomicFiles.write(file, text);
    return file;
  }

  private Path write(String name, List<double[]> rows) {
    Path file = target(name);
    FrontFiles.writeRows(rows, file);
    return file;
  }

  private Path target(String name) {
    Path file = AtomicFiles.requireNotInput(folder.resolve(name), inputs);
    if (Files.isDirectory(file) || (Files.exists(file) && !Files.isWritable(file))) {
      throw new InputException("this cannot be replaced; remove it, or choose another folder")
          .at(file.toString());
    }
    return file;
  }

  private void requireNoExperiment() {
    if (Files.exists(folder.resolve("state").resolve("fingerprint.txt"))) {
      throw new InputException(
              "this folder holds an experiment, whose report would be replaced; choose another folder")
          .at(folder.toString());
    }
  }

  private void requireWritableFolder() {
    Path nearest = folder.toAbsolutePath();
    while (!Files.exists(nearest, LinkOption.NOFOLLOW_LINKS) && nearest.getParent() != null) {
      nearest = nearest.getParent();
    }
    if (!Files.isDirectory(nearest)) {
      throw new InputException(nearest + " is not a folder; choose another place for the results")
          .at(folder.toString());
    }
    if (!Files.isWritable(nearest)) {
      throw new InputException("no permission to write here; choose another folder")
          .at(folder.toString());
    }
  }
}
