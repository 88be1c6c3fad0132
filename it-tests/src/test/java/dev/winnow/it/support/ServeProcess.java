package dev.winnow.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** {@code winnow serve} as the build has packaged it, on a free port. */
public final class ServeProcess implements AutoCloseable {
  public static final String COMMAND =
      Path.of(Files.isDirectory(Path.of("cli")) ? "" : "..", "cli/target/winnow/winnow/bin/winnow")
          .toAbsolutePath()
          .toString();
  private static final Pattern LISTENING = Pattern.compile("Listening on \\S+:(\\d+)");

  private final Process process;
  private final Path log;

  private ServeProcess(Process process, Path log) {
    this.process = process;
    this.log = log;
  }

  public static ServeProcess start(String url, Path home, String javaOptions, String... arguments)
      throws Exception {
    Path log = Files.createTempFile(home, "serve", ".log");
    ProcessBuilder command =
        new ProcessBuilder(
            COMMAND, "serve", "--listen", "0", "--url", url.replaceFirst("\\?.*", ""));
    command.command().addAll(List.of(arguments));
    command.environment().put("JAVA_OPTS", javaOptions + " -Duser.home=" + home);
    ServeProcess started =
        new ServeProcess(
            command.redirectErrorStream(true).redirectOutput(log.toFile()).start(), log);
    Await.until(
        "the gateway listens",
        () -> LISTENING.matcher(started.log()).find() || !started.process.isAlive());
    assertThat(started.log()).containsPattern(LISTENING);
    return started;
  }

  public String inPlaceOf(String url) throws IOException {
    return TestGateway.atPort(
        url,
        Integer.parseInt(LISTENING.matcher(log()).results().findFirst().orElseThrow().group(1)));
  }

  public String log() throws IOException {
    return Files.readString(log);
  }

  public Process process() {
    return process;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
