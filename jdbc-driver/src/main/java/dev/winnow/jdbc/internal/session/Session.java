package dev.winnow.jdbc.internal.session;

import static dev.winnow.internal.WinnowException.Kind.BAD_CONFIGURATION;

import dev.winnow.BadRow;
import dev.winnow.ProgressListener;
import dev.winnow.calcite.internal.lex.ConditionalComments;
import dev.winnow.calcite.internal.lex.Syntax;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.Request;
import dev.winnow.calcite.internal.request.RequestReader;
import dev.winnow.calcite.internal.request.Vocabulary;
import dev.winnow.internal.Attendant;
import dev.winnow.internal.Spelling;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.internal.calls.Meter;
import dev.winnow.internal.embedding.Embedder;
import dev.winnow.jdbc.internal.config.FunctionCatalog;
import dev.winnow.jdbc.internal.database.Backend;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Dialects;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import dev.winnow.jdbc.internal.parameter.Parameters;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What Winnow keeps for one connection. */
public final class Session implements AutoCloseable {
  private final Connection connection;

  private final FunctionCatalog functions;
  private final ScratchTables scratchTables;
  private final Set<Execution> running = ConcurrentHashMap.newKeySet();
  private final Map<String, Boolean> runsComment = new ConcurrentHashMap<>();
  private final Backend backend;
  private volatile Terms terms;
  private volatile Map<String, String> hintDefaults;
  private volatile @Nullable Dialect dialect;
  private volatile @Nullable ProgressListener listener;
  private volatile Attendant attendant = Attendant.NOBODY;
  private volatile List<Report> lastReport = List.of();

  private volatile List<BadRow> lastFailures = List.of();

  /** On a connection that is open already. */
  public Session(
      Connection connection, Settings settings, Backend backend, FunctionCatalog functions) {
    this.connection = connection;
    this.backend = backend;
    this.functions = functions;
    terms = Terms.unrestricted(settings);
    hintDefaults = settings.hintDefaults();
    scratchTables = new ScratchTables(backend, settings);
  }

  /** Connects. The connector is used again for what must not share the user's transaction. */
  public static Session open(Settings settings, SqlErrors.Work<Connection> connector)
      throws SQLException {
    Connection connection = connector.run();
    Backend backend = new BackendOf(connection, connector);
    try {
      return SqlErrors.translating(
          () ->
              SqlErrors.connecting(
                  () ->
                      new Session(
                          connection,
                          settings,
                          backend,
                          FunctionCatalog.open(
                              settings.text(Setting.CONFIG).orElse(null), backend))));
    } catch (SQLException | RuntimeException e) {
      connection.close();
      throw e;
    }
  }

  /** What a statement asks of Winnow; null if it goes to the backend as it is. */
  public @Nullable Request read(@Nullable String sql, boolean prepared) throws SQLException {
    Vocabulary vocabulary = vocabulary();
    if (sql == null || !vocabulary.mayConcern(sql)) {
      return null;
    }
    Syntax syntax = dialect().syntax(connection, sql);
    return SqlErrors.translating(
            () -> {
              String text = ConditionalComments.opened(sql, syntax, this::runsComment);
              Request request = RequestReader.read(new Tokens(text, syntax, prepared), vocabulary);
              Syntax full =
                  request instanceof Request.Query
                      ? dialect().fullSyntax(connection, syntax)
                      : syntax;
              return Optional.ofNullable(
                  full.equals(syntax)
                      ? request
                      : RequestReader.read(new Tokens(text, full, prepared), vocabulary));
            })
        .orElse(null);
  }

  /** For a client that knows the session's syntax. */
  public @Nullable Request read(Tokens tokens) throws SQLException {
    return SqlErrors.translating(
            () -> Optional.ofNullable(RequestReader.read(tokens, vocabulary())))
        .orElse(null);
  }

  public Connection connection() {
    return connection;
  }

  public Settings settings() {
    return terms.settings();
  }

