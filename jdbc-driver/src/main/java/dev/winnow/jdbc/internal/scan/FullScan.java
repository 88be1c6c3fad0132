package dev.winnow.jdbc.internal.scan;

import static dev.winnow.internal.WinnowException.Kind.LIMIT_REACHED;
import static dev.winnow.internal.WinnowException.Kind.UNSUPPORTED;

import dev.winnow.internal.RandomStreams;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.calls.ArgumentCodec;
import dev.winnow.internal.calls.Digest;
import dev.winnow.internal.condition.SortedSearch;
import dev.winnow.internal.decide.Candidates;
import dev.winnow.internal.decide.Groups;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Expression;
import dev.winnow.jdbc.internal.dialect.Keys;
import dev.winnow.jdbc.internal.session.Execution;
import dev.winnow.jdbc.internal.session.Setting;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Every input of a block, read in one streamed query. */
public final class FullScan implements ScannedInputs, Rankable, SortedSearch.Positions {
  private static final int MOST_SALTS = 3;

  private final InputKey key;

  private final ValueSpool values;
  private final List<List<@Nullable Object>> groupValues;
  private final Groups perGroups;
  private final Keys keys;
  private final Candidates candidates;
  private final long[] firstPlaces;
  private final long[] lastPlaces;
  private final ScannedClues clues;
  private final int valueCount;
  private final Checksum checksum;

  private FullScan(Collector collector) {
    key = collector.key;
    values = collector.values;
    groupValues = collector.clues.groupValues();
    perGroups = collector.clues.perGroups();
    checksum = collector.checksum;
    keys =
        key.isNumber()
            ? Keys.ofNumbers(collector.numbers.build().toArray())
            : Keys.ofTexts(key.type(), collector.texts);
    clues = collector.clues.clues();
    valueCount = collector.shape.values().size();
    candidates = new Candidates(collector.weights.build().toArray(), clues.clues());
    firstPlaces = collector.firsts.build().toArray();
    lastPlaces = collector.lasts.build().toArray();
  }

  private static FullScan run(Execution execution, ScanPlan plan, InputKey key, int mostCompared)
      throws SQLException {
    Collector collector = new Collector(execution, plan.shape(), key, mostCompared);
    try {
      execution.stream(
          ScanQuery.of(execution.dialect(), plan.used(), plan.shape(), key), collector::visit);
      collector.finishInput();
      FullScan scan = new FullScan(collector);
      if (key.origin() == InputKey.Origin.COLUMN
          || execution.dialect().has(Dialect.Trait.UNKNOWN_LIMITS)) {
        Recount.check(execution, plan.used(), key, scan.candidates);
      }
      return scan;
    } catch (SQLException | RuntimeException e) {
      collector.values.close();
      collector.clues.close();
      throw e;
    }
  }

  public static FullScan run(Execution execution, ScanPlan plan) throws SQLException {
    return run(execution, plan, 0);
  }

  /** Keeps what to compare the inputs by, if they are no more than these. */
  static FullScan run(Execution execution, ScanPlan plan, int mostCompared) throws SQLException {
    for (int salt = 0; salt < MOST_SALTS; salt++) {
      InputKey key = plan.shape().key(execution.dialect(), salt);
      try {
        return run(execution, plan, key, mostCompared);
      } catch (ScanRow.KeyCollision e) {
        if (key.origin() == InputKey.Origin.COLUMN) {
          throw InputKey.notUnique();
        }
      }
    }
    throw new WinnowException(
        UNSUPPORTED,
        "The database prints different values of an argument alike, so Winnow cannot tell them"
            + " apart. Cast the argument to text.");
  }

  /** The inputs that have one of these keys. */
  public int[] inputsOf(Keys some) {
    Set<Object> wanted =
        IntStream.range(0, some.size()).mapToObj(some::get).collect(Collectors.toSet());
    return IntStream.range(0, size()).filter(input -> wanted.contains(keys.get(input))).toArray();
  }

  /** Each input's number, by its key. */
  public Map<Object, Integer> inputsByKey() {
    Map<Object, Integer> inputs = new HashMap<>();
    IntStream.range(0, size()).forEach(input -> inputs.put(keys.get(input), input));
    return inputs;
  }

