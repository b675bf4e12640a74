package dev.queuesmith.core.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.queuesmith.core.network.Design;
import dev.queuesmith.core.network.Station;
import dev.queuesmith.core.study.Study;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Round trips of random studies that have every attribute, in every unit. */
class NotationPropertiesTest {
  private static final List<Format> FORMATS =
      List.of(Format.YAML, Format.JSON, Format.CSV, Format.TSV, Format.XLSX);
  private static final List<String> TIMES =
      List.of("", " s", "min", " h", " days", " wk", " month");
  private static final List<String> RATES =
      List.of("", "/s", " per 15 min", " parts/h", " UPH", " a day", "/yr");

  @Property(seed = "1", tries = 40, shrinking = ShrinkingMode.OFF)
  void whatWasTypedReadsBackEqualFromEveryFormat(@ForAll long seed) throws IOException {
    Typist typist = new Typist(new Random(seed));
    Study study = StudyFiles.parse(typist.study(), "typed");
    assertThat(StudyFiles.format(study, Format.YAML)).contains(typist.typed);
    for (Format format : FORMATS) {
      Study back = reread(study, format);
      assertThat(back).as(format.toString()).isEqualTo(study);
      assertThat(back.network().timeUnit()).isEqualTo(study.network().timeUnit());
    }
  }

  @Property(seed = "2", tries = 20, shrinking = ShrinkingMode.OFF)
  void aChangedRateReadsBackWithinRounding(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Study study = StudyFiles.parse(new Typist(random).study(), "typed");
    Design design = study.network().design();
    design.setServiceRate(0, design.serviceRate(0) * random.nextDouble(0.5, 2));
    Study changed = study.with(study.network().with(design));
    for (Format format : FORMATS) {
      Station back = reread(changed, format).network().station(0);
      assertThat(back.serviceRate()).isCloseTo(design.serviceRate(0), withinPercentage(1e-12));
      assertThat(back.scv()).isCloseTo(study.network().station(0).scv(), withinPercentage(1e-9));
    }
  }

  private static Study reread(Study study, Format format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StudyWriter.write(study, format, out, warning -> {});
    List<String> warnings = new ArrayList<>();
    Study back =
        new StudyReader(null, warnings::add)
            .read(Input.of(out.toByteArray(), "a." + format))
            .study();
    assertThat(warnings).isEmpty();
    return back;
  }

  private static final class Typist {
    final List<String> typed = new ArrayList<>();
    private final Random random;

    Typist(Random random) {
      this.random = random;
    }

    String study() {
      StringJoiner text = new StringJoiner("\n");
      text.add("timeUnit: " + pick(List.of("s", "minute", "hours", "d", "week"))).add("stations:");
      for (int i = 0, count = 1 + random.nextInt(3); i < count; i++) {
        text.add(
            "  - {id: s"
                + i
                + ", "
                + station(i)
                + (i + 1 < count ? ", next: {s" + (i + 1) + ": " + share() + "}}" : "}"));
      }
      return text.toString();
    }

    private String station(int index) {
      StringJoiner keys = new StringJoiner(", ");
      if (index == 0) {
        keys.add(entry("arrivalRate", rate()));
        keys.add(
            entry("arrivalProfile", "{period: %s, weights: [%s, 0]}".formatted(time(), number())));
      }
      String unit = pick(TIMES);
      switch (random.nextInt(4)) {
        case 0 -> keys.add(entry("serviceRate", rate())).add("distribution: weibull");
        case 1 -> keys.add(entry("meanServiceTime", time())).add(entry("scv", share()));
        case 2 ->
            keys.add(entry("meanServiceTime", (1 + random.nextInt(99)) + unit))
                .add(entry("serviceTimeSd", number() + unit));
        default ->
            keys.add(entry("serviceTimes", "[%s, %s]".formatted(number() + unit, number() + unit)));
      }
      if (random.nextBoolean()) {
        keys.add(entry("meanTimeToFailure", time())).add(entry("meanTimeToRepair", time()));
        keys.add(entry("scrap", share())).add(entry("servers", "unlimited"));
      }
      if (random.nextBoolean()) {
        keys.add(entry("patience", "\"0:%s:07.5\"".formatted(10 + random.nextInt(50))));
        keys.add(entry("waitTarget", time())).add(entry("maxGiven", rate()));
        keys.add(
            entry(
                "subjectTo",
                "{throughput: {min: %s}, waitingTime: {max: %s}, serviceLevel: {min: %s}}"
                    .formatted(rate(), time(), share())));
      }
      return keys.toString();
    }

    private String entry(String key, String value) {
      typed.add(key + ": " + value);
      return key + ": " + value;
    }

    private String time() {
      return number() + pick(TIMES);
    }

    private String rate() {
      return number() + pick(RATES);
    }

    private String share() {
      return random.nextBoolean()
          ? number() + "%"
          : Numbers.format((1 + random.nextInt(90)) / 100.0);
    }

    private String number() {
      return Numbers.format((1 + random.nextInt(9999)) / 1000.0);
    }

    private String pick(List<String> choices) {
      return choices.get(random.nextInt(choices.size()));
    }
  }
}
