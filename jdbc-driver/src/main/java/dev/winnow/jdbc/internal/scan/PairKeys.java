package dev.winnow.jdbc.internal.scan;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.jdbc.internal.dialect.AnswerMap;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.KeyType;
import dev.winnow.jdbc.internal.dialect.Keys;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Numbers a join's pairs by their two rows, and lets the backend find some of them without trying
 * all.
 */
public final class PairKeys {
  /** A row's number, and the quotes and separators round it and its key. */
  private static final int CHARACTERS_FOR_A_ROW = 14;

  private final Dialect dialect;
  private final FullScan left;
  private final FullScan right;

  PairKeys(Dialect dialect, FullScan left, FullScan right) {
    this.dialect = dialect;
    this.left = left;
    this.right = right;
  }

  long number(int ofLeft, int ofRight) {
    return (long) ofLeft * right.size() + ofRight;
  }

  InputKey ofAll() {
    Sql sql =
        Sql.late(
            () ->
                numberSql(
                    IntStream.range(0, left.size()).toArray(),
                    IntStream.range(0, right.size()).toArray()));
    return new InputKey(sql, sql, InputKey.Origin.FINGERPRINT, KeyType.INTEGER);
  }

  /** Of the test for so many pairs. */
  long mostCharacters(long pairs) {
    return 2
            * (left.keys().characters()
                + right.keys().characters()
                + (long) CHARACTERS_FOR_A_ROW * (left.size() + right.size()))
        + pairs * (Long.toString(number(left.size(), 0)).length() + 1);
  }

  /**
   * Holds for just these pairs. Rows that they link, directly or through others, get one number.
   * The backend can join on that, and need test the pair itself only where not all of such rows
   * match.
   */
  public Sql test(Keys pairs) {
    if (pairs.size() == 0) {
      return Sql.of("1 = 0");
    }
    int[] ofLeft =
        IntStream.range(0, pairs.size())
            .map(i -> (int) ((Long) pairs.get(i) / right.size()))
            .toArray();
    int[] ofRight =
        IntStream.range(0, pairs.size())
            .map(i -> (int) ((Long) pairs.get(i) % right.size()))
            .toArray();
    int[] parents = IntStream.range(0, left.size() + right.size()).toArray();
    for (int i = 0; i < ofLeft.length; i++) {
      parents[root(parents, left.size() + ofRight[i])] = root(parents, ofLeft[i]);
    }
    int[] leftRows = Arrays.stream(ofLeft).distinct().toArray();
    int[] rightRows = Arrays.stream(ofRight).distinct().toArray();
    long[] linkedOnLeft = new long[parents.length];
    Arrays.stream(leftRows).forEach(row -> linkedOnLeft[root(parents, row)]++);
    long linked =
        Arrays.stream(rightRows)
            .mapToLong(row -> linkedOnLeft[root(parents, left.size() + row)])
            .sum();
    Sql equal =
        Sql.fill(
            "{} = {}",
            lookup(left, leftRows, row -> root(parents, row)),
            lookup(right, rightRows, row -> root(parents, left.size() + row)));
    return linked == pairs.size()
        ? equal
        : Sql.fill("({} AND {})", equal, dialect.membership(numberSql(leftRows, rightRows), pairs));
  }

  private Sql numberSql(int[] leftRows, int[] rightRows) {
    return Sql.fill(
        "({} + {})",
        lookup(left, leftRows, row -> number(row, 0)),
        lookup(right, rightRows, row -> row));
  }

  private Sql lookup(FullScan table, int[] rows, IntToLongFunction value) {
    return Sql.fill(
        "({})",
        dialect
            .answers()
            .lookup(
                table.key().sql(),
                new AnswerMap(
                    table.keysOf(rows),
                    Arrays.stream(rows).<Object>mapToObj(value::applyAsLong).toList(),
                    ReturnType.INTEGER),
                true));
  }

  private static int root(int[] parents, int row) {
    int root = row;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }
}
