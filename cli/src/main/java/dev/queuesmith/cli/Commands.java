package dev.queuesmith.cli;

import dev.queuesmith.core.input.Checks;
import dev.queuesmith.core.input.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** Finds the command that the arguments name, and runs it. Nothing that it throws gets out. */
final class Commands {
  static final List<String> NAMES =
      List.of(
          "evaluate",
          "optimize",
          "what-if",
          "reallocate",
          "compare",
          "generate",
          "convert",
          "list",
          "completion");

  private Commands() {}

  /** Makes one command, so that only its classes are loaded. */
  static Command named(String name) {
    return switch (name) {
      case "evaluate" -> new EvaluateCommand();
      case "optimize" -> new OptimizeCommand();
      case "what-if" -> new WhatIfCommand();
      case "reallocate" -> new ReallocateCommand();
      case "compare" -> new CompareCommand();
      case "generate" -> new GenerateCommand();
      case "convert" -> new ConvertCommand();
      case "list" -> new ListCommand();
      case "completion" -> new CompletionCommand();
      default -> throw new InputException(Checks.unknown("command", name, NAMES));
    };
  }

  /** Returns the exit status. */
  static int run(List<String> args, Terminal terminal) {
    int status = Faults.OURS;
    try {
      status = dispatch(commandFirst(args), terminal);
    } catch (UncheckedIOException failure) {
      status = unwritten(failure, terminal);
    } catch (RuntimeException | Error fault) {
      status = Faults.report(fault, terminal);
    } finally {
      terminal.interruption().done(status);
    }
    return status;
  }

  /** Options may also stand before the command. */
  private static List<String> commandFirst(List<String> args) {
    List<String> ordered = new ArrayList<>(args);
    if (!args.isEmpty() && (args.get(0).startsWith("-") || args.get(0).equals("help"))) {
      ordered.set(0, args.get(0).equals("help") ? "--help" : args.get(0));
      for (int i = 1; i < args.size(); i++) {
        if (NAMES.contains(args.get(i))) {
          ordered.add(0, ordered.remove(i));
          break;
        }
      }
    }
    return ordered;
  }

  private static int dispatch(List<String> args, Terminal terminal) {
    if (args.isEmpty()) {
      terminal.err().print(Usage.help(Usage.ofAll()));
      return Faults.BAD_INPUT;
    }
    String name = args.get(0);
    if (name.equals("--help") || name.equals("-h")) {
      terminal.print(Usage.help(Usage.ofAll()));
      return Faults.NONE;
    }
    if (name.equals("--version") || name.equals("-V")) {
      terminal.print(version());
      return Faults.NONE;
    }
    if (name.startsWith("-")) {
      throw new InputException("no command is given; name one of " + String.join(", ", NAMES));
    }
    Command command = named(name);
    CommandLine parser = Usage.of(name, command);
    ParseResult parsed = Usage.parse(parser, args.subList(1, args.size()));
    if (parsed.isUsageHelpRequested() || parsed.isVersionHelpRequested()) {
      terminal.print(parsed.isUsageHelpRequested() ? Usage.help(parser) : version());
      return Faults.NONE;
    }
    return command.run(new Invocation(parsed, terminal));
  }

  private static String version() {
    String version = Commands.class.getPackage().getImplementationVersion();
    return "queuesmith " + Objects.requireNonNullElse(version, "(not packaged)") + "\n";
  }

  /** A reader that has had enough, such as {@code head}, is no fault; a full disk is one. */
  private static int unwritten(UncheckedIOException failure, Terminal terminal) {
    String reason = String.valueOf(Objects.requireNonNull(failure.getCause()).getMessage());
    if (reason.toLowerCase(Locale.ROOT).contains("pipe") || reason.equals(closedPipeMessage())) {
      return Faults.NONE;
    }
    terminal.error("the results cannot be written (" + reason + "); send them elsewhere");
    return Faults.BAD_INPUT;
  }

  /** What the system says of a closed pipe, in the user's language. Java gives no error code. */
  private static String closedPipeMessage() {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return "";
    } catch (IOException closed) {
      return String.valueOf(closed.getMessage());
    }
  }
}
