package dev.winnow.cli.internal.watch;

import dev.winnow.cli.internal.output.Figures;
import dev.winnow.cli.internal.output.Terminal;
import dev.winnow.internal.Attendant;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Shows the price of one statement and asks, before it passes a limit. */
final class PriceQuestion implements Attendant {
  /** Stands in for the limit where a model has no price. */
  private static final long UNPRICED_CALLS = 1000;

  private static final long FEW_INPUTS = 100;

  /** A yes covers this much of what was shown, since that is a forecast. */
  private static final double LEEWAY = 1.5;

  /** Shows a question, and gives the answer; an empty one if the statement is stopped meanwhile. */
  interface Person {
    String answer(String question, BooleanSupplier isStopped);
  }

  private final Person person;
  private final Consumer<String> notices;
  private volatile double mostCost;
  private volatile double mostUnpricedCalls;

  /** With no limit, it never asks. */
  PriceQuestion(OptionalDouble limit, Person person, Consumer<String> notices) {
    this.person = person;
    this.notices = notices;
    mostCost = limit.orElse(Double.POSITIVE_INFINITY);
    mostUnpricedCalls =
        limit.isEmpty() ? Double.POSITIVE_INFINITY : mostCost == 0 ? 0 : UNPRICED_CALLS;
  }

  /** The first calls go ahead while they stay under the limit, since they measure the price. */
  @Override
  public boolean allows(Forecast next) {
    return next.tariff() == Tariff.MODEL_WITHOUT_PRICE
        ? next.calls() + next.furtherCalls() <= mostUnpricedCalls
        : next.cost() + Math.max(next.nextCost(), next.isMeasured() ? next.furtherCost() : 0)
            <= mostCost;
  }

  @Override
  public boolean agreesTo(Forecast next, BooleanSupplier isStopped) {
    if (!person.answer(price(next) + "\nGo on? [y/N] ", isStopped).strip().matches("(?i)y|yes")) {
      return false;
    }
    mostCost =
        Math.max(mostCost, LEEWAY * (next.cost() + Math.max(next.nextCost(), next.furtherCost())));
    mostUnpricedCalls = Math.max(mostUnpricedCalls, LEEWAY * (next.calls() + next.furtherCalls()));
    return true;
  }

  @Override
  public void hearOfWait() {
    notices.accept(
        "Another process is running this statement on the same rows. Waiting for its answers.");
  }

  /** Early enough for Ctrl-C. A short run, or one that nobody watches, has it in its report. */
  @Override
  public void hearWarning(String warning, long inputs) {
    if (inputs > FEW_INPUTS && Terminal.isAttached()) {
      notices.accept("Warning: " + Terminal.printable(warning, false));
    }
  }

  private static String price(Forecast next) {
    String calls =
        "This will take about %s of %s"
            .formatted(
                Figures.count(next.furtherCalls(), next.calls() > 0 ? "more call" : "call"),
                next.function());
    if (next.tariff() == Tariff.MODEL_WITHOUT_PRICE) {
      return calls + ", whose price is not known. Give it with --price, or in the YAML file.";
    }
    return calls
        + (next.isMeasured() ? ", at a cost of about " : ", at a cost of up to ")
        + Figures.money(next.furtherCost())
        + ".";
  }
}
