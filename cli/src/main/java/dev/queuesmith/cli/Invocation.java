package dev.queuesmith.cli;

import dev.queuesmith.core.input.Checks;
import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.input.Limits;
import dev.queuesmith.core.io.StudyFile;
import dev.queuesmith.core.io.StudyFiles;
import dev.queuesmith.core.network.UnitOfTime;
import dev.queuesmith.core.plugin.Settings;
import dev.queuesmith.studies.internal.Plugins;
import dev.queuesmith.studies.report.OutputFormat;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** One call of a command: its arguments, checked as they are read, and its terminal. */
final class Invocation {
  private final ParseResult parsed;
  private final Terminal terminal;
  private final Set<String> read = new HashSet<>();
  private final int threads;
  private final Plugins plugins;
  private final @Nullable UnitOfTime timeUnit;
  private boolean inputRead;

  Invocation(ParseResult parsed, Terminal terminal) {
    this.parsed = parsed;
    this.terminal = terminal;
    threads = whole(Option.THREADS, Settings.defaults().threads(), 1, 4096);
    plugins = Plugins.in(all(Option.PLUGINS).stream().map(terminal::path).toList(), terminal::warn);
    timeUnit = text(Option.TIME_UNIT).map(UnitOfTime::named).orElse(null);
  }

  Terminal terminal() {
    return terminal;
  }

  Plugins plugins() {
    return plugins;
  }

  /** The arguments that are not options. */
  List<String> operands() {
    return List.of(parsed.matchedPositionalValue(0, new String[0]));
  }

  /** Reads the study that an argument names; {@code -} is standard input. */
  StudyFile open(String name) {
    if (!name.equals("-")) {
      return StudyFiles.open(terminal.path(name), timeUnit, terminal::warn);
    }
    if (inputRead) {
      throw new InputException("- is given twice, but standard input holds one study; remove one");
    }
    inputRead = true;
    Path folder = terminal.path(name).resolveSibling("");
    return StudyFiles.open(System.in, "standard input", folder, timeUnit, terminal::warn);
  }

  OutputFormat format() {
    return OutputFormat.named(text(Option.FORMAT).orElse("text"));
  }

  /** The seed, the threads, and the parameters of {@code --set} and its short forms. */
  Settings settings() {
    Settings settings = Settings.defaults().withThreads(threads).withSeed(seed());
    for (String assignment : all(Option.SET)) {
      int equals = assignment.indexOf('=');
      if (equals < 1) {
        throw new InputException(
            "--set is '" + assignment + "'; write NAME=VALUE, such as population=50");
      }
      settings = settings.with(assignment.substring(0, equals), assignment.substring(equals + 1));
    }
    for (Option shortForm : List.of(Option.PRECISION, Option.DEPARTURES, Option.POPULATION)) {
      Optional<String> value = text(shortForm);
      if (value.isPresent()) {
        settings = settings.with(shortForm.name().substring(2), value.get());
      }
    }
    return settings;
  }

  long seed() {
    return whole(Option.SEED, Long.MIN_VALUE, Long.MAX_VALUE).orElse(Settings.DEFAULT_SEED);
  }

  boolean has(Option option) {
    read.add(option.name());
    return parsed.hasMatchedOption(option.name());
  }

  Optional<String> text(Option option) {
    return has(option)
        ? Optional.of(parsed.matchedOptionValue(option.name(), ""))
        : Optional.empty();
  }

  private List<String> all(Option option) {
    return has(option)
        ? List.of(parsed.matchedOptionValue(option.name(), new String[0]))
        : List.of();
  }

  /** A number that is not negative. */
  double number(Option option, double fallback) {
    return decimal(option)
        .map(value -> Checks.within(option.name(), value.doubleValue(), 0, Limits.MAX_MAGNITUDE))
        .orElse(fallback);
  }

  int whole(Option option, int fallback, int min, int max) {
    return whole(option, min, max).map(Long::intValue).orElse(fallback);
  }

  Optional<Long> whole(Option option, long min, long max) {
    Optional<BigDecimal> given = decimal(option);
    if (given.isEmpty()) {
      return Optional.empty();
    }
    BigDecimal value = given.get();
    if (value.compareTo(BigDecimal.valueOf(min)) < 0
        || value.compareTo(BigDecimal.valueOf(max)) > 0
        || value.stripTrailingZeros().scale() > 0) {
      throw new InputException(
          "%s is %s; give a whole number from %s to %s".formatted(option.name(), value, min, max));
    }
    return Optional.of(value.longValue());
  }

  private Optional<BigDecimal> decimal(Option option) {
    Optional<String> text = text(option);
    try {
      return text.isPresent() ? Optional.of(new BigDecimal(text.get())) : Optional.empty();
    } catch (NumberFormatException notANumber) {
      throw new InputException(option.name() + " is '" + text.orElseThrow() + "'; give a number");
    }
  }

  /** Refuses an option that was given but that nothing has read, as it had no effect. */
  void refuseUnread(String subject) {
    for (OptionSpec option : parsed.matchedOptions()) {
      if (!read.contains(option.longestName())) {
        throw new InputException(
            option.longestName() + " has no effect on " + subject + "; remove it");
      }
    }
  }
}
