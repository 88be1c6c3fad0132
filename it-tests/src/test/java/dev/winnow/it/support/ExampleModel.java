package dev.winnow.it.support;

import java.util.regex.Pattern;

/** Answers the manual's questions about the files in examples/, by rules. */
public final class ExampleModel {
  private static final Pattern MODEL_NUMBER = Pattern.compile("([A-Z]{2})-?(\\d{3})");
  private static final Pattern PRODUCT =
      Pattern.compile("[Tt]he (\\w+) (of order|come|is great|a month|never|from|\\()");

  private ExampleModel() {}

  public static StandIn.Reply answer(StandIn.Request request) {
    return StandIn.Reply.chat(answer(request.instructions(), request.row()));
  }

  public static String topicOf(String message) {
    return message.matches("(?s).*(refund|money back|charged|invoice).*")
        ? "billing"
        : message.matches("(?s).*(arrived|address|came|ship).*") ? "delivery" : "other";
  }

  private static String answer(String question, String row) {
    if (question.contains("same product")) {
      return MODEL_NUMBER
                  .matcher(row)
                  .results()
                  .map(code -> code.group(1) + code.group(2))
                  .distinct()
                  .count()
              == 1
          ? "yes"
          : "no";
    }
    if (question.contains("billing")) {
      return topicOf(row);
    }
    if (question.contains("How angry")) {
      return row.matches("(?s).*(broken|twice|never|a month).*") ? "7" : "1";
    }
    if (question.contains("Which product")) {
      return PRODUCT.matcher(row).results().map(found -> found.group(1)).findFirst().orElse("none");
    }
    return row.matches("(?s).*(refund|money back|charged twice).*") ? "yes" : "no";
  }
}