  /** Empty of inputs unless the hint has {@code per}. */
  public Groups perGroups() {
    return perGroups;
  }

  public Keys keys() {
    return keys;
  }

  public static WinnowException tooManyInputs(long limit) {
    return new WinnowException(
        LIMIT_REACHED,
        String.format(
            Locale.ROOT,
            "A function has more than %,d distinct inputs. Narrow it with a cheap condition, or"
                + " raise %s and give Java about 400 MB for each million.",
            limit,
            Setting.MAX_INPUTS.key()));
  }

  @Override
  public int size() {
    return keys.size();
  }

  @Override
  public List<@Nullable Object> values(int input) {
    return keyed(input).subList(0, valueCount);
  }

  @Override
  public List<@Nullable Object> keyed(int input) {
    return ArgumentCodec.decode(values.get(input));
  }

  @Override
  public ScannedClues clues() {
    return clues;
  }

  @Override
  public Candidates candidates() {
    return candidates;
  }

  @Override
  public InputKey key() {
    return key;
  }

  @Override
  public Keys keysOf(int[] inputs) {
    return keys.select(inputs);
  }

  @Override
  public long charactersOfKeys(long count) {
    return count < size() && key.isNumber()
        ? Math.min(keys.characters(), count * Keys.WIDEST_NUMBER)
        : keys.characters();
  }

  @Override
  public Checksum checksum() {
    return checksum;
  }

  @Override
  public List<List<@Nullable Object>> groupValues() {
    return groupValues;
  }

  @Override
  public long first(int input) {
    return firstPlaces[input];
  }

  @Override
  public long last(int input) {
    return lastPlaces[input];
  }

  @Override
  public void close() {
    values.close();
    clues.close();
  }

  /** Gathers the rows into columns. */
  private static final class Collector {
    private final InputKey key;
    private final ValueSpool values = new ValueSpool();

    private final Dialect dialect;
    private final ScanShape shape;
    private final List<Expression> keyedColumns;
    private final long mostInputs;
    private final LongStream.Builder numbers = LongStream.builder();
    private final List<String> texts = new ArrayList<>();
    private final LongStream.Builder weights = LongStream.builder();
    private final LongStream.Builder firsts = LongStream.builder();
    private final LongStream.Builder lasts = LongStream.builder();
    private final ClueCollector clues;
    private Checksum checksum = Checksum.EMPTY;
    private @Nullable ScanRow current;

    Collector(Execution execution, ScanShape shape, InputKey key, int mostCompared) {
      this.key = key;
      this.dialect = execution.dialect();
      this.shape = shape;
      keyedColumns = shape.keyed(dialect);
      mostInputs = execution.settings().limit(Setting.MAX_INPUTS);
      clues = new ClueCollector(shape, execution.functions().mayEmbed(), mostCompared);
    }

    void visit(ResultSet rows) throws SQLException {
      ScanRow row = new ScanRow(rows, dialect, shape, keyedColumns, key);
      if (current != null && current.key.equals(row.key)) {
        current.merge(row);
      } else {
        finishInput();
        current = row;
      }
    }

    void finishInput() {
      ScanRow input = current;
      if (input == null) {
        return;
      }
      if (checksum.inputs() >= mostInputs) {
        throw tooManyInputs(mostInputs);
      }
      byte[] encoded = ArgumentCodec.encode(input.keyed);
      values.add(encoded);
      if (input.key instanceof Long number) {
        numbers.add(number);
      } else {
        texts.add((String) input.key);
      }
      weights.add(input.weight);
      checksum = checksum.plusInput(hash(input), input.weight);
      clues.add(input.cells());
      if (shape.isSorted()) {
        firsts.add(input.firstPlace);
        lasts.add(input.lastPlace);
      }
    }

    /** A key of the user's says nothing of the values, and small integers would sum alike. */
    private long hash(ScanRow input) {
      if (key.origin() == InputKey.Origin.FINGERPRINT && input.key instanceof Long fingerprint) {
        return fingerprint;
      }
      if (key.origin() == InputKey.Origin.VALUE && input.key instanceof Long value) {
        return RandomStreams.mix(value);
      }
      return Digest.ofValues(Arrays.asList(input.key, input.keyed)).high();
    }
  }
}
