package dev.winnow.jdbc.internal.session;

import static dev.winnow.internal.WinnowException.Kind.BAD_CONFIGURATION;
import static dev.winnow.internal.WinnowException.Kind.FORBIDDEN;

import dev.winnow.calcite.internal.hint.Hint;
import dev.winnow.internal.WinnowException;
import dev.winnow.jdbc.internal.dialect.Dialects;
import java.sql.DriverPropertyInfo;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The checked settings of one connection. */
public final class Settings {
  private static final Pattern SCHEMA =
      Pattern.compile("([\\p{L}\\w$]+|\"[^\"]+\"|`[^`]+`)(\\.([\\p{L}\\w$]+|\"[^\"]+\"|`[^`]+`))?");

  private static final List<Setting> HINT_DEFAULTS =
      List.of(Setting.PRECISION, Setting.RECALL, Setting.RHO, Setting.SEED, Setting.COVERS);
  private static final List<Setting> CEILINGS =
      List.of(Setting.MAX_CALLS, Setting.MAX_COST, Setting.MAX_UNHINTED_CALLS, Setting.MAX_INPUTS);

  private final Map<Setting, String> values = new EnumMap<>(Setting.class);

  /** Takes the values by full name. Tools send a setting that was left blank as an empty text. */
  public Settings(Map<String, String> written) {
    written.forEach(
        (name, value) -> {
          Setting setting = Setting.named(name);
          if (!value.isBlank()) {
            values.put(setting, value.strip());
          }
        });
    try {
      Hint.of(hintDefaults(), Map.of());
    } catch (WinnowException e) {
      throw new WinnowException(
          BAD_CONFIGURATION, "The setting " + Setting.PREFIX + e.getMessage());
    }
    List.of(Setting.MAX_UNHINTED_CALLS, Setting.MAX_CALLS, Setting.MAX_INPUTS).forEach(this::limit);
    maxCost();
    if (dialect().filter(name -> !Dialects.names().contains(name)).isPresent()) {
      throw bad(Setting.DIALECT, "one of " + String.join(", ", Dialects.names()));
    }
    if (text(Setting.WRAP).filter(word -> !word.matches("(?i)true|false")).isPresent()) {
      throw bad(Setting.WRAP, "true or false");
    }
    if (text(Setting.SCRATCH_SCHEMA).filter(name -> !SCHEMA.matcher(name).matches()).isPresent()) {
      throw bad(Setting.SCRATCH_SCHEMA, "the name of a schema, as in scratch or catalog.scratch");
    }
  }

  /** The full names of what a guest of a shared process may set. */
  public static List<String> openToGuests() {
    return Stream.concat(HINT_DEFAULTS.stream(), CEILINGS.stream()).map(Setting::key).toList();
  }

  /** With a guest's defaults for hints, and those of its ceilings that are lower. */
  public Settings narrowed(Map<String, String> written) {
    written.keySet().forEach(Settings::checkOpenToGuests);
    Settings wishes = new Settings(written);
    Map<String, String> merged = new HashMap<>();
    values.forEach((setting, value) -> merged.put(setting.key(), value));
    wishes.values.forEach(
        (setting, value) -> {
          if (!wishes.isAbove(this, setting)) {
            merged.put(setting.key(), value);
          }
        });
    return new Settings(merged);
  }

  /** Throws unless {@link #narrowed} would follow this wish. */
  public void checkWish(String name, String value) {
    checkOpenToGuests(name);
    Setting setting = Setting.named(name);
    if (!value.isBlank() && new Settings(Map.of(name, value)).isAbove(this, setting)) {
      throw new WinnowException(
          FORBIDDEN,
          "%s can be lowered, but not raised above %s."
              .formatted(setting.key(), text(setting).orElseThrow()));
    }
  }

  private static void checkOpenToGuests(String name) {
    if (name.matches("(?i)winnow\\.(error|margin|accuracy|budget|trust)")) {
      throw new WinnowException(
          BAD_CONFIGURATION,
          "There is no setting %s. That is an option of a hint, as in /*+ APPROX(error=0.1) */."
              .formatted(name));
    }
    String key = Setting.named(name).key();
    if (!openToGuests().contains(key)) {
      throw new WinnowException(
          FORBIDDEN,
          "A client cannot set %s. It can set %s."
              .formatted(key, String.join(", ", openToGuests())));
    }
  }

  private boolean isAbove(Settings other, Setting setting) {
    return CEILINGS.contains(setting)
        && (setting == Setting.MAX_COST
            ? maxCost() > other.maxCost()
            : limit(setting) > other.limit(setting));
  }

  public Optional<String> text(Setting setting) {
    return Optional.ofNullable(values.getOrDefault(setting, setting.fallback()));
  }

  /** {@code Long.MAX_VALUE} if there is no limit. */
  public long limit(Setting setting) {
    Optional<String> text = text(setting);
    if (text.isPresent() && !text.get().matches("\\d{1,18}")) {
      throw bad(setting, "a whole number with no separators, such as 50000");
    }
    return text.map(Long::parseLong).orElse(Long.MAX_VALUE);
  }

  Optional<String> dialect() {
    return text(Setting.DIALECT).map(name -> name.toLowerCase(Locale.ROOT));
  }

  double maxCost() {
    Optional<String> text = text(Setting.MAX_COST);
    if (text.isPresent() && !text.get().matches("\\d+\\.?\\d*|\\.\\d+")) {
      throw bad(Setting.MAX_COST, "a number with a decimal point, such as 2.50");
    }
    return text.map(Double::parseDouble).orElse(Double.POSITIVE_INFINITY);
  }

  public Map<String, String> hintDefaults() {
    Map<String, String> defaults = new HashMap<>();
    for (Setting setting : HINT_DEFAULTS) {
      text(setting).ifPresent(value -> defaults.put(setting.shortName(), value));
    }
    return defaults;
  }

  public List<DriverPropertyInfo> describe() {
    List<DriverPropertyInfo> all = new ArrayList<>();
    for (Setting setting : Setting.values()) {
      DriverPropertyInfo info = new DriverPropertyInfo(setting.key(), text(setting).orElse(null));
      info.description = setting.description();
      all.add(info);
    }
    return all;
  }

  private WinnowException bad(Setting setting, String expected) {
    return new WinnowException(
        BAD_CONFIGURATION,
        "The setting %s must be %s, but is \"%s\"."
            .formatted(setting.key(), expected, values.get(setting)));
  }
}
