package dev.queuesmith.studies.optimize;

import dev.queuesmith.algorithms.pareto.Fronts;
import dev.queuesmith.problems.VectorSolution;
import java.util.ArrayList;
import java.util.List;

/** Tells how many designs a front needs. */
final class FrontSpacing {
  /** Objectives that differ by less than this share are as good as equal. */
  private static final double SAME = 0.002;

  private FrontSpacing() {}

  /**
   * A front without the designs that add little to the one before: in some objective they differ
   * from it by next to nothing, or in all by less than a factor. Both are measured against the
   * objective's value or its range, whichever is less. The ends stay.
   *
   * @param most the designs at most
   */
  static List<VectorSolution> thinned(List<VectorSolution> front, double factor, int most) {
    if (front.size() <= 2 || front.get(0).objectives().length > 2) {
      return Fronts.thin(front, VectorSolution::objectives, most);
    }
    double[] first = front.get(0).objectives();
    double[] end = front.get(front.size() - 1).objectives();
    List<VectorSolution> kept = new ArrayList<>(List.of(front.get(0)));
    for (VectorSolution design : front.subList(1, front.size() - 1)) {
      double[] last = kept.get(kept.size() - 1).objectives();
      double[] point = design.objectives();
      boolean apart = false;
      boolean same = false;
      for (int k = 0; k < 2; k++) {
        double gap = Math.abs(point[k] - last[k]);
        double size = Math.min(Math.abs(last[k]), Math.abs(end[k] - first[k]));
        apart |= gap >= (factor - 1) * size;
        same |= gap < SAME * size;
      }
      if (apart && !same) {
        kept.add(design);
      }
    }
    kept.add(front.get(front.size() - 1));
    return Fronts.thin(kept, VectorSolution::objectives, most);
  }
}
