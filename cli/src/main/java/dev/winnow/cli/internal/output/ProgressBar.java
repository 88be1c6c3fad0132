package dev.winnow.cli.internal.output;

import dev.winnow.GroupEstimate;
import dev.winnow.Progress;
import dev.winnow.ProgressListener;
import java.io.PrintWriter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One line on a terminal, under any intervals as they narrow. It is redrawn in place and wiped at
 * the end.
 */
public final class ProgressBar implements ProgressListener, AutoCloseable {
  private static final int WIDTH = 20;
  private static final String WIPE = "\r\033[K";
  private static final String WIPE_ABOVE = "\033[A\033[K";
  private static final int MOST_INTERVALS = 8;
  private static final int LONGEST_NAME = 30;

  private final PrintWriter terminal;
  private @Nullable Progress first;
  private int linesAbove;

  public ProgressBar(PrintWriter terminal) {
    this.terminal = terminal;
  }

  @Override
  public void onProgress(Progress progress) {
    boolean isEmbedding = progress.textsToEmbed() > 0;
    // Each phase has a pace of its own.
    first = first == null || (first.textsToEmbed() != progress.textsToEmbed()) ? progress : first;
    long done = isEmbedding ? progress.embeddedTexts() : progress.calls();
    long all = isEmbedding ? progress.textsToEmbed() : progress.expectedCalls();
    long left = all - done;
    long made = done - (isEmbedding ? first.embeddedTexts() : first.calls());
    int filled = left == 0 ? 0 : (int) (WIDTH * done / all);
    // Until the strategy has a forecast, there is nothing to count down to.
    String outlook =
        left == 0 || made <= 0
            ? ""
            : "  "
                + Figures.time(
                    progress.elapsed().minus(first.elapsed()).toMillis() / 1000.0 * left / made)
                + " left";
    wipe();
    progress.estimates().stream().limit(MOST_INTERVALS).forEach(this::print);
    terminal.print(
        "[%s%s] %s%s %s  cost %s%s"
            .formatted(
                "#".repeat(filled),
                "-".repeat(WIDTH - filled),
                Figures.count(done),
                left == 0 ? "" : " of ~" + Figures.count(all),
                isEmbedding ? "texts embedded" : "calls",
                Figures.money(progress.cost()),
                outlook));
    terminal.flush();
  }

  /** Wipes it. Further progress draws it anew. */
  @Override
  public void close() {
    if (first != null) {
      wipe();
      terminal.flush();
      first = null;
    }
  }

  /**
   * Short enough not to wrap, also in letters of double width, since a wrapped line could not be
   * wiped.
   */
  private void print(GroupEstimate estimate) {
    String name =
        Terminal.printable((estimate.group() + " " + estimate.aggregate()).strip(), false);
    String shown =
        Svg.shortened(
            name, name.chars().allMatch(c -> c < 0x1100) ? LONGEST_NAME : LONGEST_NAME / 2);
    terminal.print(
        String.format(
            Locale.ROOT,
            "%-34s%11s to %s%n",
            shown,
            Figures.plain(estimate.low()),
            Figures.plain(estimate.high())));
    linesAbove++;
  }

  private void wipe() {
    terminal.print(WIPE + WIPE_ABOVE.repeat(linesAbove));
    linesAbove = 0;
  }
}
