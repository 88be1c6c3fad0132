package dev.winnow.gateway.internal.statement;

import dev.winnow.Progress;
import dev.winnow.ProgressListener;
import dev.winnow.gateway.internal.policy.DailyAllowance;
import dev.winnow.gateway.internal.policy.Expense;
import dev.winnow.gateway.internal.relay.Line;
import dev.winnow.gateway.internal.wire.Remark;
import dev.winnow.jdbc.internal.engine.Reply;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;

/** Tells a client of a statement's progress, and gives its report. */
final class Notices implements ProgressListener {
  private static final Duration BEFORE_FIRST = Duration.ofSeconds(2);
  private static final Duration BETWEEN = Duration.ofSeconds(5);

  private final Line line;
  private final Wishes wishes;
  private Duration next = BEFORE_FIRST;

  Notices(Line line, Wishes wishes) {
    this.line = line;
    this.wishes = wishes;
  }

  @Override
  public void onProgress(Progress progress) {
    if (progress.elapsed().compareTo(next) < 0
        || progress.calls() + progress.embeddedTexts() == 0
        || !wishes.wantsNotices()
        || !line.isClientListening()) {
      return;
    }
    next = progress.elapsed().plus(BETWEEN);
    String done =
        progress.textsToEmbed() > 0
            ? String.format(
                Locale.ROOT,
                "%,d of about %,d texts embedded",
                progress.embeddedTexts(),
                progress.textsToEmbed())
            : String.format(Locale.ROOT, "%,d calls", progress.calls())
                + (progress.expectedCalls() > progress.calls()
                    ? String.format(Locale.ROOT, " of about %,d", progress.expectedCalls())
                    : "");
    tell(
        Remark.of(
            "NOTICE",
            "00000",
            "Winnow so far: "
                + done
                + (progress.cost() > 0 ? ", cost " + Expense.money(progress.cost()) : "")
                + "."));
  }

  /** What the driver gives as a warning still reaches a client that has turned notices off. */
  void report(Reply.Rewritten reply, double cost, Optional<DailyAllowance> day) {
    boolean warns = reply.warning() != null;
    if (reply.summary().isEmpty() || !(warns ? wishes.wantsWarnings() : wishes.wantsNotices())) {
      return;
    }
    String bill =
        ((cost > 0 ? "Cost: " + Expense.money(cost) + ". " : "")
                + day.map(DailyAllowance::describe).orElse(""))
            .strip();
    tell(
        Remark.of(
                wishes.wantsNotices() ? "NOTICE" : "WARNING",
                warns ? "01000" : "00000",
                reply.summary() + (warns ? " See SHOW WINNOW REPORT." : ""))
            .with(Remark.DETAIL, bill.isEmpty() ? null : bill));
  }

  private void tell(Remark notice) {
    line.tell(notice.toNotice(line.state().clientCharset()));
  }
}
