package dev.winnow.cli.internal.output;

import dev.winnow.Progress;
import dev.winnow.ProgressListener;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** One line on a terminal, redrawn in place and wiped at the end. */
public final class ProgressBar implements ProgressListener, AutoCloseable {
  private static final int WIDTH = 20;
  private static final String WIPE = "\r\033[K";

  private final PrintWriter terminal;
  private @Nullable Progress first;

  public ProgressBar(PrintWriter terminal) {
    this.terminal = terminal;
  }

  @Override
  public void onProgress(Progress progress) {
    first = first == null ? progress : first;
    long left = progress.expectedCalls() - progress.calls();
    long made = progress.calls() - first.calls();
    int filled = left == 0 ? 0 : (int) (WIDTH * progress.calls() / progress.expectedCalls());
    // Until the strategy has a forecast, there is nothing to count down to.
    String outlook =
        left == 0 || made == 0
            ? ""
            : "  "
                + Figures.time(
                    progress.elapsed().minus(first.elapsed()).toMillis() / 1000.0 * left / made)
                + " left";
    terminal.print(
        "%s[%s%s] %s%s calls  cost %s%s"
            .formatted(
                WIPE,
                "#".repeat(filled),
                "-".repeat(WIDTH - filled),
                Figures.count(progress.calls()),
                left == 0 ? "" : " of ~" + Figures.count(progress.expectedCalls()),
                Figures.money(progress.cost()),
                outlook));
    terminal.flush();
  }

  @Override
  public void close() {
    if (first != null) {
      terminal.print(WIPE);
      terminal.flush();
    }
  }
}
