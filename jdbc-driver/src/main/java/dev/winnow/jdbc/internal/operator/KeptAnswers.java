package dev.winnow.jdbc.internal.operator;

import dev.winnow.internal.calls.Meter;
import dev.winnow.internal.condition.Condition;
import dev.winnow.internal.condition.Evaluation;
import dev.winnow.internal.condition.Inputs;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One call's answers for some inputs. The call is taken for a condition that always holds, so that
 * it gets what a filter's calls get.
 */
public final class KeptAnswers {
  private final Evaluation evaluation;
  private final @Nullable Object[] answers;

  private KeptAnswers(Evaluation evaluation, @Nullable Object[] answers) {
    this.evaluation = evaluation;
    this.answers = answers;
  }

  public static KeptAnswers recalling(Condition.CallSite site, Inputs inputs, Meter meter) {
    @Nullable Object[] answers = new Object[inputs.size()];
    Condition.Check keeping =
        Condition.Check.each(
            each -> {
              answers[each.input()] = each.answers().get(0);
              return true;
            });
    return new KeptAnswers(
        Evaluation.recalling(new Condition.Test(List.of(site), keeping), inputs, meter), answers);
  }

  public Evaluation evaluation() {
    return evaluation;
  }

  /** Null also for an input that has not been answered. */
  public @Nullable Object of(int input) {
    return answers[input];
  }
}
