package dev.queuesmith.core.decomposition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.queuesmith.core.Reference;
import dev.queuesmith.core.evaluation.Performance;
import dev.queuesmith.core.io.StudyFiles;
import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Network;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccuracyTest {
  @Test
  void isCloseToSimulationOnTheReferenceNetworks() {
    List<Reference> cases = Reference.cases("accuracy");
    double[] errors = new double[cases.size()];
    double wipError = 0;
    for (int i = 0; i < errors.length; i++) {
      Reference reference = cases.get(i);
      Performance found = new Decomposition().evaluate(reference.network());
      assertThat(found.warnings()).as("%s", reference).isEmpty();
      errors[i] = Math.abs(found.throughput() / reference.number("throughput") - 1);
      wipError += Math.abs(found.wip() / reference.number("wip") - 1) / errors.length;
    }
    Arrays.sort(errors);
    assertThat(Arrays.stream(errors).average().orElseThrow()).isLessThan(0.007);
    assertThat(errors[errors.length * 95 / 100]).isLessThan(0.025);
    assertThat(errors[errors.length - 1]).isLessThan(0.06);
    assertThat(wipError).isLessThan(0.02);
  }

  @ParameterizedTest
  @CsvSource({
    "transfer-line, 0.012",
    "unreliable-line, 0.012",
    "parallel-machines, 0.012",
    "wards, 0.004"
  })
  void isCloseToSimulationOnPlants(String family, double meanError) {
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    DoubleSummaryStatistics wipErrors = new DoubleSummaryStatistics();
    for (Reference plant : Reference.cases("plants")) {
      if (plant.json().required("family").asString().equals(family)) {
        String text = plant.json().required("network").toString();
        Performance found = new Decomposition().evaluate(StudyFiles.parse(text, family).network());
        errors.accept(Math.abs(found.throughput() / plant.number("throughput") - 1));
        wipErrors.accept(Math.abs(found.wip() / plant.number("wip") - 1));
      }
    }
    assertThat(errors.getCount()).isEqualTo(25);
    assertThat(errors.getAverage()).isLessThan(meanError);
    assertThat(errors.getMax()).isLessThan(0.05);
    assertThat(wipErrors.getAverage()).isLessThan(0.08);
  }

  @Test
  void isNotFooledByALeanDesign() {
    // A search under a simpler decomposition chose this for 8.8; it simulates at 8.09.
    int[] buffers = {6, 2, 2, 2, 2, 2, 1, 2, 2, 0, 1, 1, 0, 0, 0, 0};
    Network network = Reference.cases("true-designs").get(0).network();
    Design design = network.design();
    design.setServers(0, 3);
    for (int i = 0; i < buffers.length; i++) {
      design.setBuffer(i, buffers[i]);
    }
    assertThat(new Decomposition().evaluate(network.with(design)).throughput())
        .isCloseTo(8.09, withinPercentage(4));
  }
}
