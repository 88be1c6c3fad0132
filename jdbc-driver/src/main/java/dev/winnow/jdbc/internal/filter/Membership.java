package dev.winnow.jdbc.internal.filter;

import static java.util.Objects.requireNonNull;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.operator.Room;
import dev.winnow.jdbc.internal.scan.InputKey;
import dev.winnow.jdbc.internal.scan.ScannedInputs;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The test that takes the place of an expensive condition: a list of keys, or a scratch table. */
final class Membership {
  private final Execution execution;
  private final long room;
  private final @Nullable String scratchTable;

  private Membership(Execution execution, long room, @Nullable String scratchTable) {
    this.execution = execution;
    this.room = room;
    this.scratchTable = scratchTable;
  }

  /** Makes sure, before any call is paid for, that even the largest possible answer can be sent. */
  static Membership reserve(
      Execution execution, PlannedFilter plan, ScannedInputs inputs, Room room)
      throws SQLException {
    long characters =
        room.characters() > 0 && !isAccepted(execution, plan, inputs) ? 0 : room.characters();
    if (inputs.charactersOfKeys(inputs.size()) <= characters) {
      return new Membership(execution, characters, null);
    }
    return new Membership(
        execution,
        characters,
        room.scratchTable(
            execution, execution.dialect().scratchDefinition(inputs.key().type()), inputs.size()));
  }

  static Sql inline(Dialect dialect, InputKey key, Keys keys) {
    return keys.size() == 0 ? Sql.of("1 = 0") : dialect.membership(key.sql(), keys);
  }

  static Sql correlated(Dialect dialect, InputKey key, Keys keys) {
    return keys.size() == 0 ? Sql.of("1 = 0") : dialect.correlatedMembership(key.sql(), keys);
  }

  Sql of(InputKey key, Keys keys, boolean isCorrelated) throws SQLException {
    if (scratchTable == null || keys.characters() <= room) {
      return isCorrelated
          ? correlated(execution.dialect(), key, keys)
          : inline(execution.dialect(), key, keys);
    }
    Room.fill(
        execution,
        scratchTable,
        keys.size(),
        connection ->
            execution.dialect().fillScratch(connection, requireNonNull(scratchTable), keys));
    return Sql.fill("{} IN (SELECT k FROM {})", key.sql(), scratchTable);
  }

  private static boolean isAccepted(Execution execution, PlannedFilter plan, ScannedInputs inputs)
      throws SQLException {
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
