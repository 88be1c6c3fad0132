package dev.winnow.internal.ranking;

import java.util.List;

/** The columns that a ranking is learned from, one value for each input. */
public final class Features {
  private final List<String> names;

  private Features(List<String> names) {
    this.names = List.copyOf(names);
  }

  public static Features none() {
    return new Features(List.of());
  }

  public List<String> names() {
    return names;
  }
}
