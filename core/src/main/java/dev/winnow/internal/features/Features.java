package dev.winnow.internal.features;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that a ranking is learned from, reduced to small codes. No value is kept. */
public final class Features {
  private static final double ANSWER_WIDTH = 3;

  private final List<Feature> features;

  Features(List<Feature> features) {
    this.features = List.copyOf(features);
  }

  public static Features none() {
    return new Features(List.of());
  }

  public static Builder builder(List<String> names) {
    return new Builder(names);
  }

  public Features with(List<? extends Feature> further) {
    return new Features(Stream.<Feature>concat(features.stream(), further.stream()).toList());
  }

  /** From the features of one table's rows, those of the pairs that the rows are part of. */
  public Features spreadOver(int[] rowOfPair, int rows) {
    return new Features(
        features.stream().map(feature -> SideFeature.of(feature, rows, rowOfPair)).toList());
  }

  /**
   * Another function's answers. The user has named it for what it says, so its prior is wider than
   * a column's.
   */
  public static Features ofAnswers(String name, int size, IntFunction<@Nullable Object> answers) {
    Builder column = builder(List.of(name));
    for (int input = 0; input < size; input++) {
      Object answer = answers.apply(input);
      column.add(answer instanceof Boolean ? answer.toString() : answer);
    }
    return new Features(
        column.build().features.stream()
            .map(
                feature ->
                    feature instanceof BinnedFeature binned
                        ? binned.widened(ANSWER_WIDTH)
                        : feature)
            .toList());
  }

  public List<Feature> list() {
    return features;
  }

  /** Takes one row for each input, in their order, and works out what each column is. */
  public static final class Builder {
    private final List<ColumnBuilder> columns;

    private Builder(List<String> names) {
      columns = names.stream().map(name -> new ColumnBuilder(name, names.size())).toList();
    }

    public Builder add(@Nullable Object... row) {
      for (int i = 0; i < columns.size(); i++) {
        columns.get(i).add(row[i]);
      }
      return this;
    }

    public Features build() {
      return new Features(columns.stream().flatMap(column -> column.build().stream()).toList());
    }
  }
}
