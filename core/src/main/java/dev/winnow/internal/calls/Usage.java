package dev.winnow.internal.calls;

/** The tokens of one request, and their price. */
public record Usage(long inputTokens, long outputTokens, double cost) {
  public static final Usage NONE = new Usage(0, 0, 0);
}
