package dev.winnow.it.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.concurrent.TimeUnit;

/** Programs in processes of their own. */
public final class Processes {
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  public static final Path JAR =
      Path.of("../jdbc-driver/target/winnow-jdbc-all.jar").toAbsolutePath();

  /** How a program ended. */
  public record Ending(int code, String out, String err) {}

  private Processes() {}

  /** Runs one query in a new JVM, prints the number of rows, and returns from main. */
  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection(arguments[0])) {
      System.out.println(Queries.rows(connection, arguments[1]).size());
    }
  }

  public static ProcessBuilder query(String url, String sql) {
    return new ProcessBuilder(
        JAVA,
        "-XX:TieredStopAtLevel=1",
        "-cp",
        System.getProperty("java.class.path"),
        Processes.class.getName(),
        url,
        sql);
  }

  public static Ending run(ProcessBuilder command, String input)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile("winnow", ".out");
    Path err = Files.createTempFile("winnow", ".err");
    Process process = command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      try (OutputStream in = process.getOutputStream()) {
        in.write(input.getBytes(UTF_8));
      }
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("the process ends by itself").isTrue();
      return new Ending(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** What a program prints, if it succeeds. */
  public static String outputOf(ProcessBuilder command) throws IOException, InterruptedException {
    Ending ending = run(command, "");
    assertThat(ending.code()).as("%s: %s", command.command().get(0), ending.err()).isZero();
    return ending.out();
  }

  /** Whether a program starts, and succeeds. */
  public static boolean works(String... command) throws InterruptedException {
    try {
      return run(new ProcessBuilder(command), "").code() == 0;
    } catch (IOException missing) {
      return false;
    }
  }

  /** A port that nothing listens on just now. */
  public static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  public static Path jarOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
