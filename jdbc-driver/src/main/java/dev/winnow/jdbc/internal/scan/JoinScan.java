package dev.winnow.jdbc.internal.scan;

import static dev.winnow.internal.WinnowException.Kind.LIMIT_REACHED;

import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.plan.MovedSteps;
import dev.winnow.internal.RandomStreams;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.features.VectorFeature;
import dev.winnow.internal.pairs.Comparison;
import dev.winnow.internal.pairs.Neighbours;
import dev.winnow.internal.pairs.Pairs;
import dev.winnow.jdbc.internal.forward.SqlErrors;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Setting;
import java.sql.SQLException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads each table of a join by itself, and finds the pairs of rows that are most alike, never
 * listing all.
 */
public final class JoinScan implements AutoCloseable {
  private static final long BYTES_FOR_A_ROW = 4000;

  /** Each row's first neighbours are always allowed, whatever the limit on inputs. */
  private static final long PAIRS_FOR_A_ROW = 16;

  private final Execution execution;
  private final ScanPlan plan;
  private final List<ScanPlan> sides;
  private final FullScan left;
  private final FullScan right;
  private final boolean isProduct;
  private long rows;
  private long sumOfPairs;
  private @Nullable Comparison comparison;
  private @Nullable Neighbours neighbours;

  private JoinScan(
      Execution execution,
      ScanPlan plan,
      List<ScanPlan> sides,
      FullScan left,
      FullScan right,
      boolean isProduct) {
    this.execution = execution;
    this.plan = plan;
    this.sides = sides;
    this.left = left;
    this.right = right;
    this.isProduct = isProduct;
    rows = isProduct ? left.candidates().rows() * right.candidates().rows() : 0;
  }

  /**
   * Empty if the pairs cannot be had from their rows, or the database allows so few that all may be
   * listed.
   */
  public static Optional<JoinScan> of(Execution execution, ScanPlan plan) throws SQLException {
    JoinTables tables = plan.shape().rankedBy().join();
    if (tables == null
        || plan.shape().keyColumn() != null
        || plan.shape().rankedBy().keyedSides().contains(JoinSide.NEITHER)) {
      return Optional.empty();
    }
    boolean isProduct =
        plan.used().outerText().isEmpty()
            && tables.rowsOf(JoinSide.LEFT).isPresent()
            && execution
                .attempt(
                    () -> {
                      for (ScanPlan side : sidesOf(plan, tables, true)) {
                        execution.validate(side.query());
                      }
                      return true;
                    })
                .isPresent();
    if (!isProduct
        && count(execution, plan.used()) <= execution.settings().limit(Setting.MAX_INPUTS)) {
      return Optional.empty();
    }
    List<ScanPlan> sides = sidesOf(plan, tables, isProduct);
    int mostRows =
        (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / BYTES_FOR_A_ROW);
    FullScan left = FullScan.run(execution, sides.get(0), mostRows);
    try {
      return Optional.of(
          new JoinScan(
              execution,
              plan,
              sides,
              left,
              FullScan.run(execution, sides.get(1), Math.max(1, mostRows - left.size())),
              isProduct));
    } catch (SQLException | RuntimeException e) {
      left.close();
      throw e;
    }
  }

  /** Whether the rows have texts or vectors to be compared by. */
  public boolean hasNeighbours() {
    return left.size() > 0 && right.size() > 0 && comparison().hasNeighbours();
  }

  public Map<JoinSide, Texts> texts() {
    Map<JoinSide, Texts> texts = new EnumMap<>(JoinSide.class);
    tables().forEach((side, table) -> table.texts().ifPresent(own -> texts.put(side, own)));
    return texts;
  }

  /** The next list takes these into account, and no text is offered for embedding again. */
  public void settleVectors(Map<JoinSide, VectorFeature> vectors) {
    tables().forEach((side, table) -> table.settleVectors(vectors.get(side)));
    if (!vectors.isEmpty()) {
      comparison = null;
      neighbours = null;
    }
  }

  public Neighbours neighbours() {
    if (neighbours == null) {
      neighbours = new Neighbours(comparison());
    }
    return neighbours;
  }

