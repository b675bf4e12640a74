package dev.queuesmith.studies.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * What is left to do in an experiment's folder, whichever version began it. A finished folder is
 * taken as it is. An unfinished one is resumed if its runs are {@linkplain Comparability
 * comparable} with new ones; otherwise they are set aside, and all is left to do.
 *
 * @param plans the studies, as they are to be scored
 * @param jobs those that are not stored, the exact ones first
 */
record Agenda(List<StudyPlan> plans, List<PlannedRun> jobs) {
  /**
   * Reads the folder, and says what becomes of the runs of another version.
   *
   * @param fresh the plans for an empty folder
   */
  static Agenda of(
      Experiment experiment,
      List<StudyPlan> fresh,
      RunStore store,
      boolean mayExtend,
      Consumer<String> warnings)
      throws InterruptedException {
    List<StudyPlan> plans = store.asBegun(fresh);
    store.requireSame(Fingerprint.of(experiment, plans), mayExtend);
    Origin ours = Origin.of(experiment.formulation());
    Comparability stored = new Comparability(ours);
    List<PlannedRun> left = new ArrayList<>();
    for (PlannedRun job : jobsOf(plans)) {
      store.load(job).ifPresentOrElse(outcome -> stored.add(job, outcome), () -> left.add(job));
    }
    if (!stored.hasOthers()) {
      return new Agenda(plans, left);
    }
    String held = store.folder() + ": this folder holds runs by " + stored.others();
    String changed =
        ", under which the evaluator %s gives other figures than under %s"
            .formatted(experiment.formulation().evaluatorName(), ours.version());
    if (left.stream().allMatch(PlannedRun::isExact) && stored.holdsAmongStored()) {
      warnings.accept(
          held + (stored.hasOtherRevision() ? changed : "") + "; all are reported as they are");
      return new Agenda(plans.stream().map(plan -> asFinished(plan, left)).toList(), List.of());
    }
    if (stored.holdsWithNew()) {
      warnings.accept(
          ("%s, whose figures still hold, so %s does the rest. A search method may differ between"
                  + " versions; runs.csv gives each run's")
              .formatted(held, ours.version()));
      return new Agenda(plans, left);
    }
    warnings.accept(
        "%s%s; they are kept in %s, and every run is made anew"
            .formatted(held, changed, store.setAside()));
    return new Agenda(fresh, jobsOf(fresh));
  }

  /** Without an exact front that the folder was finished without. */
  private static StudyPlan asFinished(StudyPlan plan, List<PlannedRun> left) {
    return plan.exactJob().filter(left::contains).isPresent() ? plan.withoutExactJob() : plan;
  }

  private static List<PlannedRun> jobsOf(List<StudyPlan> plans) {
    List<PlannedRun> jobs = new ArrayList<>();
    plans.forEach(plan -> plan.exactJob().ifPresent(jobs::add));
    plans.forEach(plan -> jobs.addAll(plan.runs()));
    return jobs;
  }

  /** The number of runs that are compared. */
  int total() {
    return plans.stream().mapToInt(plan -> plan.runs().size()).sum();
  }

  /** The number of those that are stored. */
  int resumed() {
    return total() - (int) jobs.stream().filter(job -> !job.isExact()).count();
  }
}
