package dev.queuesmith.core.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.queuesmith.core.Reference;
import dev.queuesmith.core.input.InputException;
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
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.json.JsonMapper;

class StudyFileTest {
  private static final String FULL =
      """
      name: Bottling line
      stations:
        - id: fill
          arrivalRate: 5
          arrivalScv: 2
          meanServiceTime: 0.1
          scv: 0.5
          distribution: erlang
          buffer: 8
          next: {cap: 60%, label: 0.4}
        - {id: cap, serviceRate: 4, buffer: unlimited, meanTimeToFailure: 9, meanTimeToRepair: 1}
        - id: label
          serviceRate: 3
          servers: 2
          prices: {server: 9}
          vary: {buffer: false, servers: {max: 3}, serviceRate: true}
          maxGiven: 1
      optimize:
        vary:
          servers: {min: 2, max: 10}
          buffer: {max: 20}
          serviceRate: {min: 1, max: 20, step: 0.5}
          routing: true
        maximize: throughput
        minimize: [cost, wip]
        subjectTo:
          throughput: {min: 4.75}
          totalServers: {equals: 7}
        prices: {server: 5, revenue: 2}
        demand: 4
        freeBufferPerServer: 1
      reallocate: {prices: {move: 0.5}, maxGiven: 2}
      """;

