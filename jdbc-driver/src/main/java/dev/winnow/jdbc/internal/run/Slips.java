package dev.winnow.jdbc.internal.run;

import dev.winnow.calcite.internal.block.Call;
import dev.winnow.calcite.internal.lex.Token;
import dev.winnow.calcite.internal.lex.Tokens;
import dev.winnow.calcite.internal.request.Expensive;
import dev.winnow.calcite.internal.request.ExpensiveBlock;
import dev.winnow.internal.calls.Transport;
import dev.winnow.jdbc.internal.operator.Draft;
import dev.winnow.jdbc.internal.operator.Notes;

/** Warns of what is valid, and so must run, but is seldom meant. */
final class Slips {
  private Slips() {}

  static void caution(Draft draft, Expensive part, Notes notes) {
    if (hasHintOfTheWrongKind(draft, part)) {
      notes.caution("The hint saves no call here. " + adviceOnHint(draft, part));
    }
    Tokens tokens = draft.query().tokens();
    for (Expensive own : draft.partsWith(part)) {
      for (Call call : own.calls()) {
        Transport transport = draft.execution().function(call.function()).transport();
        if (transport.isLanguageModel() && hasOnlyFixedTexts(tokens, call)) {
          notes.caution(
              call.function()
                  + " gets only fixed texts, so all rows have the same answer. To ask about each"
                  + " row, pass its column too, with no quotes.");
        } else if (transport.needsQuestion() && hasOnlyAColumn(tokens, call)) {
          notes.caution(
              "%s gets no question, so each row's text is sent as the whole prompt. To ask about it, write %s('Is this review angry?', %s)."
                  .formatted(
                      call.function(), call.function(), tokens.text(call.arguments().get(0))));
        }
      }
    }
  }

  /** For an operator that is exact, though its hint asks for an error or an accuracy. */
  static String adviceOnHint(Draft draft, Expensive part) {
    return draft.hintOf(part).predicts()
        ? "accuracy is a promise about a function in the select list. For a condition, add"
            + " precision=0.9, recall=0.9 to the hint."
        : "An error is a promise about counts, sums and averages, and this statement needs rows."
            + " For a condition, add precision=0.9, recall=0.9 to the hint, and for a label"
            + " accuracy=0.95.";
  }

  /** An obstacle to an estimate, and a value that is not predicted, have warnings of their own. */
  private static boolean hasHintOfTheWrongKind(Draft draft, Expensive part) {
    return part.hint() != null
        && !part.hint().isDefault()
        && draft.isExactUnasked(part)
        && !draft.approximatesUnder(part.hint())
        && draft.summaries().obstacleTo(part).isEmpty()
        && (part instanceof ExpensiveBlock || !draft.hintOf(part).predicts());
  }

  private static boolean hasOnlyFixedTexts(Tokens tokens, Call call) {
    return call.arguments().stream()
        .allMatch(text -> text.size() == 1 && tokens.get(text.from()).kind() == Token.Kind.STRING);
  }

  private static boolean hasOnlyAColumn(Tokens tokens, Call call) {
    return call.arguments().size() == 1 && tokens.isDottedName(call.arguments().get(0));
  }
}
