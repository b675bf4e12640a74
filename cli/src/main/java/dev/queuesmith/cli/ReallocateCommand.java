package dev.queuesmith.cli;

import dev.queuesmith.problems.reallocation.ReallocationMethod;
import dev.queuesmith.problems.reallocation.ReallocationSolver;
import dev.queuesmith.problems.reallocation.Reallocator;
import dev.queuesmith.studies.report.OutputFolder.Contents;
import dev.queuesmith.studies.report.Report;
import java.util.List;

/** {@code queuesmith reallocate}. */
final class ReallocateCommand implements Command {
  private static final Option METHOD =
      Option.of("--method", "NAME", "node-generation (default) or redistribution.")
          .offering("node-generation", "redistribution");
  private static final Option SOLVER =
      Option.of("--solver", "NAME", "optimal (default), cuts or naive.")
          .offering("optimal", "cuts", "naive");
  private static final Option NAIVE_SHARE =
      Option.of("--naive-share", "SHARE", "Spare capacity that naive moves; default 0.5.");
  private static final Option MAX_SWEEPS =
      Option.of("--max-sweeps", "N", "Passes of cuts through the network; default 1000.");

  @Override
  public Syntax syntax() {
    return new Syntax(
        "Move service capacity in a Jackson network so that it holds the least WIP.",
        "FILE",
        "1..*",
        "A layered network of single exponential servers with unlimited buffers.",
        List.of(
            METHOD, SOLVER, NAIVE_SHARE, MAX_SWEEPS, Option.SEED, Option.TIME_UNIT, Option.OUT));
  }

  @Override
  public int run(Invocation call) {
    Reallocator reallocator = reallocator(call);
    return new Batch(
            call,
            study -> Contents.DESIGN,
            (file, study) -> Report.of(file, study, reallocator.reallocate(study)))
        .run();
  }

  private static Reallocator reallocator(Invocation call) {
    Reallocator reallocator =
        Reallocator.of(
                ReallocationMethod.named(call.text(METHOD).orElse("node-generation")),
                ReallocationSolver.named(call.text(SOLVER).orElse("optimal")))
            .withSeed(call.seed())
            .withNaiveShare(call.number(NAIVE_SHARE, Reallocator.DEFAULT_NAIVE_SHARE));
    return call.whole(MAX_SWEEPS, 1, Integer.MAX_VALUE)
        .map(sweeps -> reallocator.withMaxSweeps(sweeps.intValue()))
        .orElse(reallocator);
  }
}
