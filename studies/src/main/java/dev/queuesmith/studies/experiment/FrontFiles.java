package dev.queuesmith.studies.experiment;

import dev.queuesmith.algorithms.pareto.Pareto;
import dev.queuesmith.core.io.AtomicFiles;
import dev.queuesmith.core.io.Csv;
import dev.queuesmith.core.study.Objective;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.problems.Variable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.uma.jmetal.solution.Solution;

/**
 * Writes fronts, each file whole or not at all.
 *
 * <p>jMetal's FUN and VAR files have one line a solution, values between commas and no header. As
 * jMetal's indicators expect, FUN holds values to minimise: a maximised objective is negated.
 */
public final class FrontFiles {
  private FrontFiles() {}

  /** Writes the objectives and the variables of any jMetal solutions as a FUN and a VAR file. */
  public static void writeFunAndVar(
      List<? extends Solution<? extends Number>> front, Path fun, Path var) {
    writeRows(front.stream().map(Solution::objectives).toList(), fun);
    writeRows(front.stream().map(FrontFiles::values).toList(), var);
  }

  /** Writes one FUN or VAR file from plain rows. */
  public static void writeRows(List<double[]> rows, Path file) {
    AtomicFiles.write(
        file,
        rows.stream()
            .map(row -> Csv.row(Arrays.stream(row).boxed().toList()))
            .collect(Collectors.joining()));
  }

  /** CSV with a header: the objectives in their own units, 1 for the knee, and the variables. */
  static void writeCsv(
      Study study,
      List<Variable> variables,
      List<double[]> points,
      List<double[]> designs,
      Path file) {
    List<Objective> objectives = study.objectives();
    List<String> header = new ArrayList<>();
    objectives.forEach(objective -> header.add(objective.measure().toString()));
    header.add("knee");
    variables.forEach(variable -> header.add(variable.name()));
    StringBuilder text = new StringBuilder(Csv.row(header));
    int knee = points.isEmpty() || objectives.size() == 1 ? -1 : Pareto.knee(points);
    for (int i = 0; i < points.size(); i++) {
      List<Double> row = new ArrayList<>(Scoring.inOwnUnits(study, points.get(i)));
      row.add(i == knee ? 1.0 : 0.0);
      Arrays.stream(designs.get(i)).forEach(row::add);
      text.append(Csv.row(row));
    }
    AtomicFiles.write(file, text.toString());
  }

  private static double[] values(Solution<? extends Number> solution) {
    return solution.variables().stream().mapToDouble(Number::doubleValue).toArray();
  }
}
