package dev.winnow.it.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.winnow.ExpensiveFunction;
import dev.winnow.FilterReport;
import dev.winnow.it.support.Processes;
import dev.winnow.it.support.StandIn;
import dev.winnow.jdbc.WinnowConnection;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two packaged jars, in a process of their own whose system calls are traced. */
@Tag("full")
class LocalEmbeddingsIT {
  private static final Path STRACE = Path.of("/usr/bin/strace");
  private static final Path EMBEDDINGS = Path.of("../embeddings/target/winnow-embeddings-all.jar");
  private static final String QUERY =
      "SELECT /*+ APPROX(precision=0.9, recall=0.9) */ * FROM (SELECT 'The order ' || \"X\" || ' is"
          + " late' AS body FROM SYSTEM_RANGE(1, 200)) WHERE f(body)";

  @TempDir Path folder;

  /** The function, and the program that prints what its query embedded. */
  public static final class Program implements ExpensiveFunction {
    @Override
    public Object call(List<Object> arguments) {
      return arguments.get(0).toString().contains("7");
    }

    public static void main(String[] arguments) throws SQLException {
      try (Connection connection = DriverManager.getConnection(arguments[0]);
          Statement statement = connection.createStatement()) {
        statement.execute(QUERY);
        FilterReport report = connection.unwrap(WinnowConnection.class).lastReport().get(0);
        System.out.println(report.embedding().texts() + " " + report.notes());
      }
    }
  }

  /** What the program printed, and then each system call that named an internet address. */
  private String traced(String embeddings, Path... furtherJars) throws Exception {
    assumeTrue(Files.isExecutable(STRACE), "strace is not installed");
    Path trace = folder.resolve("trace");
    Path config =
        Files.writeString(
            folder.resolve("winnow.yaml"),
            "functions:\n  f: {kind: java, class: '%s'}\nembeddings: {always: true, %s}"
                .formatted(Program.class.getName(), embeddings));
    String classpath =
        Stream.concat(
                Stream.of(
                    Processes.JAR,
                    Processes.jarOf(org.h2.Driver.class),
                    Path.of("target/test-classes")),
                Stream.of(furtherJars))
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    Processes.Ending ending =
        Processes.run(
            new ProcessBuilder(
                STRACE.toString(),
                "-f",
                "--seccomp-bpf",
                "-o",
                trace.toString(),
                "-e",
                "trace=connect,sendto,sendmsg,sendmmsg",
                Processes.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classpath,
                Program.class.getName(),
                "jdbc:winnow:h2:mem:;winnow.config=" + config),
            "");
    return ending.out()
        + ending.err()
        + Files.readAllLines(trace).stream()
            .filter(call -> call.contains("AF_INET"))
            .collect(Collectors.joining("\n"));
  }

  @Test
  void localModelOpensNoConnection() throws Exception {
    assertThat(traced("kind: local", EMBEDDINGS)).startsWith("200 ").doesNotContain("AF_INET");
  }

  @Test
  void traceDoesShowAConnection() throws Exception {
    try (StandIn server = new StandIn()) {
      assertThat(
              traced("kind: openai, model: m, retries: 0, url: '" + server.url("127.0.0.1") + "'"))
          .contains("AF_INET", "htons(" + server.port() + ")");
    }
  }

  @Test
  void withoutItsJarTheQueryRunsAndSaysWhatIsMissing() throws Exception {
    assertThat(traced("kind: local")).startsWith("0 ").contains("needs winnow-embeddings-all.jar");
  }

  @Test
  void jarHoldsNoOtherTokenizerAndNoDebuggingFiles() throws IOException {
    try (JarFile jar = new JarFile(EMBEDDINGS.toFile())) {
      assertThat(jar.stream().map(JarEntry::getName))
          .contains("META-INF/THIRD-PARTY.txt", "ThirdPartyNotices.txt")
          .noneMatch(name -> name.matches(".*(djl|langchain4j|\\.pdb|\\.dSYM).*|com/.*\\.class"));
    }
  }
}
