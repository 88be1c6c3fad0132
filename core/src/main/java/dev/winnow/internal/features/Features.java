package dev.winnow.internal.features;

import java.util.stream.Stream;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The columns that a ranking is learned from, reduced to small codes. No value is kept. */
public final class Features {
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
 return new Features(Stream.<Feature>concat(features.stream(), further.stream()).toList()); }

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
