package dev.winnow.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds what a misspelt name was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** The number of letters to change, ignoring case. */
  public static int distance(String one, String other) {
    return LevenshteinDistance.getDefaultInstance()
        .apply(one.toLowerCase(Locale.ROOT), other.toLowerCase(Locale.ROOT));
  }

  /** A sentence that suggests the nearest name, or lists them all if none is near. */
  public static String suggest(String written, Collection<String> names) {
    TreeSet<String> sorted = new TreeSet<>(names);
    Optional<String> nearest =
        sorted.stream()
            .min(Comparator.comparingInt(name -> distance(written, name)))
            .filter(name -> distance(written, name) <= Math.max(2, name.length() / 3));
    return nearest
        .map(name -> "Did you mean \"" + name + "\"?")
        .orElseGet(() -> "Use one of: " + String.join(", ", sorted) + ".");
  }
}
