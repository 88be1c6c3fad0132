package dev.winnow.jdbc.internal.scan;

import dev.winnow.internal.calls.ArgumentCodec;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Expression;
import dev.winnow.jdbc.internal.dialect.KeyType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of a {@link ScanQuery}; where the backend does not group, the rows of one input merged.
 */
public final class ScanRow {
  final Object key;
  final List<@Nullable Object> keyed = new ArrayList<>();
  final @Nullable Object[] features;
  long weight;
  double score = Double.NaN;
  long firstPlace;
  long lastPlace;

  public ScanRow(
      ResultSet row,
      Dialect dialect,
      ScanShape shape,
      List<Expression> keyedColumns,
      InputKey inputKey)
      throws SQLException {
    key = readKey(row, inputKey);
    weight = row.getLong(2);
    int column = 3;
    for (Expression value : keyedColumns) {
      keyed.add(dialect.read(row, column++, value.kind()));
    }
    int fromValues = shape.rankedBy().valueColumns();
    features =
        Arrays.copyOf(keyed.subList(0, fromValues).toArray(), fromValues + shape.features().size());
    for (int i = fromValues; i < features.length; i++) {
      features[i] = dialect.read(row, column++, shape.features().get(i - fromValues).kind());
    }
    if (shape.score() != null
        && dialect.read(row, column++, shape.score().kind()) instanceof Number number) {
      score = number.doubleValue();
    }
    if (shape.isSorted()) {
      firstPlace = row.getLong(column);
      lastPlace =
          dialect.has(Dialect.Trait.GROUPS_IN_BACKEND) ? row.getLong(column + 1) : firstPlace;
    }
  }

  public Object key() {
    return key;
  }

  /** The keyed values, the features, and last the score. */
  public List<@Nullable Object> cells() {
    List<@Nullable Object> cells = new ArrayList<>(keyed);
    cells.addAll(Arrays.asList(features));
    cells.add(score);
    return cells;
  }

  /** Takes in another row of the same input, with a result that does not depend on their order. */
  public void merge(ScanRow other) {
    if (!Arrays.equals(ArgumentCodec.encode(keyed), ArgumentCodec.encode(other.keyed))) {
      throw new KeyCollision();
    }
    weight += other.weight;
    for (int i = 0; i < features.length; i++) {
      Object candidate = other.features[i];
      if (features[i] == null
          || (candidate != null
              && candidate.toString().compareTo(String.valueOf(features[i])) < 0)) {
        features[i] = candidate;
      }
    }
    score = Double.isNaN(score) || other.score > score ? other.score : score;
    firstPlace = Math.min(firstPlace, other.firstPlace);
    lastPlace = Math.max(lastPlace, other.lastPlace);
  }

  private static Object readKey(ResultSet row, InputKey key) throws SQLException {
    Object read = key.read(row, 1);
    Object found = read == null ? key.ofNull() : read;
    boolean isFraction = key.type() == KeyType.DIGITS && String.valueOf(read).contains(".");
    if (found == null || isFraction || (read != null && read.equals(key.ofNull()))) {
      throw new KeyCollision();
    }
    return found;
  }

  /** Two different inputs have one key. */
  public static final class KeyCollision extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
