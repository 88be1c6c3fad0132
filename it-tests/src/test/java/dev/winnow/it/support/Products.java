package dev.winnow.it.support;

import dev.winnow.ExpensiveFunction;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Generated product names, as two shops would write them. Those of one number are the same product.
 */
public final class Products {
  private static final List<String> SYLLABLES =
      List.of("ka lo mi ter zon pra vex dul nor bi sta quo fen ry tak wel".split(" "));
  private static final List<String> KINDS =
      List.of(
          "kettle,desk lamp,camera,toaster,monitor,router,headphones,blender,printer,air filter,speaker,hair dryer"
              .split(","));
  private static final List<String> COLOURS =
      List.of("black white silver red blue green".split(" "));

  private Products() {}

  /** Makes {@code a} and {@code b}, each with {@code id}, {@code name} and {@code city}. */
  public static void create(TestDatabase database, int count) throws SQLException {
    for (String table : List.of("a", "b")) {
      database.with("CREATE TABLE " + table + " (id INTEGER, name VARCHAR(100), city INTEGER)");
      for (int from = 1; from <= count; from += 1000) {
        database.with(
            IntStream.rangeClosed(from, Math.min(count, from + 999))
                .mapToObj(id -> "(%d, '%s', %d)".formatted(id, name(id, table.equals("a")), id % 3))
                .collect(Collectors.joining(", ", "INSERT INTO " + table + " VALUES ", "")));
      }
    }
  }

  /** Says whether a name of {@code a} and one of {@code b} are of one product. */
  public static ExpensiveFunction sameProduct(int count) {
    Map<String, String> partners = new HashMap<>();
    IntStream.rangeClosed(1, count).forEach(id -> partners.put(name(id, true), name(id, false)));
    return arguments ->
        arguments.get(1) == null ? null : arguments.get(1).equals(partners.get(arguments.get(0)));
  }

  /** The second shop moves words about, and sometimes drops the end of the model's code. */
  private static String name(int id, boolean isFirstShop) {
    SplittableRandom random = new SplittableRandom(id);
    SplittableRandom ofBrand = new SplittableRandom(-random.nextInt(300));
    String brand = pick(SYLLABLES, ofBrand) + pick(SYLLABLES, ofBrand) + pick(SYLLABLES, ofBrand);
    String kind = pick(KINDS, random);
    String colour = pick(COLOURS, random);
    String series = Integer.toString(random.nextInt(36, 36 * 36), 36);
    String number = Integer.toString(random.nextInt(1000, 100_000));
    return isFirstShop
        ? "%s %s %s-%s, %s".formatted(brand, kind, series.toUpperCase(Locale.ROOT), number, colour)
        : "%s %s%s %s by %s"
            .formatted(
                colour,
                series,
                random.nextInt(5) == 0 ? number.substring(0, 3) : number,
                kind,
                brand.toUpperCase(Locale.ROOT));
  }

  private static String pick(List<String> words, SplittableRandom random) {
    return words.get(random.nextInt(words.size()));
  }
}
