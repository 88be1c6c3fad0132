package dev.winnow.jdbc.internal.scan;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.internal.calls.ArgumentCodec;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Groups;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Setting;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The inputs of a block, counted by group and fetched only when they are asked for. An input is
 * known by its place in its group, so a strategy can plan over inputs that it never sees.
 */
public final class GroupScan implements ScannedInputs {
  /**
   * Each group costs a query for each round of calls, so many groups are cheaper to scan at once.
   */
  private static final int MOST_GROUPS = 100;

  private static final int MOST_PLACES_LISTED = 100_000;

  /** The rows changed between two fetches, so places no longer mean the same inputs. */
  public static final class SourceChanged extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final class Group {
    private final long fingerprint;
    private final int start;
    private final List<@Nullable Object> values = new ArrayList<>();
    private Checksum checksum = Checksum.EMPTY;
    private boolean equalityWorks = true;

    Group(long fingerprint, int start) {
      this.fingerprint = fingerprint;
      this.start = start;
    }
  }

  private final Execution execution;
  private final ScanShape shape;
  private final GroupQueries queries;
  private final List<Group> groups;

  private final ValueSpool spool = new ValueSpool();
  private final BitSet keyed = new BitSet();
  private final Groups partition;
  private final Candidates candidates;
  private final long[] keys;

  /** Each input's place in the spool, plus 1. */
  private final int[] spooled;

  private final Checksum checksum;
  private int spoolSize;

  private GroupScan(Execution execution, ScanShape shape, GroupQueries queries, Census census) {
    this.execution = execution;
    this.shape = shape;
    this.queries = queries;
    groups = census.groups;
    checksum = census.checksum;
    partition = new Groups(census.groupNumbers.build().toArray(), groups.size());
    candidates = new Candidates(census.weights.build().toArray(), new Clues.Grouped(partition));
    keys = new long[candidates.size()];
    spooled = new int[candidates.size()];
  }

  /** Empty if there are too many groups. */
  public static Optional<ScannedInputs> run(Execution execution, BlockSql block, ScanShape shape)
      throws SQLException {
    GroupQueries queries = new GroupQueries(execution.dialect(), block, shape);
    Census census = new Census();
    execution.forEachRow(queries.sizes(), row -> census.count(execution, shape, row));
    return census.groups.size() <= MOST_GROUPS
        ? Optional.of(new GroupScan(execution, shape, queries, census))
        : Optional.empty();
  }

  /** Gathers the sizes of the groups. */
  private static final class Census {
    private final List<Group> groups = new ArrayList<>();
    private final LongStream.Builder weights = LongStream.builder();
    private final IntStream.Builder groupNumbers = IntStream.builder();
    private Checksum checksum = Checksum.EMPTY;

    void count(Execution execution, ScanShape shape, ResultSet row) throws SQLException {
      if (groups.isEmpty() || groups.get(groups.size() - 1).fingerprint != row.getLong(1)) {
        Group added = new Group(row.getLong(1), (int) checksum.inputs());
        for (int i = 0; i < shape.groups().size(); i++) {
          added.values.add(
              execution
                  .dialect()
                  .read(row, 6 + i, execution.dialect().transport(shape.groups().get(i)).kind()));
        }
        groups.add(added);
      }
      Group group = groups.get(groups.size() - 1);
      long weight = row.getLong(2);
      long count = row.getLong(3);
      group.checksum = group.checksum.plus(count, weight, row.getLong(4), row.getLong(5));
      checksum = checksum.plus(count, weight, row.getLong(4), row.getLong(5));
      long limit = execution.settings().limit(Setting.MAX_INPUTS);
      if (checksum.inputs() > limit) {
        throw FullScan.tooManyInputs(limit);
      }
      for (long i = 0; i < count; i++) {
        weights.add(weight);
        groupNumbers.add(groups.size() - 1);
      }
    }
  }

  @Override
  public int size() {
    return keys.length;
  }

