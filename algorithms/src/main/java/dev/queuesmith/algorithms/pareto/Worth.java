package dev.queuesmith.algorithms.pareto;

import java.util.Arrays;

/**
 * What a front would lose with each of its points, and which points can stand in for each other.
 *
 * <p>For two or three objectives the worth is the hypervolume that the point alone dominates, found
 * for all in one sweep. For more it is the distance from the point to the region that any other
 * dominates, in O(n²).
 */
final class Worth {
  /** The worth of each point. */
  final double[] of;

  private final int[] firstLink;
  private int[] nextLink;
  private int[] linked;
  private int links = 1;

  /** Takes mutually non-dominated points in lexicographic order, and a box around them. */
  Worth(double[][] points, double[] ideal, double[] reference) {
    of = new double[points.length];
    firstLink = new int[points.length];
    nextLink = new int[6 * points.length + 3];
    linked = new int[nextLink.length];
    if (reference.length == 2) {
      areas(points, reference);
    } else if (reference.length == 3) {
      new PlaneSweep(points, reference).run();
    } else {
      distances(points, ideal, reference);
    }
  }

  /** Marks the points whose worth would rise most without this one. */
  void markNeighbours(int point, boolean[] marks) {
    for (int link = firstLink[point]; link != 0; link = nextLink[link]) {
      marks[linked[link]] = true;
    }
  }

  private void link(int first, int second) {
    if (links + 2 > linked.length) {
      linked = Arrays.copyOf(linked, 2 * links);
      nextLink = Arrays.copyOf(nextLink, 2 * links);
    }
    linked[links] = second;
    nextLink[links] = firstLink[first];
    firstLink[first] = links++;
    linked[links] = first;
    nextLink[links] = firstLink[second];
    firstLink[second] = links++;
  }

  private void areas(double[][] points, double[] reference) {
    for (int i = 0; i < points.length; i++) {
      double right = i + 1 < points.length ? points[i + 1][0] : reference[0];
      double top = i > 0 ? points[i - 1][1] : reference[1];
      of[i] = (right - points[i][0]) * (top - points[i][1]);
      if (i > 0) {
        link(i - 1, i);
      }
    }
  }

  private void distances(double[][] points, double[] ideal, double[] reference) {
    double[] scale = new double[ideal.length];
    Arrays.setAll(scale, k -> 1 / (reference[k] - ideal[k]));
    for (int i = 0; i < points.length; i++) {
      of[i] = Double.POSITIVE_INFINITY;
      int nearest = i;
      for (int j = 0; j < points.length; j++) {
        double squares = 0;
        for (int k = 0; k < scale.length; k++) {
          double gap = (points[j][k] - points[i][k]) * scale[k];
          squares += gap * (gap + Math.abs(gap));
        }
        if (squares < of[i] && j != i) {
          of[i] = squares;
          nearest = j;
        }
      }
      link(i, nearest);
    }
  }

  /** Moves along the first objective, and keeps the area that each point alone covers. */
  private final class PlaneSweep {
    private final double[][] points;
    private final double[] reference;
    private final Staircase stairs;
    private final double[] area;
    private final double[] since;

    /** The steps that point i pushed off the staircase are hidden[start[i]] to start[i + 1]. */
    private final int[] hidden;

    private final int[] start;

    PlaneSweep(double[][] points, double[] reference) {
      this.points = points;
      this.reference = reference;
      stairs = new Staircase(points.length);
      area = new double[points.length];
      since = new double[points.length];
      hidden = new int[points.length];
      start = new int[points.length + 1];
    }

    void run() {
      for (int i = 0; i < points.length; i++) {
        insert(i);
      }
      for (int step = 0; step < stairs.size; step++) {
        settle(stairs.id[step], reference[0]);
      }
    }

    private void insert(int i) {
      double[] point = points[i];
      int from = stairs.position(point[1]);
      int to = stairs.endOfCovered(from, point[2]);
      for (int step = Math.max(0, from - 1); step <= to && step < stairs.size; step++) {
        settle(stairs.id[step], point[0]);
        link(i, stairs.id[step]);
      }
      System.arraycopy(stairs.id, from, hidden, start[i], to - from);
      start[i + 1] = start[i] + to - from;
      stairs.replace(from, to, point[1], point[2], i);
      since[i] = point[0];
      for (int step = Math.max(0, from - 1); step <= from + 1 && step < stairs.size; step++) {
        area[stairs.id[step]] = ownArea(step);
      }
    }

    private void settle(int i, double level) {
      of[i] += area[i] * (level - since[i]);
      since[i] = level;
    }

    private double ownArea(int step) {
      int i = stairs.id[step];
      double right = step + 1 < stairs.size ? stairs.x[step + 1] : reference[1];
      double top = step > 0 ? stairs.y[step - 1] : reference[2];
      double left = stairs.x[step];
      double sum = 0;
      for (int k = start[i]; k < start[i + 1] && points[hidden[k]][1] < right; k++) {
        double[] inner = points[hidden[k]];
        if (inner[2] < top) {
          sum += (inner[1] - left) * (top - stairs.y[step]);
          left = inner[1];
          top = inner[2];
        }
      }
      return sum + (right - left) * (top - stairs.y[step]);
    }
  }
}
