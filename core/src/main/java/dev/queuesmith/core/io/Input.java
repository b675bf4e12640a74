package dev.queuesmith.core.io;

import dev.queuesmith.core.input.InputException;
import dev.queuesmith.core.input.Limits;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The bytes of an input, which can be read more than once without being held in memory. */
final class Input {
  private static final int HEAD = 1 << 16;
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private final String name;
  private final Bytes bytes;
  private @Nullable Charset charset;

  private interface Bytes {
    InputStream open() throws IOException;
  }

  private Input(String name, Bytes bytes) {
    this.name = name;
    this.bytes = bytes;
  }

  static Input of(String text, String name) {
    return of(text.getBytes(StandardCharsets.UTF_8), name);
  }

  static Input of(byte[] content, String name) {
    requireSize(content.length, name);
    return new Input(name, () -> new ByteArrayInputStream(content));
  }

  static Input of(Path file) {
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw new InputException("this is a folder; name a file in it").at(name);
    }
    try {
      if (Files.isRegularFile(file)) {
        requireSize(Files.size(file), name);
        return new Input(name, () -> Files.newInputStream(file));
      }
      try (InputStream pipe = Files.newInputStream(file)) {
        return of(pipe, name);
      }
    } catch (IOException failure) {
      throw unreadable(failure, name);
    }
  }

  static Input of(InputStream stream, String name) {
    try {
      return of(stream.readNBytes(Limits.MAX_FILE_BYTES + 1), name);
    } catch (IOException failure) {
      throw unreadable(failure, name);
    }
  }

  private static void requireSize(long size, String name) {
    if (size > Limits.MAX_FILE_BYTES) {
      throw new InputException(
              "the file is larger than the limit of %s MB; check that it is the right file"
                  .formatted(Limits.MAX_FILE_BYTES >> 20))
          .at(name);
    }
  }

  /** Runs a reader, and blames the file if it does not fit into memory. */
  static <T> T withinMemory(String name, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (OutOfMemoryError full) {
      throw new InputException(
              "the file does not fit into Java's %s MB of memory; allow more with -Xmx"
                  .formatted(Runtime.getRuntime().maxMemory() >> 20))
          .at(name);
    }
  }

  private static InputException unreadable(IOException failure, String name) {
    String problem;
    if (failure instanceof NoSuchFileException) {
      problem = "there is no such file; check the name and the folder";
    } else if (failure instanceof AccessDeniedException) {
      problem = "the file may not be read; check its permissions";
    } else {
      problem =
          "the file cannot be read (" + failure.getMessage() + "); check the name and the disk";
    }
    return new InputException(problem).at(name);
  }

  InputException unreadable(IOException failure) {
    return unreadable(failure, name);
  }

  InputException fault(String problem) {
    return new InputException(problem).at(name);
  }

  String name() {
    return name;
  }

  InputStream open() throws IOException {
    return bytes.open();
  }

  /** Whether the content starts with these bytes. */
  boolean startsWith(int... magic) {
    byte[] start = firstBytes(magic.length);
    for (int i = 0; i < magic.length; i++) {
      if (i >= start.length || (start[i] & 0xFF) != magic[i]) {
        return false;
      }
    }
    return true;
  }

  private byte[] firstBytes(int count) {
    try (InputStream in = open()) {
      return in.readNBytes(count);
    } catch (IOException failure) {
      throw unreadable(failure);
    }
  }

  /** The decoded text, without a byte-order mark. */
  BufferedReader text() throws IOException {
    Charset encoding = charset();
    BufferedReader text = new BufferedReader(new InputStreamReader(open(), encoding));
    do {
      text.mark(1);
    } while (text.read() == 0xFEFF);
    text.reset();
    return text;
  }

  /** The start of the text, which is enough to tell its format. */
  String head() {
    try (Reader text = text()) {
      char[] head = new char[HEAD];
      return new String(head, 0, Math.max(0, text.read(head)));
    } catch (IOException failure) {
      throw unreadable(failure);
    }
  }

  /** Tells the user if the encoding had to be guessed. */
  void warnOfEncoding(Consumer<String> warnings) {
    if (charset().equals(WINDOWS_1252)) {
      warnings.accept(
          name + ": not UTF-8, so read as Windows-1252; if names look wrong, save it as UTF-8");
    }
  }

  private Charset charset() {
    if (charset == null) {
      Optional<Charset> marked = markedCharset();
      if (decodes(marked.orElse(StandardCharsets.UTF_8))) {
        charset = marked.orElse(StandardCharsets.UTF_8);
      } else if (marked.isEmpty() && decodes(WINDOWS_1252)) {
        charset = WINDOWS_1252;
      } else {
        throw fault("this is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8");
      }
    }
    return charset;
  }

  /** The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one. */
  private Optional<Charset> markedCharset() {
    if (startsWith(0xFF, 0xFE, 0, 0) || startsWith(0, 0, 0xFE, 0xFF)) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (startsWith(0xFF, 0xFE) || startsWith(0xFE, 0xFF)) {
      return Optional.of(StandardCharsets.UTF_16);
    }
    if (startsWith(0xEF, 0xBB, 0xBF)) {
      return Optional.of(StandardCharsets.UTF_8);
    }
    byte[] start = firstBytes(256);
    int[] zeros = new int[2];
    for (int i = 0; i < start.length; i++) {
      zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    return Math.abs(zeros[0] - zeros[1]) * 4 <= start.length
        ? Optional.empty()
        : Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
  }

  private boolean decodes(Charset candidate) {
    try (Reader text = new InputStreamReader(open(), candidate.newDecoder())) {
      char[] block = new char[8192];
      for (int count = text.read(block); count >= 0; count = text.read(block)) {
        for (int i = 0; i < count; i++) {
          if (block[i] == 0) {
            return false;
          }
        }
      }
      return true;
    } catch (CharacterCodingException malformed) {
      return false;
    } catch (IOException failure) {
      throw unreadable(failure);
    }
  }
}
