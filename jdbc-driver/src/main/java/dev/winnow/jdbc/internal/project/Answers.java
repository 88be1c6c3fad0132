package dev.winnow.jdbc.internal.project;

import static dev.winnow.internal.WinnowException.Kind.LIMIT_REACHED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.DeclaredFunction;
import dev.winnow.jdbc.internal.dialect.AnswerMap;
import dev.winnow.jdbc.internal.dialect.AnswerSql;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.operator.Room;
import dev.winnow.jdbc.internal.scan.InputKey;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Setting;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A value's answers on their way to the backend: in the statement, or in a scratch table if they
 * are many.
 */
final class Answers {
  /** Quotes and separators. */
  private static final int CHARACTERS_ROUND_EACH = 6;

  private final Execution execution;
  private final InputKey key;
  private final DeclaredFunction function;
  private final boolean isRowWise;
  private final Map<Object, Object> byKey = new LinkedHashMap<>();
  private long characters;
  private @Nullable Room room;
  private @Nullable String table;
  private int rowsInTable;
  private Sql lookup = Sql.EMPTY;

  /**
   * A key that is not row-wise cannot go into a subquery, and so cannot be looked up in a table.
   */
  Answers(Execution execution, InputKey key, DeclaredFunction function, boolean isRowWise) {
    this.execution = execution;
    this.key = key;
    this.function = function;
    this.isRowWise = isRowWise;
  }

  /**
   * Makes sure, before any call is paid for, that the answers can be sent, as far as their type
   * limits them.
   */
  void reserve(Room given, Keys keys) throws SQLException {
    room = given;
    if (keys.characters() + (long) keys.size() * (widestAnswer() + CHARACTERS_ROUND_EACH)
        > given.characters()) {
      reserveTable(keys.size());
    }
  }

  /** Empty unless a table was needed. */
  Optional<Sql> lookupInTable() {
    return Optional.ofNullable(table)
        .map(name -> execution.dialect().answers().lookupIn(name, key.sql()));
  }

  void add(Object inputKey, @Nullable Object answer) {
    if (answer != null && byKey.putIfAbsent(inputKey, answer) == null) {
      execution.dialect().answers().checkHolds(answer);
      characters += inputKey.toString().length() + answer.toString().length();
    }
  }

  /** Fails early, with calls still unmade, once the answers so far cannot be sent. */
  void checkRoom() {
    if (characters > requireNonNull(room).characters()) {
      checkTableIsAllowed();
    }
  }

  /** Makes {@link #sql} show all answers so far. */
  void publish() throws SQLException {
    AnswerSql sql = execution.dialect().answers();
    AnswerMap all =
        new AnswerMap(
            Keys.of(key.type(), List.copyOf(byKey.keySet())),
            List.copyOf(byKey.values()),
            function.returns());
    lookup = sql.lookup(key.sql(), all, isRowWise);
    if (rowsInTable > 0 || ownCharacters(lookup) > requireNonNull(room).characters()) {
      checkTableIsAllowed();
      String name = table == null ? reserveTable(all.size()) : table;
      Room.fill(
          execution,
          name,
          all.size(),
          connection -> sql.fill(connection, name, all.slice(rowsInTable, all.size())));
      rowsInTable = all.size();
      lookup = sql.lookupIn(name, key.sql());
    }
  }

  Set<Object> distinct() {
    return Set.copyOf(byKey.values());
  }

  /** It stays up to date wherever it is copied to. */
  Sql sql() {
    return Sql.late(() -> lookup);
  }

  private static long ownCharacters(Sql sql) {
    return sql.toString().getBytes(UTF_8).length;
  }

  private String reserveTable(int inputs) throws SQLException {
    if (!isRowWise) {
      checkTableIsAllowed();
    }
    table =
        requireNonNull(room)
            .scratchTable(
                execution,
                execution.dialect().answers().tableDefinition(key.type(), function.returns()),
                inputs);
    return table;
  }

  private void checkTableIsAllowed() {
    if (!isRowWise || !execution.scratchTables().areAllowed()) {
      throw new WinnowException(
          LIMIT_REACHED,
          "The answers of %s do not fit in one statement on this database. %s Those that were paid for are remembered."
              .formatted(
                  function.name(),
                  isRowWise
                      ? "Set "
                          + Setting.SCRATCH_SCHEMA.key()
                          + " to a schema in which Winnow may create a table, or narrow the query."
                      : "Compute its arguments in a subquery, and call it in a query round that."));
    }
  }

  /** Of a free text nothing is known, so it counts as short until it is seen. */
  private int widestAnswer() {
    return switch (function.returns()) {
      case BOOLEAN -> "false".length();
      case INTEGER, DOUBLE -> Double.toString(-Double.MIN_NORMAL).length();
      case TEXT ->
          function.options().choices().stream()
              .mapToInt(choice -> choice.getBytes(UTF_8).length)
              .max()
              .orElse(1);
    };
  }
}
