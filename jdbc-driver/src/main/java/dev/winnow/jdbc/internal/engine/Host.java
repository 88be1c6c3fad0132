package dev.winnow.jdbc.internal.engine;

import static dev.winnow.internal.WinnowException.Kind.BAD_CONFIGURATION;
import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.RequestReader;
import dev.winnow.calcite.internal.request.Vocabulary;
import dev.winnow.internal.Allowance;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.jdbc.internal.config.FunctionCatalog;
import dev.winnow.jdbc.internal.config.Section;
import dev.winnow.jdbc.internal.database.Backend;
import dev.winnow.jdbc.internal.database.JdbcStore;
import dev.winnow.jdbc.internal.database.Lender;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import dev.winnow.jdbc.internal.session.Session;
import dev.winnow.jdbc.internal.session.Setting;
import dev.winnow.jdbc.internal.session.Settings;
import dev.winnow.jdbc.internal.session.Terms;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Opens engines for the guests of one process, each on the guest's own connection and on no other.
 * The YAML file is read once, so that all guests see the same functions.
 */
public final class Host implements AutoCloseable {

  /**
   * With it, the backend's own functions are claimed wherever some guest's settings could claim
   * them.
   */
  private static final Map<String, String> ANY_DEFAULT = Map.of("precision", "1");

  private final Settings settings;
  private final FunctionCatalog functions;

  private Host(Settings settings, FunctionCatalog functions) {
    this.settings = settings;
    this.functions = functions;
  }

  /** Takes {@code winnow.*} settings by name, and tries the store. */
  public static Host with(Map<String, String> written) throws SQLException {
    return SqlErrors.translating(
        () -> {
          Settings settings = new Settings(written);
          for (Setting setting : List.of(Setting.SCRATCH_SCHEMA, Setting.DIALECT)) {
            if (settings.text(setting).isPresent()) {
              throw new WinnowException(
                  BAD_CONFIGURATION, "The gateway takes no " + setting.key() + ".");
            }
          }
          FunctionCatalog functions =
              FunctionCatalog.open(
                  settings.text(Setting.CONFIG).orElse(null),
                  new GuestBackend("", Optional.empty()));
          functions.store().ifPresent(JdbcStore::check);
          return new Host(settings, functions);
        });
  }

  /** The full names of the settings that a guest may choose. */
  public static List<String> guestSettings() {
    return Settings.openToGuests();
  }

  /** In alphabetical order. */
  public Set<String> functionNames() {
    return new TreeSet<>(functions.names());
  }

  /** Throws if the function cannot be used, as when its key's variable is not set. */
  public boolean isPriced(String function) throws SQLException {
    return SqlErrors.translating(() -> requireNonNull(functions.find(function)).isPriced());
  }

  /** Empty if the YAML file has no section {@code gateway}. */
  public <T> Optional<T> readGateway(Function<Section, T> reader) throws SQLException {
    return SqlErrors.translating(() -> functions.file().readGateway(reader));
  }

  /** A quick look: if it says no, the text is none of Winnow's business. */
  public boolean mayConcern(String sql) {
    return vocabulary().mayConcern(sql);
  }

  /**
   * A close look, with no connection: if it says no, no engine would claim or refuse the statement.
   */
  public boolean mayClaim(Tokens statement) {
    try {
      return RequestReader.read(statement, vocabulary()) != null;
    } catch (WinnowException refused) {
      return true;
    }
  }

  /** The lender has the same connection, for calls of the backend's own functions. */
  public Engine open(Connection connection, Lender lender) throws SQLException {
    Backend backend = new GuestBackend(Backend.identityOf(connection), Optional.of(lender));
    return new Engine(new Session(connection, settings, backend, functions.on(backend)));
  }

  /**
   * Sets what an engine's next statements may do.
   *
   * @param ceilings settings of the host's for this guest
   * @param wishes settings of the guest's own, of which a ceiling counts only if it is lower
   * @param checkGrant takes a function's name, and throws if the guest may not call it
   */
  public void restrict(
      Engine engine,
      Map<String, String> ceilings,
      Map<String, String> wishes,
      Consumer<String> checkGrant,
      Allowance allowance)
      throws SQLException {
    engine.setTerms(
        new Terms(
            SqlErrors.translating(() -> settings.narrowed(ceilings).narrowed(wishes)),
            checkGrant,
            allowance));
  }

  /** Throws if a guest with these ceilings may not have this setting. */
  public void checkWish(Map<String, String> ceilings, String name, String value)
      throws SQLException {
    SqlErrors.translating(
        () -> {
          settings.narrowed(ceilings).checkWish(name, value);
          return true;
        });
  }

  /**
   * Waits until the calls in flight have ended, and their answers are saved. False if they have
   * not.
   */
  public boolean awaitCalls(Duration longest) throws InterruptedException {
    return DeclaredFunction.awaitCalls(longest);
  }

  @Override
  public void close() {
    functions.close();
  }

  private Vocabulary vocabulary() {
    return new Vocabulary(
        functions.names(),
        name -> requireNonNull(functions.find(name)).transport().livesInBackend(),
        ANY_DEFAULT);
  }

  private record GuestBackend(String identity, Optional<Lender> onlyConnection) implements Backend {
    @Override
    public Connection connect() throws SQLException {
      throw new SQLFeatureNotSupportedException(
          "The gateway opens no connection of its own.", "0A000");
    }
  }
}
