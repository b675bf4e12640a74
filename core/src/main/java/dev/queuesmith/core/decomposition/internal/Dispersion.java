package dev.queuesmith.core.decomposition.internal;

/** How a flow of jobs, or of the places that they free, differs from a Poisson stream. */
final class Dispersion {
  /** The variability over as many jobs as a buffer holds, as an scv. */
  double longScv;

  /** The variability from one job to the next, as an scv. */
  double shortScv;

  /** Makes this a stream of independent intervals. */
  void setRenewal(double scv) {
    longScv = scv;
    shortScv = scv;
  }

  /** Adds another stream's figures with a weight, towards a weighted mean. */
  void add(Dispersion other, double weight) {
    longScv += weight * other.longScv;
    shortScv += weight * other.shortScv;
  }

  /** Multiplies the figures by a factor. */
  void scale(double factor) {
    longScv *= factor;
    shortScv *= factor;
  }
}
