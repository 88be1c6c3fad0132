package dev.winnow.it.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Made-up tables of shapes that the public ones lack. Each label is drawn with its row's chance.
 */
final class Generated {
  static final List<String> NAMES = List.of("rules", "shops");

  /** 100 matches have the best scores, and 50 more lie anywhere. */
  static final String STRAYS = "strays";

  /** The tutorial's file, in which a message matches if it asks for money back. */
  static final String TUTORIAL = "messages";

  private static final int ROWS = 50_000;

  private Generated() {}

  static Path write(String name) throws IOException {
    Path file = Files.createTempFile(name, ".csv");
    file.toFile().deleteOnExit();
    return Files.write(
        file,
        switch (name) {
          case STRAYS -> strays();
          case TUTORIAL -> messages();
          default -> customers(name);
        });
  }

  static boolean has(String name) {
    return NAMES.contains(name) || name.equals(STRAYS) || name.equals(TUTORIAL);
  }

  private static List<String> messages() throws IOException {
    return Files.readAllLines(Path.of("examples/messages.csv")).stream()
        .map(
            line ->
                line
                    + (line.startsWith("id,")
                        ? ",label"
                        : line.matches("(?i).*(refund|money back|charged twice).*") ? ",1" : ",0"))
        .toList();
  }

  private static List<String> strays() {
    return Stream.concat(
            Stream.of("id,proxy_score,label"),
            IntStream.rangeClosed(1, ROWS)
                .mapToObj(id -> id + "," + -id + "," + (id <= 100 || id % 1000 == 0 ? 1 : 0)))
        .toList();
  }

  private static List<String> customers(String name) {
    SplittableRandom random = new SplittableRandom(0);
    List<String> lines = new ArrayList<>(List.of("id,age,country,amount,channel,shop,label"));
    for (int id = 1; id <= ROWS; id++) {
      int age = random.nextInt(18, 81);
      int country = random.nextInt(8);
      long amount = Math.round(Math.exp(random.nextGaussian(4, 1)));
      int channel = random.nextInt(4);
      int shop = (int) (1000 * Math.pow(random.nextDouble(), 2));
      boolean follows =
          name.equals("rules")
              ? (country < 2 && amount > 80) || (age < 30 && channel == 0)
              : new SplittableRandom(shop).nextInt(4) == 0;
      int label = random.nextDouble() < (follows ? 0.95 : 0.01) ? 1 : 0;
      lines.add(
          "%d,%d,country%d,%d,channel%d,%d,%d"
              .formatted(id, age, country, amount, channel, shop, label));
    }
    return lines;
  }
}
