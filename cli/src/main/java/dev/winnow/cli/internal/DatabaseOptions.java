package dev.winnow.cli.internal;

import dev.winnow.cli.internal.input.InputOptions;
import dev.winnow.cli.internal.input.OpenFiles;
import dev.winnow.cli.internal.mistake.Misuse;
import dev.winnow.cli.internal.table.FileTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where the rows and the functions are. */
final class DatabaseOptions {
  @Mixin private InputOptions input = new InputOptions();
  @Mixin private ModelOptions model = new ModelOptions();

  @Option(
      names = "--url",
      paramLabel = "URL",
      defaultValue = "${env:WINNOW_URL}",
      description = "The database's JDBC URL, or $WINNOW_URL. Without it, an embedded H2 is used.")
  private @Nullable String url;

  @Option(names = "--user", paramLabel = "NAME", description = "The user of the database.")
  private @Nullable String user;

  @Option(
      names = "--password",
      arity = "0",
      interactive = true,
      prompt = "Password: ",
      description = "Ask for the password. Else it comes from $WINNOW_PASSWORD.")
  private @Nullable String password;

  @Option(
      names = "--driver",
      paramLabel = "JAR",
      description = "A JDBC driver besides those for H2, PostgreSQL and MariaDB.")
  private List<Path> drivers = new ArrayList<>();

  @Mixin private EngineOptions engine = new EngineOptions();

  boolean loadsFilesIntoOwnDatabase() {
    return url != null && !input.isEmpty();
  }

  InputOptions input() {
    return input;
  }

  /** Connects, and loads the files. */
  Database open(PrintWriter err) throws IOException, SQLException {
    if (url != null && url.matches("(?i)https?://.*")) {
      throw new Misuse(
          "--url takes a database's JDBC URL. A model's address goes into --model-url.");
    }
    useDrivers();
    engine.chooseStore();
    try (OpenFiles files = input.open(err::println)) {
      Database database =
          Database.connect(
              url,
              properties(),
              files.tables().stream()
                  .map(FileTable::size)
                  .reduce(FileTable.Size.NONE, FileTable.Size::plus));
      try {
        model
            .declare(database.connection(), engine.settings().containsKey("winnow.maxCost"), err)
            .ifPresent(database::setModel);
        for (FileTable file : files.tables()) {
          err.println(database.load(file).description());
        }
        return database;
      } catch (IOException | SQLException | RuntimeException e) {
        database.close();
        throw e;
      }
    }
  }

  private Properties properties() {
    Properties properties = new Properties();
    properties.putAll(engine.settings());
    Optional.ofNullable(user).ifPresent(name -> properties.setProperty("user", name));
    Optional.ofNullable(password != null ? password : System.getenv("WINNOW_PASSWORD"))
        .ifPresent(secret -> properties.setProperty("password", secret));
    return properties;
  }

  private void useDrivers() throws IOException {
    List<URL> jars = new ArrayList<>();
    for (Path jar : drivers) {
      jars.add(jar.toRealPath().toUri().toURL());
    }
    if (!jars.isEmpty()) {
      Thread.currentThread()
          .setContextClassLoader(
              new URLClassLoader(jars.toArray(URL[]::new), getClass().getClassLoader()));
    }
  }
}
