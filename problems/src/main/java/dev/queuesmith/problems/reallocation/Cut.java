package dev.queuesmith.problems.reallocation;

/**
 * The two-level problem of one giver and its successors, with all else held fixed. So that the
 * levels below notice nothing, the flow through each successor's own cut stays as it is. Only into
 * the last level can flow change from one successor to another.
 */
interface Cut {
  /**
   * Lowers the cost of a giver's cut if it can, by a transfer between two bounds or by none.
   *
   * @return how much the cost fell
   */
  double solve(int giver, double least, double most);

  static Cut of(Plan plan, Prices prices) {
    return plan.layers.generates()
        ? new GenerationCut(plan, prices)
        : new RedistributionCut(plan, prices);
  }
}
