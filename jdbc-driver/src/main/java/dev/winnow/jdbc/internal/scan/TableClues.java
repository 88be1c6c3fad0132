package dev.winnow.jdbc.internal.scan;

import static dev.winnow.internal.WinnowException.Kind.BAD_HINT;

import dev.winnow.internal.WinnowException;
import dev.winnow.internal.features.Features;
import dev.winnow.internal.features.VectorColumn;
import dev.winnow.internal.features.VectorFeature;
import dev.winnow.internal.pairs.JoinSide;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers what a ranking learns from some columns, for each input or for each row of a join's
 * table.
 */
final class TableClues implements AutoCloseable {
  private final List<ClueColumn> columns;
  private final Features.Builder builder;
  private final Map<Integer, VectorColumn> vectorColumns = new TreeMap<>();
  private final List<VectorFeature> vectors = new ArrayList<>();
  private final @Nullable TextSpool texts;
  private final int mostCompared;
  private @Nullable JoinSide compared;
  private @Nullable Features features;
  private int size;
  private boolean areVectorsSettled;

  /**
   * Starts with no row. Columns of vectors must come last.
   *
   * @param mostCompared with more rows than these, it keeps nothing to compare them by
   */
  TableClues(List<ClueColumn> columns, boolean mayEmbed, int mostCompared) {
    this.columns = columns;
    this.mostCompared = mostCompared;
    List<ClueColumn> plain =
        columns.stream().takeWhile(column -> column.role() != ClueColumn.Role.VECTOR).toList();
    List<String> names = plain.stream().map(ClueColumn::name).toList();
    IntStream.range(plain.size(), columns.size())
        .forEach(column -> vectorColumns.put(column, new VectorColumn(columns.get(column).name())));
    builder = Features.builder(names);
    texts = mayEmbed && vectorColumns.isEmpty() && !plain.isEmpty() ? new TextSpool(plain) : null;
    compared = mostCompared > 0 ? new JoinSide(names) : null;
  }

  void add(List<@Nullable Object> cells) {
    builder.add(cells.toArray());
    vectorColumns.forEach(
        (column, own) -> {
          try {
            own.set(size, VectorCells.read(cells.get(column)));
          } catch (IllegalArgumentException e) {
            throw new WinnowException(
                BAD_HINT,
                "embedding="
                    + columns.get(column).name()
                    + " must hold vectors of one size, but "
                    + e.getMessage()
                    + ".");
          }
        });
    if (texts != null) {
      texts.add(cells);
    }
    compared = size++ < mostCompared ? compared : null;
    if (compared != null) {
      compared.add(cells);
    }
  }

  int size() {
    return size;
  }

  /** No row may be added after this. */
  Features features() {
    if (features == null) {
      vectorColumns.values().forEach(column -> column.build(size).ifPresent(vectors::add));
      features = builder.build();
    }
    return features.with(vectors);
  }

  Optional<VectorFeature> vectors() {
    features();
    return vectors.stream().findFirst();
  }

  /** Takes the texts' vectors, or hears that there will be none. */
  void settleVectors(@Nullable VectorFeature ofTexts) {
    vectors.addAll(Stream.ofNullable(ofTexts).toList());
    areVectorsSettled = true;
  }

  /** Those that may still be embedded. */
  Optional<Texts> texts() {
    return texts == null || areVectorsSettled
        ? Optional.empty()
        : texts.texts(
            name ->
                features().list().stream()
                    .anyMatch(feature -> feature.isWide() && feature.name().equals(name)));
  }

  Optional<JoinSide> compared() {
    return Optional.ofNullable(compared);
  }

  @Override
  public void close() {
    if (texts != null) {
      texts.close();
    }
  }
}