  @Override
  public boolean isAtHand() {
    return false;
  }

  @Override
  public void fetch(int[] inputs) {
    fetchByGroup(Arrays.stream(inputs).filter(input -> spooled[input] == 0), true);
  }

  @Override
  public List<@Nullable Object> values(int input) {
    return ArgumentCodec.decode(spool.get(spooled[input] - 1));
  }

  @Override
  public Keys keysOf(int[] inputs) {
    fetchByGroup(Arrays.stream(inputs).filter(input -> !keyed.get(input)), false);
    return Keys.ofNumbers(keys).select(inputs);
  }

  @Override
  public Candidates candidates() {
    return candidates;
  }

  @Override
  public InputKey key() {
    return queries.key();
  }

  @Override
  public long charactersOfKeys(long count) {
    return Math.min(count, size()) * Keys.WIDEST_NUMBER;
  }

  @Override
  public Checksum checksum() {
    return checksum;
  }

  @Override
  public List<List<@Nullable Object>> groupValues() {
    return groups.stream().map(group -> group.values).toList();
  }

  @Override
  public void close() {
    spool.close();
  }

  private void fetchByGroup(IntStream inputs, boolean withValues) {
    Map<Integer, BitSet> placesByGroup = new TreeMap<>();
    inputs.forEach(
        input ->
            placesByGroup
                .computeIfAbsent(partition.of(input), unused -> new BitSet())
                .set(input - groups.get(partition.of(input)).start + 1));
    placesByGroup.forEach((number, places) -> fetch(groups.get(number), places, withValues));
  }

  /** Equality can miss rows, as for a float, or not exist at all; the group's count shows it. */
  private void fetch(Group group, BitSet places, boolean withValues) {
    Sql wanted = condition(places, (int) group.checksum.inputs());
    Sql fingerprint = Sql.of(Long.toString(group.fingerprint));
    if (group.equalityWorks) {
      Sql byIndex = queries.fetch(fingerprint, group.values, wanted, withValues);
      group.equalityWorks = execution.attempt(() -> read(byIndex, group, withValues)).orElse(false);
    }
    if (!group.equalityWorks
        && !SqlErrors.unchecked(
            () -> read(queries.fetch(fingerprint, null, wanted, withValues), group, withValues))) {
      throw new SourceChanged();
    }
  }

  private static Sql condition(BitSet places, int size) {
    BitSet others = (BitSet) places.clone();
    others.flip(1, size + 1);
    boolean listsOthers = others.cardinality() < places.cardinality();
    BitSet listed = listsOthers ? others : places;
    if (listed.isEmpty() || listed.cardinality() > MOST_PLACES_LISTED) {
      return Sql.of("1 = 1");
    }
    return Sql.fill(
        listsOthers ? "winnow_place NOT IN ({})" : "winnow_place IN ({})",
        listed.stream().mapToObj(Integer::toString).collect(Collectors.joining(",")));
  }

  /** Whether the group still is as it was counted. */
  private boolean read(Sql query, Group group, boolean withValues) throws SQLException {
    return execution.query(
        query,
        rows -> {
          boolean unchanged = false;
          while (rows.next()) {
            unchanged =
                rows.getLong(2) == group.checksum.inputs()
                    && rows.getLong(3) == group.checksum.first();
            if (!unchanged) {
              break;
            }
            keep(rows, group.start + rows.getInt(1) - 1, withValues);
          }
          return unchanged;
        });
  }

  private void keep(ResultSet row, int input, boolean withValues) throws SQLException {
    keys[input] = row.getLong(4);
    keyed.set(input);
    if (withValues && spooled[input] == 0) {
      List<@Nullable Object> values = new ArrayList<>();
      for (int i = 0; i < shape.values().size(); i++) {
        values.add(execution.dialect().read(row, 5 + i, shape.values().get(i).kind()));
      }
      spool.add(ArgumentCodec.encode(values));
      spooled[input] = ++spoolSize;
    }
  }
}
