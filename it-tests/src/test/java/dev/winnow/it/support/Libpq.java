package dev.winnow.it.support;

import java.util.Map;
import java.util.Properties;

/** Programs that find their server through libpq's variables. */
public final class Libpq {
  private Libpq() {}

  /** For the server, the login and the schema of a JDBC URL. */
  public static ProcessBuilder command(String url, String... words) {
    Properties parts = org.postgresql.Driver.parseURL(url, null);
    ProcessBuilder command = new ProcessBuilder(words);
    command
        .environment()
        .putAll(
            Map.of(
                "PGHOST",
                parts.getProperty("PGHOST"),
                "PGPORT",
                parts.getProperty("PGPORT"),
                "PGDATABASE",
                parts.getProperty("PGDBNAME"),
                "PGUSER",
                parts.getProperty("user", ""),
                "PGPASSWORD",
                parts.getProperty("password", ""),
                "PGOPTIONS",
                "-c search_path=" + parts.getProperty("currentSchema", "public"),
                "PGGSSENCMODE",
                "disable"));
    return command;
  }
}