  private Inputs inputs;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    inputs = new Inputs(folder);
  }

  @Test
  void readsEveryKey() {
    Network network =
        Network.of(
            Station.builder("fill")
                .arrivalRate(5)
                .arrivalScv(2)
                .serviceRate(10)
                .scv(0.5)
                .distribution(Distribution.ERLANG)
                .buffer(8)
                .next("cap", 0.6)
                .next("label", 0.4)
                .build(),
            Station.builder("cap")
                .serviceRate(4)
                .buffer(Station.UNLIMITED)
                .breakdowns(new Breakdowns(9, 1))
                .build(),
            Station.builder("label").serviceRate(3).servers(2).build());
    Terms label =
        Terms.NONE
            .pricing(Price.SERVER, 9)
            .fixing(Quantity.BUFFER)
            .varying(Quantity.SERVERS, Range.whole(2, 3))
            .givingAtMost(1);
    Study expected =
        Study.builder(network)
            .name("Bottling line")
            .stationTerms("label", label)
            .vary(Quantity.SERVERS, Range.whole(2, 10))
            .vary(Quantity.BUFFER, Range.whole(0, 20))
            .vary(Quantity.SERVICE_RATE, new Range(1, 20, 0.5))
            .varyRouting()
            .minimize(Measure.COST)
            .minimize(Measure.WIP)
            .maximize(Measure.THROUGHPUT)
            .subjectTo(Constraint.atLeast(Measure.THROUGHPUT, 4.75))
            .subjectTo(Constraint.equalTo(Measure.TOTAL_SERVERS, 7))
            .price(Price.SERVER, 5)
            .price(Price.REVENUE, 2)
            .demand(4)
            .freeBufferPerServer(1)
            .reallocationTerms(Terms.NONE.pricing(Price.MOVE, 0.5).givingAtMost(2))
            .build();

    assertThat(inputs.read("line.yaml", FULL)).isEqualTo(expected);
    assertThat(inputs.read("line.yaml", StudyFiles.format(expected, Format.YAML)))
        .isEqualTo(expected);
    assertThat(inputs.read("line.json", StudyFiles.format(expected, Format.JSON)))
        .isEqualTo(expected);
    assertThat(inputs.warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"published-optima", "exact", "reallocation"})
  void agreesWithAnIndependentReaderOnTheReferenceCases(String file) {
    for (Reference reference : Reference.cases(file)) {
      String json =
          reference.json().path(reference.json().has("network") ? "network" : "study").toString();
      assertThat(StudyFiles.parse(json, file, inputs.warnings::add).network())
          .isEqualTo(reference.network());
    }
  }

  @Test
  void keepsIdsAsTyped() {
    Study study =
        inputs.read(
            "a.yaml",
            """
            stations:
              - {id: 007, arrivalRate: 1, serviceRate: 2, next: no}
              - {id: no, serviceRate: 2, next: {1.10: 1}}
              - {id: 1.10, serviceRate: 2, next: ~}
            """);
    assertThat(study.network().stations())
        .extracting(Station::id)
        .containsExactly("007", "no", "1.10");
    assertThat(study.network().isLine()).isTrue();
  }

  @Test
  void resolvesAliasesAndMergeKeys() {
    Study study =
        inputs.read(
            "a.yaml",
            """
            x-machine: &machine {serviceRate: &rate 7, buffer: 3}
            stations:
              - {buffer: 1, <<: *machine, id: a, arrivalRate: *rate}
              - {<<: *machine, id: b, vary: false}
            """);
    assertThat(study.network().stations())
        .containsExactly(
            Station.builder("a").arrivalRate(7).serviceRate(7).buffer(1).next("b", 1).build(),
            Station.builder("b").serviceRate(7).buffer(3).build());
    assertThat(study.stationTerms(1).vary())
        .hasSize(4)
        .allSatisfy((key, range) -> assertThat(range).isEmpty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      buffer: 8 | bufer: 8 | 9: station 'fill': unknown key 'bufer'; did you mean 'buffer'?
      buffer: 8 | scv: 1 | 9: duplicate key 'scv', first on line 7
      id: label | id: cap | 12: station 'cap': duplicate id, first used at a.yaml:11
      label: 0.4 | lable: 0.4 | 10: station 'fill': unknown successor 'lable'; did you mean 'label'?
      label: 0.4 | label: 0.5 | 10: station 'fill': the shares in next add up to 1.1
      label: 0.4 | cap: 0.4 | 10: duplicate key 'cap'
      label: 0.4 | label: 0,4 | 10: station 'fill': the share of '4' in next has no value
      , label: 0.4 | `` | 12: station 'label': no work reaches it
      {cap: 60%, label: 0.4} | [cap, label] | 10: station 'fill': next is a list; give each successor its share
      buffer: 8 | buffer: -1 | 9: station 'fill': buffer is '-1'; give a whole number
      buffer: 8 | buffer: 2147483647 | 9: station 'fill': buffer is '2147483647'
      buffer: 8 | buffer: | 9: station 'fill': buffer has no value
      servers: 2 | servers: 2.5 | 14: station 'label': servers is '2.5'; give a whole number
      servers: 2 | servers: 100001 | 14: station 'label': servers is '100001'
      serviceRate: 3 | serviceRate: 1e300 | 13: station 'label': serviceRate is 1E+300
      serviceRate: 3 | serviceRate: 3d | 13: station 'label': serviceRate is '3d', which is a time where a rate belongs
      serviceRate: 3 | serviceRate: .nan | 13: station 'label': serviceRate is '.nan'
      serviceRate: 3 | scv: 3 | 12: station 'label': it has no service rate
      serviceRate: 4 | serviceRate: 4,5 | 11: station 'cap': unknown key '5'; write decimals with a point
      serviceRate: 4 | serviceRate:4 | 11: station 'cap': unknown key 'serviceRate:4'; put a space
      buffer: 8 | serviceRate: 8 | 6: station 'fill': it has both serviceRate and meanServiceTime
      , meanTimeToRepair: 1 | `` | 11: station 'cap': it has meanTimeToFailure but no meanTimeToRepair
      scv: 0.5 | scv: 0.7 | 7: station 'fill': scv is 0.7, but erlang
      {server: 9} | {revenue: 9} | 15: station 'label': revenue is a price of the whole network
      {server: 9} | {server: -9} | 15: station 'label': the price of server is -9
      {max: 3} | {max: 1} | 16: station 'label': vary servers: the bounds cross: min 2 is above max 1
      {max: 20} | {min: 20} | 21: vary buffer: the range has no max
      {max: 20} | 20 | 21: buffer is '20'; give a range
      [cost, wip] | [costs] | 25: unknown measure 'costs'; did you mean 'cost'?
      [cost, wip] | throughput | 24: throughput is an objective twice
      {min: 4.75} | {min: 5, max: 4} | 27: the bounds of throughput cross
      {min: 4.75} | 4.75 | 27: throughput has no bounds
      {equals: 7} | {equals: 7, min: 1} | 28: totalServers has equals beside min or max
      optimize: | optimise: | 18: unknown key 'optimise'; did you mean 'optimize'?
      {move: 0.5} | {server: 1} | 32: unknown key 'server'
      buffer: 8 | buffer: *big | 9: the alias *big has no anchor
      {server: 9} | {server: 9 | 16: not valid YAML
      optimize: | --- | 19: a second document starts here
      """)
  void namesTheLineAndTheCause(String good, String bad, String message) {
    assertThat(inputs.refusal("a.yaml", FULL.replace(good, bad))).startsWith("a.yaml:" + message);
  }

  @Test
  void namesInvisibleFaults() {
    assertThat(inputs.refusal("a.yaml", FULL.replace("  demand", "\tdemand")))
        .startsWith("a.yaml:30: a tab");
    assertThat(inputs.refusal("a.yaml", FULL.replace("scv: 0.5", "scv:\u00A00.5")))
        .startsWith("a.yaml:7: a no-break space");
  }

  @Test
  void namesTheLineInJson() {
    String json =
        "{\n\t\"stations\": [\n\t\t{\"id\": 1, \"arrivalRate\": 1,\n\"serviceRate\": 2}]}";
    assertThat(inputs.read("no-ending", json).network().station(0).id()).isEqualTo("1");
    assertThat(inputs.refusal("a.json", json.replace("2}", "0}")))
        .startsWith("a.json:4: station '1': serviceRate is 0");
    assertThat(inputs.refusal("a.json", json.replace("1,\n", "1\n")))
        .startsWith("a.json:4: not valid JSON");
    assertThat(inputs.refusal("a.json", json.replace("serviceRate", "id")))
        .startsWith("a.json:4: duplicate key 'id'");
  }

  @Test
  void refusesWhatIsNoStudy(@TempDir Path folder) {
    assertThat(inputs.refusal("a.yaml", "# nothing\n")).contains("empty");
    assertThat(inputs.refusal("a.yaml", "stations: []"))
        .startsWith("a.yaml:1: there are no stations");
    assertThat(inputs.refusal("a.yaml", "stations: gone.csv"))
        .startsWith("a.yaml:1: there is no station table gone.csv");
    assertThat(inputs.refusal("a.yaml", "stations: a.yaml")).contains("is not a station table");
    assertThat(inputs.refusal(inputs.file("a.png", new byte[] {-119, 'P', 'N', 'G', 0, 0, 1, 1})))
        .contains("not text");
    assertThat(inputs.refusal(folder)).contains("is a folder");
    assertThat(inputs.refusal(folder.resolve("gone.yaml"))).contains("no such file");
  }

  @Test
  void locatesLaterFaults() {
    StudyFile file = StudyFiles.open(inputs.file("a.yaml", FULL), inputs.warnings::add);
    assertThat(file.locate(InputException.ofStation("label", "x")))
        .hasMessageEndingWith("a.yaml:12: station 'label': x");
    assertThat(file.locate(InputException.ofKey("next", "x").inStation("fill")))
        .hasMessageContaining("a.yaml:10: ");
    assertThat(file.locate(InputException.ofKey("subjectTo", "x")))
        .hasMessageEndingWith("a.yaml:26: x");
    assertThatThrownBy(() -> file.apply(study -> study.network().indexOf("x")))
        .hasMessageContaining("a.yaml: unknown station");
  }

  @Test
  void writesANetworkThatIsAValidInput() {
    Network network = inputs.read("a.yaml", FULL).network();
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(ObjectWriteContext.empty(), text)) {
      StudyFiles.writeNetwork(network, json);
    }
    assertThat(StudyFiles.parse(text.toString(), "out").network()).isEqualTo(network);
    assertThat(JsonMapper.shared().readTree(text.toString()).at("/stations/2").toString())
        .isEqualTo(
            "{\"id\":\"label\",\"serviceRate\":3,\"scv\":1,\"servers\":2,\"buffer\":0,\"next\":{}}");
  }

  @Test
  void readsOtherFilesAsLocatedTrees() {
    Node root = Node.parse("seeds: 15\nalgorithms:\n  - nsga2\n  - {name: spea2}\n", "e.yaml");
    assertThat(root.require("seeds").whole(1, 99)).isEqualTo(15);
    assertThat(root.require("algorithms").items())
        .extracting(Node::place)
        .containsExactly("e.yaml:3", "e.yaml:4");
    assertThatThrownBy(() -> root.allowing(List.of("seed", "algorithms")))
        .hasMessageStartingWith("e.yaml:1: unknown key 'seeds'");
    assertThatThrownBy(() -> root.require("studies")).hasMessageContaining("'studies' is missing");
  }

  @Test
  void readsEmojiAcrossTheParsersBlocks() {
    for (String padding : List.of("", "x")) {
      String name = padding + "\uD83C\uDFED".repeat(2000);
      assertThat(inputs.read("a.yaml", FULL.replace("Bottling line", name)).name()).isEqualTo(name);
    }
  }
}