  public NearestPairs list() {
    long limit = execution.settings().limit(Setting.MAX_INPUTS);
    if (neighbours().mostPairs()
        > Math.max(limit, PAIRS_FOR_A_ROW * (left.size() + right.size()))) {
      throw new WinnowException(
          LIMIT_REACHED,
          String.format(
              Locale.ROOT,
              "The join's matches do not die out among each row's nearest neighbours, and looking"
                  + " further takes more than %s (%,d) pairs. Narrow the join with a cheap"
                  + " condition, or raise that setting. The answers so far are remembered.",
              Setting.MAX_INPUTS.key(),
              limit));
    }
    Neighbours.Listed listed =
        isProduct
            ? neighbours().search(execution.meter()::throwIfStopped)
            : neighbours().among(this::visitAll);
    Pairs pairs = listed.pairs();
    long[] weights =
        !isProduct
            ? listed.visits()
            : IntStream.range(0, pairs.size())
                .mapToLong(
                    pair ->
                        left.candidates().weight(pairs.left()[pair])
                            * right.candidates().weight(pairs.right()[pair]))
                .toArray();
    return new NearestPairs(
        this,
        pairs,
        weights,
        ScannedClues.ofPairs(tables(), Optional.of(comparison()), pairs),
        plan.shape());
  }

  /**
   * Those of the whole join. Unless every row is paired with every other, a list must have been
   * made.
   */
  public long rows() {
    return rows;
  }

  /** At most this many. */
  public long inputs() {
    return Math.min(rows, (long) left.size() * right.size());
  }

  public FullScan left() {
    return left;
  }

  public FullScan right() {
    return right;
  }

  public PairKeys keys() {
    return new PairKeys(execution.dialect(), left, right);
  }

  /** The same for the same rows and pairs, however many of them are listed. */
  Checksum checksum() {
    Digest digest =
        Digest.ofValues(
            List.of(left.checksum().toString(), right.checksum().toString(), sumOfPairs));
    return new Checksum(inputs(), rows, digest.high(), digest.low());
  }

  public SecondRun.Finding runAgain() throws SQLException {
    return Collections.max(
        List.of(
            SecondRun.of(execution, sides.get(0), left).compare(),
            SecondRun.of(execution, sides.get(1), right).compare()));
  }

  public List<Sql> queries() {
    return sides.stream().map(ScanPlan::query).toList();
  }

  @Override
  public void close() {
    left.close();
    right.close();
  }

  private Comparison comparison() {
    if (comparison == null) {
      comparison =
          ScannedClues.compare(left.clues().table(), right.clues().table())
              .orElseThrow(
                  () ->
                      new WinnowException(
                          LIMIT_REACHED,
                          String.format(
                              Locale.ROOT,
                              "Comparing %,d rows with %,d takes more memory than Java has. Narrow"
                                  + " the join, or give Java about 400 MB for each 100,000 rows.",
                              left.size(),
                              right.size())));
    }
    return comparison;
  }

  private Map<JoinSide, TableClues> tables() {
    return Map.of(JoinSide.LEFT, left.clues().table(), JoinSide.RIGHT, right.clues().table());
  }

  /** A row that has come since its table was read is passed over, as it would be after any scan. */
  private void visitAll(Neighbours.PairVisitor visitor) {
    Map<Object, Integer> ofLeft = left.inputsByKey();
    Map<Object, Integer> ofRight = right.inputsByKey();
    rows = 0;
    sumOfPairs = 0;
    SqlErrors.unchecked(
        () -> {
          execution.stream(
              plan.used()
                  .query(
                      Columns.numbered(List.of(left.key().sql(), right.key().sql())),
                      select -> select),
              row -> {
                Integer one = ofLeft.get(left.key().read(row, 1));
                Integer other = ofRight.get(right.key().read(row, 2));
                if (one != null && other != null) {
                  rows++;
                  sumOfPairs += RandomStreams.mix((long) one * right.size() + other + 1);
                  visitor.visit(one, other);
                }
              });
          return true;
        });
  }

  private static List<ScanPlan> sidesOf(ScanPlan plan, JoinTables tables, boolean isProduct) {
    UsedRows all = plan.used();
    return Stream.of(JoinSide.LEFT, JoinSide.RIGHT)
        .map(
            side ->
                new ScanPlan(
                    isProduct
                        ? new UsedRows(
                            all.dialect(),
                            tables.rowsOf(side).orElseThrow(),
                            all.inPlace(),
                            MovedSteps.NONE,
                            false,
                            Sql.EMPTY,
                            null)
                        : all,
                    plan.source(),
                    plan.shape().of(side)))
        .toList();
  }

  private static long count(Execution execution, UsedRows pairs) throws SQLException {
    return execution.query(
        pairs.query(
            Map.of("winnow_one", Sql.of("1")),
            select -> Sql.fill("SELECT COUNT(*) FROM ({}) winnow_rows", select)),
        row -> row.next() ? row.getLong(1) : 0);
  }
}
