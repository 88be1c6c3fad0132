package dev.winnow.jdbc.internal.estimate;

import static java.util.Objects.requireNonNull;

import dev.winnow.internal.calls.ArgumentCodec;
import dev.winnow.internal.condition.Inputs;
import dev.winnow.internal.estimate.Listing;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.scan.ClueCollector;
import dev.winnow.jdbc.internal.scan.Rankable;
import dev.winnow.jdbc.internal.scan.ScanRow;
import dev.winnow.jdbc.internal.scan.ScannedClues;
import dev.winnow.jdbc.internal.scan.ValueSpool;
import dev.winnow.jdbc.internal.session.Execution;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The inputs of one {@link ListingQuery}, and after them those that earlier draws have had
 * answered, to learn from.
 */
final class DrawnInputs implements Inputs, Rankable, AutoCloseable {
  private final RowSql sql;
  private final ValueSpool cells = new ValueSpool();
  private final List<Object> keys = new ArrayList<>();
  private final List<Listing.Entry> entries = new ArrayList<>();
  private final long most;
  private ClueCollector collector;
  private @Nullable ScannedClues clues;
  private Listing.Builder builder;
  private @Nullable ScanRow current;
  private int rowsOfCurrent;
  private int listedInputs;
  private long rows;
  private long singles;

  private DrawnInputs(RowSql sql, long most, boolean mayEmbed) {
    this.sql = sql;
    this.most = most;
    collector = new ClueCollector(sql.shape(), mayEmbed);
    builder = new Listing.Builder(sql.amounts().size());
  }

  /**
   * Throws {@link TooMany} if the query gives more rows than the most.
   *
   * @param earlier the cells of the inputs that were answered, by their keys
   */
  static BackendDraw.Listed read(
      Execution execution,
      RowSql sql,
      ListingQuery query,
      Totals totals,
      Map<Object, byte[]> earlier,
      long most)
      throws SQLException {
    DrawnInputs inputs = new DrawnInputs(sql, most, execution.functions().mayEmbed());
    try {
      execution.stream(
          query.sql(),
          row ->
              inputs.visit(
                  new ScanRow(row, execution.dialect(), sql.shape(), sql.keyed(), sql.key()),
                  row,
                  query,
                  totals));
      inputs.finishInput();
      inputs.listedInputs = inputs.size();
      Map<Object, byte[]> missing = new LinkedHashMap<>(earlier);
      inputs.keys.forEach(missing::remove);
      missing.forEach((key, encoded) -> inputs.add(key, ArgumentCodec.decode(encoded)));
      return inputs.finish(totals);
    } catch (SQLException | RuntimeException e) {
      inputs.close();
      throw e;
    }
  }

  @Override
  public int size() {
    return keys.size();
  }

  @Override
  public List<@Nullable Object> values(int input) {
    return ArgumentCodec.decode(cells.get(input)).subList(0, sql.shape().values().size());
  }

  @Override
  public List<@Nullable Object> keyed(int input) {
    return ArgumentCodec.decode(cells.get(input));
  }

  @Override
  public ScannedClues clues() {
    return requireNonNull(clues);
  }

  /** With only the first of each input's values. */
  Inputs firstValues(int count) {
    return new Inputs() {
      @Override
      public int size() {
        return keys.size();
      }

      @Override
      public List<@Nullable Object> values(int input) {
        return DrawnInputs.this.values(input).subList(0, count);
      }
    };
  }

  Object key(int input) {
    return keys.get(input);
  }

  Keys keysOf(int[] inputs) {
    return Keys.of(sql.key().type(), Arrays.stream(inputs).mapToObj(keys::get).toList());
  }

  byte[] encoded(int input) {
    return cells.get(input);
  }

  /** Without those that only serve to learn from. */
  int listedInputs() {
    return listedInputs;
  }

  /** The rows that the query gave. */
  long rows() {
    return rows;
  }

  /** The inputs that had just one of them. */
  long singles() {
    return singles;
  }

  @Override
  public void close() {
    cells.close();
    collector.close();
    if (clues != null) {
      clues.close();
    }
  }

  private void visit(ScanRow scanned, ResultSet row, ListingQuery query, Totals totals)
      throws SQLException {
    if (current != null && current.key().equals(scanned.key())) {
      current.merge(scanned);
    } else {
      finishInput();
      current = scanned;
    }
    entries.addAll(query.entries(row, rowsOfCurrent++, totals.groupOfSpelling()));
    if (++rows > most) {
      throw new TooMany();
    }
  }

  private void finishInput() {
    if (current != null) {
      singles += rowsOfCurrent == 1 ? 1 : 0;
      add(current.key(), current.cells());
    }
    rowsOfCurrent = 0;
  }

  private void add(Object key, List<@Nullable Object> own) {
    keys.add(key);
    cells.add(ArgumentCodec.encode(own));
    collector.add(own);
    builder.addInput(entries);
    entries.clear();
  }

  /** The builders are let go, since they hold as much again. */
  private BackendDraw.Listed finish(Totals totals) {
    clues = collector.clues();
    BackendDraw.Listed listed = new BackendDraw.Listed(this, builder.build(totals.groups().size()));
    builder = new Listing.Builder(0);
    collector = new ClueCollector(sql.shape(), false);
    return listed;
  }

  /** A query gave more rows than may be held. */
  static final class TooMany extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
