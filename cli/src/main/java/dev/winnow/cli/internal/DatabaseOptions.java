package dev.winnow.cli.internal;

import dev.winnow.cli.internal.csv.CsvFile;
import dev.winnow.cli.internal.csv.CsvOptions;
import dev.winnow.cli.internal.mistake.Mistake;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where the rows and the functions are. */
final class DatabaseOptions {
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

  @Option(
      names = "--csv",
      paramLabel = "NAME=FILE",
      description = "Load a CSV file as a table. NAME defaults to the file's name.")
  private List<String> files = new ArrayList<>();

  @Mixin private CsvOptions csv = new CsvOptions();

  boolean loadsFilesIntoOwnDatabase() {
    return url != null && !files.isEmpty();
  }

  /** Connects, and loads the CSV files. */
  Database open(PrintWriter err) throws IOException, SQLException {
    useDrivers();
    engine.chooseStore();
    Map<String, CsvFile> tables = new LinkedHashMap<>();
    for (String entry : files) {
      boolean named = entry.matches("[^=/\\\\]+=.*");
      Path file =
          Path.of(
              entry
                  .substring(named ? entry.indexOf('=') + 1 : 0)
                  .replaceFirst(
                      "^~(?=/)", Matcher.quoteReplacement(System.getProperty("user.home"))));
      String name =
          CsvFile.sqlName(
              named
                  ? entry.substring(0, entry.indexOf('='))
                  : String.valueOf(file.getFileName()).replaceFirst("\\..*", ""));
      if (name.isEmpty() || tables.put(name, new CsvFile(file, csv, err::println)) != null) {
        throw new Mistake(
            "Give each file a table name of its own, as in --csv orders=" + file + ".");
      }
    }
    return new Database(url, properties(), tables, err);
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
