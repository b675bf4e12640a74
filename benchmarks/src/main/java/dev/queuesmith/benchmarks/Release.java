package dev.queuesmith.benchmarks;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs a workload on an earlier release, in this JVM, so that it can be timed beside today's code.
 */
public final class Release {
  private Release() {}

  /**
   * A new instance of a workload that is linked to the jars of a release. It must be public, use
   * only what that release offers, and be called through an interface of the JDK.
   *
   * @param lib the folder {@code lib} of the release's archive
   */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // T is that interface.
  public static <T> T load(Path lib, Class<?> workload) {
    try (Stream<Path> jars = Files.list(lib)) {
      List<URL> path =
          new ArrayList<>(
              List.of(Release.class.getProtectionDomain().getCodeSource().getLocation()));
      for (Path jar : jars.toList()) {
        path.add(0, jar.toUri().toURL());
      }
      ClassLoader loader =
          new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
      return (T) loader.loadClass(workload.getName()).getConstructor().newInstance();
    } catch (IOException | ReflectiveOperationException failure) {
      throw new IllegalArgumentException("no release can be loaded from " + lib, failure);
    }
  }
}