  /** For the statements that follow. */
  public void setTerms(Terms terms) {
    this.terms = terms;
    hintDefaults = terms.settings().hintDefaults();
  }

  public Dialect dialect() throws SQLException {
    Dialect known = dialect;
    if (known == null) {
      Optional<String> name = settings().dialect();
      known =
          name.isPresent()
              ? Dialects.named(name.get(), connection.getMetaData())
              : Dialect.of(connection.getMetaData());
      dialect = known;
    }
    return known;
  }

  public DeclaredFunction function(String name) {
    DeclaredFunction function = functions.find(name);
    if (function == null) {
      throw new WinnowException(
          BAD_CONFIGURATION,
          "No function \""
              + name
              + "\" is declared. "
              + (functions.names().isEmpty()
                  ? "Declare it in the YAML file."
                  : Spelling.suggest(name, functions.names())));
    }
    return function;
  }

  DeclaredFunction grantedFunction(String name) {
    DeclaredFunction function = function(name);
    terms.checkGrant().accept(name);
    return function;
  }

  /** The name {@code embeddings} stands for the vectors, unless a function has it. */
  public void forget(String name) {
    Optional<Embedder> embedder =
        name.equals("embeddings") && !functions.names().contains(name)
            ? functions.embedder()
            : Optional.empty();
    embedder.map(Embedder::function).orElseGet(() -> function(name)).forget();
  }

  public FunctionCatalog functions() {
    return functions;
  }

  public String backendIdentity() {
    return backend.identity();
  }

  public ScratchTables scratchTables() {
    return scratchTables;
  }

  public List<Report> lastReport() {
    return lastReport;
  }

  public void setLastReport(List<Report> reports) {
    lastReport = List.copyOf(reports);
  }

  public List<BadRow> lastFailures() {
    return lastFailures;
  }

  public void setLastFailures(List<BadRow> failures) {
    lastFailures = List.copyOf(failures);
  }

  public void setListener(@Nullable ProgressListener listener) {
    this.listener = listener;
  }

  public void setAttendant(Attendant attendant) {
    this.attendant = attendant;
  }

  /** Starts an execution, which closing this session cancels. */
  public Execution begin(Parameters parameters, int timeoutSeconds) throws SQLException {
    Duration timeout = timeoutSeconds > 0 ? Duration.ofSeconds(timeoutSeconds) : null;
    Meter meter =
        new Meter(
            settings().limit(Setting.MAX_CALLS),
            settings().maxCost(),
            terms.allowance(),
            attendant,
            timeout,
            listener);
    Execution execution = new Execution(this, parameters, meter, timeout);
    running.add(execution);
    return execution;
  }

  void end(Execution execution) {
    running.remove(execution);
  }

  /** Stops the calls of all running statements; the backend stops its own work when it closes. */
  public void stopCalls() {
    running.forEach(execution -> execution.meter().cancel());
  }

  /** To be called once the backend's connection is closed, and holds no lock on a scratch table. */
  @Override
  public void close() {
    scratchTables.dropAll();
    functions.close();
  }

  private Vocabulary vocabulary() {
    return new Vocabulary(functions.names(), this::livesInBackend, hintDefaults);
  }

  private boolean runsComment(String opening) {
    return runsComment.computeIfAbsent(
        opening,
        unused ->
            SqlErrors.unchecked(
                () -> {
                  try (Statement statement = connection.createStatement();
                      ResultSet row =
                          statement.executeQuery("SELECT 0 " + opening + " + 1 */ LIMIT 1")) {
                    return row.next() && row.getInt(1) == 1;
                  }
                }));
  }

  private boolean livesInBackend(String name) {
    return function(name).transport().livesInBackend();
  }

  private record BackendOf(Connection connection, SqlErrors.Work<Connection> connector)
      implements Backend {
    @Override
    public Connection connect() throws SQLException {
      return connector.run();
    }

    @Override
    public String identity() {
      return SqlErrors.unchecked(() -> Backend.identityOf(connection));
    }
  }
}
