package dev.winnow.jdbc.internal.engine;

import static dev.winnow.internal.WinnowException.Kind.BAD_CONFIGURATION;

import dev.winnow.OnBadRow;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.Answer;
import dev.winnow.internal.calls.ArgumentText;
import dev.winnow.internal.calls.Declaration;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Meter;
import dev.winnow.jdbc.internal.config.ConfigFile;
import dev.winnow.jdbc.internal.database.JdbcStore;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.StoredNames;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import dev.winnow.jdbc.internal.session.Session;
import dev.winnow.jdbc.internal.session.Setting;
import java.nio.file.Path;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.time.Clock;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tells what an engine was set up with, and tries each part. A part that is broken throws. */
public final class Setup {
  private final Session session;

  Setup(Session session) {
    this.session = session;
  }

  /** The JDBC URL of the answer store for configurations that name none; null for no store. */
  public static void setDefaultStore(@Nullable String url) {
    ConfigFile.setDefaultStore(url);
  }

  /** A name in SQL that a user can write without quotes, in any letter case. */
  public static String quotedName(DatabaseMetaData metadata, String name) throws SQLException {
    return Dialect.of(metadata).quote(StoredNames.of(metadata, name, false));
  }

  /** An argument as {@code SHOW WINNOW FAILURES} writes it. */
  public static String argumentText(@Nullable Object argument) {
    return ArgumentText.of(Collections.singletonList(argument));
  }

  public Optional<Path> configFile() throws SQLException {
    return SqlErrors.translating(
        () -> ConfigFile.locate(session.settings().text(Setting.CONFIG).orElse(null)));
  }

  /**
   * Declares functions as a YAML file would, but for those that the file has.
   *
   * @param origin stands for the file's name in errors
   */
  public void declare(String origin, String yaml, Function<String, @Nullable String> variables)
      throws SQLException {
    SqlErrors.translating(
        () -> {
          session.functions().complete(origin, yaml, variables);
          return true;
        });
  }

  /** In alphabetical order. */
  public Set<String> functionNames() {
    return new TreeSet<>(session.functions().names());
  }

  public String checkStore() throws SQLException {
    return SqlErrors.translating(
        () -> session.functions().store().map(JdbcStore::check).orElse("none"));
  }

  /**
   * Says what the file declares, and embeds nothing. Empty if the file has no {@code embeddings}.
   */
  public Optional<String> describeEmbeddings() throws SQLException {
    return SqlErrors.translating(
        () -> {
          session
              .functions()
              .obstacleToEmbedding()
              .ifPresent(
                  reason -> {
                    throw new WinnowException(BAD_CONFIGURATION, reason + ".");
                  });
          return session
              .functions()
              .embedder()
              .map(embedder -> "kind " + embedder.function().declaration().behaviour().get(0));
        });
  }

  /** Whether its calls show a cost of 0 only because no price is declared. */
  public boolean isModelWithoutPrice(String name) {
    DeclaredFunction function = session.functions().find(name);
    return function != null && function.transport().isLanguageModel() && !function.isPriced();
  }

  public boolean storesAnswersOf(String name) {
    DeclaredFunction function = session.functions().find(name);
    return function != null && function.storesAnswers();
  }

  public String describe(String name) throws SQLException {
    DeclaredFunction function = SqlErrors.translating(() -> session.function(name));
    return "kind %s, returns %s, concurrency %d, %s"
        .formatted(
            function.declaration().behaviour().get(0),
            function.returns().name().toLowerCase(Locale.ROOT),
            function.options().concurrency(),
            function.isPriced() ? "priced" : "no price set");
  }

  /**
   * Makes one call, with no store, since a stored answer would not show that the function works.
   */
  public @Nullable Object call(String name, List<@Nullable Object> arguments) throws SQLException {
    return SqlErrors.translating(() -> answerOf(session.function(name).declaration(), arguments))
        .value();
  }

  private static Answer answerOf(Declaration declared, List<@Nullable Object> arguments) {
    declared.transport().checkArity(arguments.size());
    Declaration skippingNothing =
        new Declaration(
            declared.name(),
            declared.options().withOnBadRow(OnBadRow.FAIL),
            declared.behaviour(),
            declared.transport());
    Meter meter = Meter.unlimited();
    try {
      return new DeclaredFunction(skippingNothing, null, Clock.systemUTC())
          .call(List.of(arguments), meter)
          .get(0);
    } catch (WinnowException e) {
      throw meter.badRows().isEmpty()
          ? e
          : new WinnowException(e.kind(), "This is a bad row: " + meter.badRows().get(0).cause());
    }
  }
}
