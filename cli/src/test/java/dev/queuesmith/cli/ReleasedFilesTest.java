package dev.queuesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.queuesmith.core.io.StudyFiles;
import dev.queuesmith.core.network.Breakdowns;
import dev.queuesmith.core.network.Distribution;
import dev.queuesmith.core.network.Network;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.study.Constraint;
import dev.queuesmith.core.study.Measure;
import dev.queuesmith.core.study.Price;
import dev.queuesmith.core.study.Quantity;
import dev.queuesmith.core.study.Range;
import dev.queuesmith.core.study.Study;
import dev.queuesmith.core.study.Terms;
import dev.queuesmith.studies.experiment.Experiment;
import dev.queuesmith.studies.experiment.Method;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The files that release 1.0.0 wrote or read open whole, and without a warning. */
class ReleasedFilesTest {
  static final Path RELEASED = Shell.ROOT.resolve("baseline/1.0.0");

  private static Study read(String name) {
    return StudyFiles.read(RELEASED.resolve(name), warning -> fail(warning));
  }

  /** All of plant.yaml that a station table holds. */
  private static Study.Builder plantStations() {
    Station saw =
        Station.builder("saw")
            .arrivalRate(3)
            .arrivalScv(2)
            .serviceRate(8)
            .scv(0.25)
            .distribution(Distribution.LOGNORMAL)
            .servers(2)
            .buffer(4)
            .breakdowns(new Breakdowns(50, 2))
            .next("drill", 0.75)
            .next("Prüfung", 0.25)
            .build();
    Station drill =
        Station.builder("drill")
            .serviceRate(4)
            .scv(0.5)
            .distribution(Distribution.ERLANG)
            .buffer(3)
            .next("Prüfung", 1)
            .build();
    Station check =
        Station.builder("Prüfung")
            .serviceRate(6)
            .scv(0)
            .distribution(Distribution.CONSTANT)
            .buffer(9)
            .build();
    Terms fixed = Terms.NONE;
    for (Quantity quantity : Quantity.values()) {
      fixed = fixed.fixing(quantity);
    }
    return Study.builder(Network.of(saw, drill, check))
        .stationTerms(
            "saw",
            Terms.NONE
                .pricing(Price.SERVER, 9)
                .pricing(Price.BUFFER, 2)
                .pricing(Price.SERVICE_RATE, 0.5)
                .pricing(Price.HOLDING, 3)
                .varying(Quantity.SERVERS, new Range(2, 4, 2))
                .fixing(Quantity.BUFFER))
        .stationTerms("drill", Terms.NONE.varying(Quantity.SERVICE_RATE, new Range(3, 5, 1)))
        .stationTerms("Prüfung", fixed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"studies/plant.yaml", "studies/plant.json"})
  void aStudy(String name) {
    Study plant =
        plantStations()
            .name("Every key")
            .vary(Quantity.SERVERS, Range.whole(1, 3))
            .vary(Quantity.BUFFER, new Range(0, 8, 2))
            .varyRouting()
            .minimize(Measure.COST)
            .maximize(Measure.THROUGHPUT)
            .subjectTo(Constraint.atMost(Measure.LOSS, 0.25))
            .subjectTo(new Constraint(Measure.WIP, 0.5, 40))
            .subjectTo(Constraint.atMost(Measure.CYCLE_TIME, 20))
            .subjectTo(Constraint.atMost(Measure.TOTAL_FULL_PROBABILITY, 2))
            .subjectTo(Constraint.equalTo(Measure.TOTAL_SERVERS, 5))
            .subjectTo(Constraint.atMost(Measure.TOTAL_BUFFER, 30))
            .subjectTo(Constraint.atMost(Measure.TOTAL_SERVICE_RATE, 60))
            .subjectTo(Constraint.atLeast(Measure.PROFIT, -100))
            .price(Price.SERVER, 5)
            .price(Price.BUFFER, 1)
            .price(Price.SERVICE_RATE, 0.25)
            .price(Price.HOLDING, 0.5)
            .price(Price.SHORTFALL, 20)
            .price(Price.REVENUE, 30)
            .demand(2.5)
            .freeBufferPerServer(1)
            .build();

    assertThat(read(name)).isEqualTo(plant);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "tsv", "xlsx"})
  void aStationTable(String ending) {
    assertThat(read("studies/plant." + ending)).isEqualTo(plantStations().build());
  }

  @Test
  void aSaturatedLine() {
    assertThat(read("studies/feeder.csv").network().stations())
        .extracting(Station::saturated, Station::serviceRate, Station::distribution, Station::next)
        .containsExactly(
            tuple(true, 1.0, Distribution.GAMMA, Map.of("paint", 1.0)),
            tuple(false, 1.25, Distribution.HYPEREXPONENTIAL, Map.of()));
  }

  @Test
  void theTermsOfAReallocation() {
    Study office = read("studies/office.yaml");

    assertThat(office.network().stations())
        .extracting(Station::buffer)
        .containsOnly(Station.UNLIMITED);
    assertThat(office.stationTerms(0).maxGiven()).hasValue(8);
    assertThat(office.reallocationTerms())
        .isEqualTo(Terms.NONE.pricing(Price.HOLDING, 1).pricing(Price.MOVE, 0.05).givingAtMost(10));
  }

  @Test
  void aClassicFile() {
    assertThat(read("studies/line.txt").network().stations())
        .extracting(
            Station::arrivalRate,
            Station::serviceRate,
            Station::scv,
            Station::buffer,
            Station::next)
        .containsExactly(
            tuple(4.0, 8.0, 0.5, 2, Map.of("2", 1.0)), tuple(0.0, 6.0, 1.0, 1, Map.of()));
  }

  @Test
  void anExperimentFile() {
    Experiment experiment = Experiment.read(RELEASED.resolve("gem.yaml"));

    assertThat(experiment.name()).isEqualTo("Under gem");
    assertThat(experiment.studies()).isEqualTo(Map.of("pareto", read("front.yaml")));
    assertThat(experiment.algorithms())
        .containsEntry("small", Method.named("nsga2").with("population", 4));
    assertThat(experiment.seeds()).containsExactly(3L, 5L);
    assertThat(experiment.maxEvaluations()).hasValue(12);
  }

  @Test
  void aDesignIsItsStudyAndHasTheFiguresOfItsResult(@TempDir Path folder) {
    Study design = read("results/design.yaml");
    Shell shell = new Shell(folder).copy(RELEASED.resolve("results"), "results");
    JsonNode result = new Result(0, shell.read("results/result.json"), "").json();
    JsonNode knee = result.get("solutions").get(result.get("knee").asInt());
    JsonNode now = shell.run("evaluate results/design.yaml --evaluator gem --format json").json();

    assertThat(design.network().stations()).extracting(Station::buffer).containsExactly(1, 1);
    assertThat(design).isEqualTo(read("front.yaml").with(design.network()));
    assertThat(StudyFiles.parse(knee.get("network").toString(), "knee").network())
        .isEqualTo(design.network());
    assertThat(now.get("throughput").asDouble())
        .isCloseTo(knee.at("/measures/throughput").asDouble(), within(1e-12));
  }
}
