package dev.winnow.jdbc.internal.run;

import static dev.winnow.internal.WinnowException.Kind.LIMIT_REACHED;
import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.WinnowException;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.scan.InputKey;
import dev.winnow.jdbc.internal.scan.ScannedInputs;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.ScratchTables;
import dev.winnow.jdbc.internal.session.Setting;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The test that takes the place of an expensive condition: a list of keys, or a scratch table. */
final class Membership {
  private final Execution execution;

  private final long room;
  private final @Nullable String scratchTable;

  /**
   * Makes sure, before any call is paid for, that even the largest possible answer can be sent.
   *
   * @param room the characters that the keys may take in the statement
   * @param scratchTables receives a table that the caller must release
   */
  Membership(
      Execution execution,
      PlannedFilter plan,
      ScannedInputs inputs,
      long room,
      List<String> scratchTables)
      throws SQLException {
    this.execution = execution;

    this.room = room > 0 && !isAccepted(plan, inputs) ? 0 : room;
    ScratchTables tables = execution.session().scratchTables();
    if (inputs.charactersOfKeys(inputs.size()) <= this.room) {
      scratchTable = null;
    } else if (tables.areAllowed()) {
      scratchTable = tables.create(execution.dialect(), inputs.key().type());
      scratchTables.add(scratchTable);
      execution.query(Sql.fill("SELECT k FROM {} WHERE 1 = 0", scratchTable), ResultSet::next);
    } else {
      throw new WinnowException(
          LIMIT_REACHED,
          String.format(
              Locale.ROOT,
              "An answer of up to %,d inputs might not fit in one statement on this database. Set"
                  + " %s to a schema in which Winnow may create a table, or narrow the filter. No"
                  + " call was made for it.",
              inputs.size(),
              Setting.SCRATCH_SCHEMA.key()));
    }
  }

  static Sql inline(Dialect dialect, InputKey key, Keys keys) {
    return keys.size() == 0 ? Sql.of("1 = 0") : dialect.membership(key.sql(), keys);
  }

  Sql of(InputKey key, Keys keys) throws SQLException {
    if (scratchTable == null || keys.characters() <= room) {
      return inline(execution.dialect(), key, keys);
    }
    execution.session().scratchTables().fill(execution.dialect(), scratchTable, keys);
    long visible =
        execution.query(
            Sql.fill("SELECT COUNT(*) FROM {}", scratchTable),
            row -> row.next() ? row.getLong(1) : 0);
    if (visible != keys.size()) {
      throw new WinnowException(
          UNSUPPORTED,
          "The open transaction cannot see Winnow's scratch table. End it and run the query again;"
              + " the answers are remembered.");
    }
    return Sql.fill("{} IN (SELECT k FROM {})", key.sql(), scratchTable);
  }

  private boolean isAccepted(PlannedFilter plan, ScannedInputs inputs) throws SQLException {
    if (!execution.dialect().has(Dialect.Trait.UNKNOWN_LIMITS)
        && inputs.key().origin() != InputKey.Origin.COLUMN) {
      return true;
    }
    Sql largest =
        inline(
            execution.dialect(),
            inputs.key(),
            inputs.keysOf(IntStream.range(0, inputs.size()).toArray()));
    Sql trial =
        plan.rows().statement(plan.rows().select(List.of(Sql.of("1")), Sql.of("1 = 0"), largest));
    return execution.attempt(() -> execution.query(trial, ResultSet::next)).isPresent();
  }
}
