package dev.queuesmith.studies.internal;

import dev.queuesmith.algorithms.AlgorithmProvider;
import dev.queuesmith.core.evaluation.EvaluatorProvider;
import dev.queuesmith.core.input.InputException;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/**
 * What {@code --plugins} names.
 *
 * @param loader offers our providers and theirs
 */
public record Plugins(ClassLoader loader) {
  private static final String LOADER = "plug-ins";
  private static final String SERVICES = "META-INF/services/";

  /**
   * Loads plug-ins. Each place is a jar, a class folder, or a folder that holds any of these.
   *
   * @throws InputException if a place is missing or a jar is damaged
   */
  public static Plugins in(List<Path> places, Consumer<String> warnings) {
    ClassLoader ours = Plugins.class.getClassLoader();
    if (places.isEmpty()) {
      return new Plugins(ours);
    }
    List<Path> classPath = new ArrayList<>();
    for (Path place : places) {
      List<Path> entries = entries(place);
      if (entries.stream().filter(Plugins::offersProvider).toList().isEmpty()) {
        warnings.accept(
            "%s: no plug-in here; a jar or class folder must list its classes in %s%s or %s%s"
                .formatted(
                    place,
                    SERVICES,
                    AlgorithmProvider.class.getName(),
                    SERVICES,
                    EvaluatorProvider.class.getName()));
      }
      classPath.addAll(entries);
    }
    URL[] urls = classPath.stream().map(Plugins::url).toArray(URL[]::new);
    return new Plugins(new URLClassLoader(LOADER, urls, ours));
  }

  /** Whether a frame of a stack trace is in a plug-in's code. */
  public static boolean owns(StackTraceElement frame) {
    return LOADER.equals(frame.getClassLoaderName());
  }

  private static List<Path> entries(Path place) {
    if (Files.isRegularFile(place)) {
      return List.of(place);
    }
    if (!Files.isDirectory(place)) {
      throw new InputException("no such folder; give --plugins a folder of jars or classes")
          .at(place.toString());
    }
    try (Stream<Path> inside = Files.list(place)) {
      return Stream.concat(Stream.of(place), inside.sorted())
          .filter(entry -> Files.isDirectory(entry.resolve(SERVICES)) || isJar(entry))
          .toList();
    } catch (IOException unreadable) {
      throw new InputException("the folder cannot be read; check its permissions")
          .at(place.toString());
    }
  }

  private static boolean isJar(Path entry) {
    String name = String.valueOf(entry.getFileName()).toLowerCase(Locale.ROOT);
    return name.endsWith(".jar") && !name.startsWith(".") && !Files.isDirectory(entry);
  }

  private static boolean offersProvider(Path entry) {
    Stream<String> lists =
        Stream.of(AlgorithmProvider.class, EvaluatorProvider.class)
            .map(t -> SERVICES + t.getName());
    if (Files.isDirectory(entry)) {
      return lists.anyMatch(list -> Files.isRegularFile(entry.resolve(list)));
    }
    try (ZipFile jar = new ZipFile(entry.toFile())) {
      return lists.anyMatch(list -> jar.getEntry(list) != null);
    } catch (IOException damaged) {
      throw new InputException("this is not a readable jar; rebuild or remove the plug-in")
          .at(entry.toString());
    }
  }

  private static URL url(Path entry) {
    try {
      return entry.toUri().toURL();
    } catch (MalformedURLException impossible) {
      throw new IllegalStateException(impossible);
    }
  }
}
