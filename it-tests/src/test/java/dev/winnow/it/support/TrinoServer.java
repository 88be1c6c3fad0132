package dev.winnow.it.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A real Trino server on loopback, in a JVM of its own that ends with the tests'. */
public final class TrinoServer {
  private static String url;

  private TrinoServer() {}

  static synchronized String url() {
    String java25 = System.getenv("WINNOW_TEST_JAVA25_HOME");
    Path module = Path.of(Files.exists(Path.of("it-tests")) ? "it-tests" : "");
    Path classpath = module.resolve("trino-server/target/classpath.txt");
    boolean isLarge =
        Boolean.getBoolean(
            "winnow.test.largeTrino"); // for a benchmark: more memory, and the optimising compiler
    assumeTrue(
        java25 != null && Files.exists(classpath),
        "Trino needs -Pfull and WINNOW_TEST_JAVA25_HOME");
    try {
      if (url == null) {
        Process server =
            new ProcessBuilder(
                    java25 + "/bin/java",
                    isLarge ? "-Xmx10g" : "-Xmx3g",
                    "-XX:TieredStopAtLevel=" + (isLarge ? 4 : 1),
                    "--add-modules=jdk.incubator.vector",
                    "-cp",
                    module.resolve("target/test-classes")
                        + File.pathSeparator
                        + Files.readString(classpath),
                    TrinoServer.class.getName())
                .redirectError(module.resolve("target/trino.log").toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(server::destroyForcibly));
        url =
            server
                .inputReader()
                .lines()
                .filter(line -> line.startsWith("jdbc:"))
                .findFirst()
                .orElseThrow(
                    () -> new IllegalStateException("Trino did not start; see target/trino.log"));
      }
      return url;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** By reflection, since Trino's classes are too new for the compiler of these tests. */
  public static void main(String[] arguments) throws Exception {
    PrintStream out = System.out;
    Class<?> type = Class.forName("io.trino.server.testing.TestingTrinoServer");
    Object builder = type.getMethod("builder").invoke(null);
    builder
        .getClass()
        .getMethod("addProperty", String.class, String.class)
        .invoke(builder, "sql.path", "memory.default");
    Object server = builder.getClass().getMethod("build").invoke(builder);
    Object plugin =
        Class.forName("io.trino.plugin.memory.MemoryPlugin").getConstructor().newInstance();
    type.getMethod("installPlugin", Class.forName("io.trino.spi.Plugin")).invoke(server, plugin);
    type.getMethod("createCatalog", String.class, String.class, Map.class)
        .invoke(server, "memory", "memory", Map.of("memory.max-data-per-node", "4GB"));
    out.println("jdbc:trino://" + type.getMethod("getAddress").invoke(server) + "/?user=test");
    System.in.transferTo(OutputStream.nullOutputStream());
    Runtime.getRuntime().halt(0);
  }
}
