package dev.queuesmith.cli;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.io.StudyFile;
import java.util.List;
import java.util.stream.Stream;

/** {@code queuesmith convert}. */
final class ConvertCommand implements Command {
  @Override
  public Syntax syntax() {
    return new Syntax(
        "Write a study in another format.",
        "FILE",
        "1..2",
        "The file to read, then the file to write; without that, standard output.",
        Stream.concat(StudyOutput.OPTIONS.stream(), Stream.of(Option.TIME_UNIT)).toList());
  }

  @Override
  public int run(Invocation call) {
    List<String> names = call.operands();
    StudyOutput output = StudyOutput.of(call, names.stream().skip(1).findFirst());
    StudyFile input = call.open(names.get(0));
    try {
      output.write(input.study(), input.files());
    } catch (InputException refusal) {
      throw input.locate(refusal);
    }
    return Faults.NONE;
  }
}
