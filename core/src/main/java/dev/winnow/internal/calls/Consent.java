package dev.winnow.internal.calls;

import dev.winnow.Progress;
import dev.winnow.internal.Attendant;
import dev.winnow.internal.Attendant.Forecast;
import dev.winnow.internal.Attendant.Tariff;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Holds back the calls that a statement's attendant has not agreed to. Guarded by its meter. */
final class Consent {
  private record Settled(long calls, double cost) {}

  private final Attendant attendant;
  private final Map<DeclaredFunction, Settled> settled = new HashMap<>();
  private @Nullable Forecast question;

  Consent(Attendant attendant) {
    this.attendant = attendant;
  }

  /** If not, the forecast becomes the open question. A function that is free is always allowed. */
  boolean allows(DeclaredFunction function, int tuples, double mostCost, Supplier<Progress> now) {
    if (!function.isPriced() && !function.transport().isLanguageModel()) {
      return true;
    }
    Progress progress = now.get();
    Settled known = settled.get(function);
    long expected =
        function.transport().isEmbedding()
            ? progress.textsToEmbed() - progress.embeddedTexts()
            : progress.expectedCalls() - progress.calls();
    long further = Math.max(tuples, expected);
    Forecast forecast =
        new Forecast(
            function.name(),
            function.isPriced() ? Tariff.PRICED : Tariff.MODEL_WITHOUT_PRICE,
            progress.calls(),
            progress.cost(),
            further,
            further * (known == null ? mostCost / tuples : known.cost() / known.calls()),
            mostCost,
            known != null || !function.transport().chargesForTokens());
    question = attendant.allows(forecast) ? null : forecast;
    return question == null;
  }

  void observe(DeclaredFunction function, int tuples, double cost) {
    if (cost > 0) {
      settled.merge(
          function,
          new Settled(tuples, cost),
          (sum, more) -> new Settled(sum.calls() + more.calls(), sum.cost() + more.cost()));
    }
  }

  /** Empty if there is none, or the attendant has agreed to it meanwhile. */
  Optional<Forecast> question() {
    return Optional.ofNullable(question).filter(open -> !attendant.allows(open));
  }
}
