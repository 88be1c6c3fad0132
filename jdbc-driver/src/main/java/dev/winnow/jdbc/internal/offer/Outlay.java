package dev.winnow.jdbc.internal.offer;

/** What clues would still take, beside the calls. */
public record Outlay(double cost, double seconds) {
  public static final Outlay NONE = new Outlay(0, 0);

  Outlay plus(Outlay other) {
    return new Outlay(cost + other.cost, seconds + other.seconds);
  }
}
