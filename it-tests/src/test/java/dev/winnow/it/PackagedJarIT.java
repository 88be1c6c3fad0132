package dev.winnow.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.winnow.it.support.Processes;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.StandIn;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackagedJarIT {
  private static final String QUERY =
      "SELECT /*+ APPROX(precision=0.9, recall=0.9%s) */ COUNT(*) > 0 FROM (SELECT \"X\" AS id,"
          + " MOD(\"X\", 2) AS odd FROM SYSTEM_RANGE(1, 2000)) WHERE f(id)";

  @TempDir Path folder;
  @AutoClose final StandIn server = new StandIn();

  private String url() throws IOException {
    server.answer(request -> StandIn.Reply.result(request.argument() % 2 == 0));
    return "jdbc:winnow:h2:mem:;winnow.config="
        + Files.writeString(
            folder.resolve("winnow.yaml"),
            "functions:\n  f: {kind: http, keepAnswers: 0, url: '" + server.url() + "'}");
  }

  private static URLClassLoader isolated(Path... jars) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path jar : jars) {
      urls.add(jar.toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  private static Driver driverIn(ClassLoader loader) throws ReflectiveOperationException {
    return (Driver) loader.loadClass("dev.winnow.jdbc.WinnowDriver").getConstructor().newInstance();
  }

  @Test
  void holdsOnlyRelocatedClassesOneDriverAndTheLicences() throws IOException {
    assertThat(Files.size(Processes.JAR)).isLessThan(30_000_000);
    try (JarFile jar = new JarFile(Processes.JAR.toFile())) {
      assertThat(
              jar.stream()
                  .map(JarEntry::getName)
                  .filter(name -> name.endsWith(".class") && !name.startsWith("dev/winnow/")))
          .isEmpty();
      assertThat(text(jar, "META-INF/services/java.sql.Driver").strip())
          .isEqualTo("dev.winnow.jdbc.WinnowDriver");
      assertThat(text(jar, "META-INF/NOTICE")).contains("Apache Calcite", "Jackson");
      assertThat(text(jar, "META-INF/LICENSE")).contains("Apache License");
      assertThat(text(jar, "META-INF/THIRD-PARTY.txt")).contains("ojAlgo", "JTS");
    }
  }

  private static String text(JarFile jar, String name) throws IOException {
    return new String(jar.getInputStream(jar.getEntry(name)).readAllBytes(), UTF_8);
  }

  @Test
  void worksInAnIsolatedClassLoader() throws Exception {
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    try (URLClassLoader both = isolated(Processes.JAR, Processes.jarOf(org.h2.Driver.class));
        URLClassLoader alone = isolated(Processes.JAR)) {
      thread.setContextClassLoader(ClassLoader.getPlatformClassLoader());
      try (Connection connection = driverIn(both).connect(url(), new Properties())) {
        for (String options : List.of("", ", strategy=sampled, group=odd")) {
          assertThat(Queries.rows(connection, QUERY.formatted(options))).containsExactly("TRUE");
          assertThat(Queries.rows(connection, "EXPLAIN " + QUERY.formatted(options)).get(0))
              .startsWith("ApproximateFilter");
        }
      }
      String url = url();
      SQLException missing =
          catchThrowableOfType(
              SQLException.class, () -> driverIn(alone).connect(url, new Properties()));
      assertThat(missing.getSQLState() + missing.getMessage())
          .startsWith("08001")
          .contains("driver jar");
    } finally {
      thread.setContextClassLoader(usual);
    }
  }

  @Test
  @Tag("full")
  void worksUnderSqllineAndPrintsNothingOfItsOwn() throws Exception {
    String classpath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> entry.matches(".*[/\\\\](sqlline|jline|jansi|jna|h2)[^/\\\\]*"))
            .collect(
                Collectors.joining(File.pathSeparator, Processes.JAR + File.pathSeparator, ""));
    Processes.Ending ending =
        Processes.run(
            new ProcessBuilder(
                Processes.JAVA,
                "-Duser.home=" + folder,
                "-cp",
                classpath,
                "sqlline.SqlLine",
                "-u",
                url(),
                "-n",
                "",
                "-p",
                "",
                "--outputformat=csv",
                "-e",
                QUERY.formatted(", strategy=sampled"),
                "-e",
                "SHOW WINNOW REPORT"),
            "");

    assertThat(ending.out() + ending.err())
        .contains("'TRUE'", "'sampled'")
        .doesNotContain("SLF4J", "ojAlgo", "Exception");
  }

  @Test
  void passingThroughLoadsNoCalciteClass() throws Exception {
    String classpath =
        String.join(
            File.pathSeparator,
            Processes.JAR.toString(),
            Processes.jarOf(org.h2.Driver.class).toString(),
            "target/test-classes");
    Processes.Ending ending =
        Processes.run(
            new ProcessBuilder(
                Processes.JAVA,
                "-verbose:class",
                "-cp",
                classpath,
                Processes.class.getName(),
                url(),
                "SELECT 'f(x)'"),
            "");

    assertThat(ending.code()).isZero();
    assertThat(ending.out().lines().filter(line -> line.contains("winnow")))
        .anyMatch(line -> line.contains("WrappedStatement"))
        .noneMatch(line -> line.contains("org.apache.calcite"));
  }
}
