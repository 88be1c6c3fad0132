package dev.winnow.jdbc.internal.scan;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;

import dev.winnow.ReturnType;
import dev.winnow.calcite.internal.flow.BlockFacts;
import dev.winnow.calcite.internal.hint.ColumnName;
import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.calcite.internal.lex.Sql;
import dev.winnow.calcite.internal.plan.ApproximateFilter;
import dev.winnow.calcite.internal.plan.CandidateScan;
import dev.winnow.calcite.internal.plan.Placeholder;
import dev.winnow.calcite.internal.plan.SkeletonTranslator;
import dev.winnow.internal.WinnowException;
import dev.winnow.jdbc.internal.dialect.Dialect;
import dev.winnow.jdbc.internal.dialect.Expression;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a scan fetches for each input.
 *
 * @param values what the condition reads
 * @param groups the hint's group columns. They count as part of the input, so it has one group
 * @param per the columns of the hint's {@code per}, which count as part of it too
 * @param isSorted whether a search follows the ORDER BY of a LIMIT
 * @param readsMergedRows whether a row may stand for several, whose values are equal but not the
 *     same
 */
public record ScanShape(
    List<Expression> values,
    List<Expression> groups,
    List<Expression> per,
    RankedBy rankedBy,
    @Nullable Expression score,
    @Nullable Expression keyColumn,
    boolean isSorted,
    boolean readsMergedRows) {

  /**
   * Resolves the planned filter's columns, and has the backend type them.
   *
   * @param ranked whether anything will rank the inputs
   */
  public static ScanShape of(
      Dialect dialect,
      ApproximateFilter filter,
      BlockSql block,
      SourceColumns source,
      BlockFacts facts,
      boolean ranked,
      boolean isSorted,
      boolean readsMergedRows)
      throws SQLException {
    List<Placeholder> scanned =
        SkeletonTranslator.scannedColumns((CandidateScan) filter.getInput(), filter.condition());
    return of(
        dialect,
        filter.hint(),
        scanned,
        typedValues(dialect, scanned, SkeletonTranslator.comparedColumns(filter), block, source),
        source,
        ranked ? JoinTables.readBy(scanned, block, facts).orElse(null) : null,
        ranked,
        isSorted,
        readsMergedRows);
  }

  /**
   * For an estimate, whose inputs are all that its calls read. The compared columns must be
   * numbers.
   */
  public static ScanShape ofEstimate(
      Dialect dialect,
      Hint hint,
      List<Placeholder> scanned,
      List<Placeholder> compared,
      BlockSql block,
      SourceColumns source,
      BlockFacts facts,
      boolean readsMergedRows)
      throws SQLException {
    return of(
        dialect,
        hint,
        scanned,
        typedValues(dialect, scanned, compared, block, source),
        source,
        JoinTables.readBy(scanned, block, facts).orElse(null),
        true,
        false,
        readsMergedRows);
  }

  private static List<Expression> typedValues(
      Dialect dialect,
      List<Placeholder> scanned,
      List<Placeholder> compared,
      BlockSql block,
      SourceColumns source)
      throws SQLException {
    List<Expression> values =
        source.typesOf(scanned.stream().map(p -> sqlOf(p, block, dialect)).toList());
    if (compared.stream()
        .anyMatch(column -> !values.get(scanned.indexOf(column)).kind().isNumeric())) {
      throw SkeletonTranslator.notANumber();
    }
    return values;
  }

  private static ScanShape of(
      Dialect dialect,
      Hint hint,
      List<Placeholder> scanned,
      List<Expression> values,
      SourceColumns source,
      @Nullable JoinTables join,
      boolean ranked,
      boolean isSorted,
      boolean readsMergedRows)
      throws SQLException {
    Expression score =
        typed(source, "score", hint.score().stream().toList()).stream().findFirst().orElse(null);
    if (score != null && !score.kind().isNumeric()) {
      throw new WinnowException(
          BAD_HINT,
          "score="
              + hint.score().orElseThrow()
              + " must be a numeric column. For a category, use group=.");
    }
    List<Expression> groups = typed(source, "group", hint.group());
    List<Expression> per =
        hint.tolerance().isPresent() ? List.of() : typed(source, "per", hint.per());
    boolean isLearned = ranked && score == null && groups.isEmpty();
    return new ScanShape(
        values.stream().map(dialect::transport).toList(),
        groups,
        per,
        isLearned
            ? RankedBy.of(hint, scanned, source, join, hint.features().isEmpty(), per.size())
            : RankedBy.NOTHING,
        score == null ? null : dialect.feature(score),
        typed(source, "key", hint.key().stream().toList()).stream().findFirst().orElse(null),
        isSorted,
        readsMergedRows);
  }

  /** For a value that is predicted. */
  public static ScanShape ofLabels(
      Hint hint,
      List<Placeholder> scanned,
      List<Expression> arguments,
      BlockSql block,
      SourceColumns source,
      BlockFacts facts,
      boolean readsMergedRows)
      throws SQLException {
    return of(
        source.execution().dialect(),
        hint,
        scanned,
        arguments,
        source,
        JoinTables.readBy(scanned, block, facts).orElse(null),
        true,
        false,
        readsMergedRows);
  }

  /** For a value, whose inputs are its arguments and are not ranked. */
  public static ScanShape ofArguments(
      Dialect dialect,
      List<Expression> arguments,
      Hint hint,
      SourceColumns source,
      boolean readsMergedRows)
      throws SQLException {
    return new ScanShape(
        arguments.stream().map(dialect::transport).toList(),
        List.of(),
        List.of(),
        RankedBy.NOTHING,
        null,
        typed(source, "key", hint.key().stream().toList()).stream().findFirst().orElse(null),
        false,
        readsMergedRows);
  }

  /** What one of a join's tables has of an input. */
  ScanShape of(JoinSide side) {
    return new ScanShape(
        IntStream.range(0, values.size())
            .filter(i -> rankedBy.keyedSides().get(i) == side)
            .mapToObj(values::get)
            .toList(),
        List.of(),
        List.of(),
        rankedBy.of(side, values.size()),
        null,
        null,
        false,
        readsMergedRows);
  }

  public List<Expression> features() {
    return rankedBy.features();
  }

  /**
   * The values, the groups, those of {@code per} and the score's arguments: all that the key is
   * made of.
   */
  public List<Expression> keyed(Dialect dialect) {
    return Stream.concat(
            values.stream(),
            Stream.of(groups, per, rankedBy.scoreArguments())
                .flatMap(List::stream)
                .map(dialect::transport))
        .toList();
  }

  /** What values a fingerprint stands for: the same digits may be a number or a text. */
  public String valueTypes() {
    return values.stream().map(value -> value.kind() + value.arrayType()).toList().toString();
  }

  /** Whether the scan reads more than the key is made of. */
  boolean readsFurtherColumns() {
    return !features().isEmpty() || score != null || isSorted;
  }

  public InputKey key(Dialect dialect, int salt) {
    InputKey key = InputKey.of(dialect, keyed(dialect), keyColumn, salt);
    return readsMergedRows && key.origin() == InputKey.Origin.FINGERPRINT
        ? new InputKey(dialect.unpushable(key.sql()), key.scanned(), key.origin(), key.type())
        : key;
  }

  private static Sql sqlOf(Placeholder placeholder, BlockSql block, Dialect dialect) {
    Sql text = block.splice().sql(placeholder.span());
    return switch (placeholder.kind()) {
      case CONDITION -> Dialect.truthValue(text);
      case DOUBLE -> dialect.cast(text, ReturnType.DOUBLE);
      case VALUE, CONSTANT -> placeholder.span().size() == 1 ? text : Sql.fill("({})", text);
    };
  }

  private static List<Expression> typed(SourceColumns source, String option, List<ColumnName> names)
      throws SQLException {
    return names.isEmpty()
        ? List.of()
        : source.typesOf(names.stream().map(name -> source.resolve(option, name).sql()).toList());
  }
}
