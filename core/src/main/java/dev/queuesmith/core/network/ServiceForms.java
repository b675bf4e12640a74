package dev.queuesmith.core.network;

import dev.queuesmith.core.input.InputException;
import java.util.List;

/**
 * Turns each way of giving a service time into a rate and an scv. It works on a builder's numbers,
 * which stand in the order of the attributes and are NaN where none was given.
 */
final class ServiceForms {
  private static final int RATE = Attribute.SERVICE_RATE.slot();
  private static final int MEAN = Attribute.MEAN_SERVICE_TIME.slot();
  private static final int SCV = Attribute.SCV.slot();
  private static final int SD = Attribute.SERVICE_TIME_SD.slot();

  private ServiceForms() {}

  /** Leaves a rate and an scv in place of the other forms, and returns the times at that rate. */
  static List<Double> resolve(double[] numbers, Distribution family, List<Double> times) {
    if (!Double.isNaN(numbers[MEAN])) {
      numbers[RATE] = 1 / Attribute.MEAN_SERVICE_TIME.checked(numbers[MEAN]);
      numbers[MEAN] = Double.NaN;
    }
    if (times.isEmpty()) {
      resolveFamily(numbers, family);
      return times;
    }
    if (!Double.isNaN(numbers[SCV]) || !Double.isNaN(numbers[SD]) || family != Distribution.GAMMA) {
      throw InputException.ofKey(
          "serviceTimes", "serviceTimes have their own scv and distribution; give no other");
    }
    MeasuredTimes measured = MeasuredTimes.of(times);
    keepMoments(numbers, measured);
    return measured.at(numbers[RATE]);
  }

  /** Fills in the rate and scv of measured times, where no other is given. */
  static void keepMoments(double[] numbers, MeasuredTimes times) {
    numbers[RATE] = Double.isNaN(numbers[RATE]) ? times.rate() : numbers[RATE];
    numbers[SCV] = Double.isNaN(numbers[SCV]) ? times.scv() : numbers[SCV];
  }

  private static void resolveFamily(double[] numbers, Distribution family) {
    if (Double.isNaN(numbers[RATE])) {
      throw new InputException("it has no service rate; give serviceRate or meanServiceTime");
    }
    double rate = Attribute.SERVICE_RATE.checked(numbers[RATE]);
    if (Double.isNaN(numbers[SD])) {
      double usual = family == Distribution.CONSTANT ? 0 : 1;
      numbers[SCV] =
          family.member(Attribute.SCV.checked(Double.isNaN(numbers[SCV]) ? usual : numbers[SCV]));
      return;
    }
    double cv = Attribute.SERVICE_TIME_SD.checked(numbers[SD]) * rate;
    numbers[SD] = Double.NaN;
    try {
      // A deviation that equals the mean is exponential service, however the two were rounded.
      double scv = Math.abs(cv - 1) < 1e-14 ? 1 : cv * cv;
      numbers[SCV] = family.member(Attribute.SCV.checked(scv));
    } catch (InputException unfit) {
      throw InputException.ofKey(
          "serviceTimeSd", "as (serviceTimeSd / mean)^2, " + unfit.getMessage());
    }
  }
}
