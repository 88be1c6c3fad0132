package dev.winnow.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The pages of the docs, whose examples the tests run. A page is named from the project's root. */
public final class Pages {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```(sql|sh)\n((?:(?!```).)*+)```\n\n```text\n(.*?)```");
  private static final Pattern TIME = Pattern.compile("\\b(\\d+\\.\\ds|\\d+m\\d\\ds)\\b");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");

  /**
   * A query or a command, and the output that its page shows. A line of three dots stands for any
   * lines.
   */
  public record Example(String page, String language, String code, String shown) {
    /** Times and the widths of columns may differ. */
    public void assertGives(String output) throws IOException {
      assertGives(output, text -> TIME.matcher(text).replaceAll("T"));
    }

    /**
     * For a run that no seed repeats, in which the clock also decides whether texts are embedded.
     */
    public void assertGivesButForItsNumbers(String output) throws IOException {
      assertGives(
          output,
          text ->
              TIME.matcher(text)
                  .replaceAll("T")
                  .replaceAll("(?m)^ +(Embedding|Note): .*\\R", "")
                  .replaceAll("-?\\d[\\d,.]*", "N"));
    }

    private void assertGives(String output, UnaryOperator<String> mask) throws IOException {
      Path kept =
          Files.createDirectories(Path.of("target/manual"))
              .resolve(
                  Path.of(page).getFileName()
                      + "-"
                      + Integer.toHexString(code.hashCode())
                      + ".txt");
      Files.writeString(kept, output);
      String pattern =
          lines(mask.apply(shown))
              .map(line -> line.equals("...") ? "(?sm:.*?^)" : Pattern.quote(line + "\n"))
              .collect(Collectors.joining());
      String actual =
          lines(mask.apply(output)).map(line -> line + "\n").collect(Collectors.joining());
      assertThat(actual.matches(pattern.replaceFirst("\\^\\)$", ")")))
          .as("%s shows what %s holds", page, kept)
          .isTrue();
    }

    private static Stream<String> lines(String text) {
      return text.lines().map(line -> line.strip().replaceAll(" +", " ").replaceAll("--+", "-"));
    }
  }

  private Pages() {}

  /** The blocks of code in one language, of which there must be some. */
  public static List<String> blocks(String page, String language) throws IOException {
    List<String> all =
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(text(page))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(all).isNotEmpty();
    return all;
  }

  /** The blocks that are followed by their output. */
  public static List<Example> examples(String page) throws IOException {
    return EXAMPLE
        .matcher(text(page))
        .results()
        .map(found -> new Example(page, found.group(1), found.group(2), found.group(3)))
        .toList();
  }

  /** Fails if a page under the folder links to a file or a heading that is not there. */
  public static void assertLinksHold(Path root) throws IOException {
    try (Stream<Path> top = Files.list(root);
        Stream<Path> docs = Files.list(root.resolve("docs"))) {
      for (Path page :
          Stream.concat(top, docs).filter(file -> file.toString().endsWith(".md")).toList()) {
        for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
          Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
          assertThat(target).as("linked from " + page).exists();
          if (link.group(2) != null) {
            assertThat(anchors(target)).as(link.group() + " in " + page).contains(link.group(2));
          }
        }
      }
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.replaceFirst("#+ ", "")
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\w -]", "")
                    .replace(' ', '-'))
        .toList();
  }

  private static String text(String page) throws IOException {
    return Files.readString(Path.of("..", page));
  }
}
