package dev.queuesmith.studies.experiment;

/**
 * A task and its place in an experiment.
 *
 * @param label the algorithm's label
 * @param folder the path of its files below the folders of stored runs and of fronts
 */
record PlannedRun(StudyPlan study, String label, long seed, String folder, RunTask task) {
  /** No label gives this name of a folder. */
  static final String EXACT = "+exact";

  /** Whether it works out the reference front, and is not one of the runs that are compared. */
  boolean isExact() {
    return folder.endsWith("/" + EXACT);
  }
}
