package dev.winnow.internal.calls;

/**
 * The tokens that a server reported for one request, and the price of the request's tokens.
 *
 * @param isGuessed whether the price includes tokens that the server did not report
 */
public record Usage(long inputTokens, long outputTokens, double cost, boolean isGuessed) {
  public static final Usage NONE = new Usage(0, 0, 0, false);
}
