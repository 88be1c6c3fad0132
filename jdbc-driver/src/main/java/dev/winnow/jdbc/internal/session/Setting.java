package dev.winnow.jdbc.internal.session;

import static dev.winnow.internal.WinnowException.Kind.BAD_CONFIGURATION;

import dev.winnow.internal.Spelling;
import dev.winnow.internal.WinnowException;
import dev.winnow.internal.condition.UnhintedCalls;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The {@code winnow.*} settings. */
public enum Setting {
  CONFIG("config", null, "The YAML file that declares the functions"),
  PRECISION(
      "precision", null, "The precision for hints that give none, and for statements with no hint"),
  RECALL("recall", null, "The recall for hints that give none, and for statements with no hint"),
  RHO("rho", null, "The chance of meeting both targets, for hints that give none"),
  SEED("seed", null, "The seed for hints that give none"),
  COVERS("covers", null, "What the promise covers, block or statement, for hints that do not say"),
  MAX_UNHINTED_CALLS(
      "maxUnhintedCalls",
      Long.toString(UnhintedCalls.USUAL_LIMIT),
      "The most calls that a statement with no hint may need"),
  MAX_CALLS("maxCalls", null, "The calls after which any statement fails"),
  MAX_COST("maxCost", null, "The cost after which any statement fails"),
  MAX_INPUTS("maxInputs", "2000000", "The most distinct inputs that one filter may have"),
  SCRATCH_SCHEMA("scratchSchema", null, "A schema for answers that are too large for a statement"),
  DIALECT("dialect", null, "The kind of database, for one that gives another's name"),
  WRAP(
      "wrap",
      null,
      "If true, the driver takes the database's own URL, for tools that go by its prefix");

  static final String PREFIX = "winnow.";

  private final String shortName;
  private final @Nullable String fallback;
  private final String description;

  Setting(String shortName, @Nullable String fallback, String description) {
    this.shortName = shortName;
    this.fallback = fallback;
    this.description = description;
  }

  static Setting named(String name) {
    return Arrays.stream(values())
        .filter(setting -> setting.key().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new WinnowException(
                    BAD_CONFIGURATION,
                    "There is no setting \"%s\". %s"
                        .formatted(
                            name,
                            Spelling.suggest(
                                name, Arrays.stream(values()).map(Setting::key).toList()))));
  }

  public String key() {
    return PREFIX + shortName;
  }

  String shortName() {
    return shortName;
  }

  @Nullable String fallback() {
    return fallback;
  }

  String description() {
    return description;
  }
}
