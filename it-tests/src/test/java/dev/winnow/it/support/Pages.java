package dev.winnow.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The pages of the docs, whose examples the tests run. */
public final class Pages {
  private Pages() {}

  /**
   * The blocks of code in one language, of which there must be some. The page is named from the
   * project's root.
   */
  public static List<String> blocks(String page, String language) throws IOException {
    List<String> all =
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(Files.readString(Path.of("..", page)))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(all).isNotEmpty();
    return all;
  }
}
