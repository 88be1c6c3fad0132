package dev.winnow.internal.decide;

/** A partition of the inputs into groups numbered from 0. NULL is a group like any other. */
public final class Groups {
  private final int[] groupOfInput;
  private final int count;

  /** Takes over the array. */
  public Groups(int[] groupOfInput, int count) {
    this.groupOfInput = groupOfInput;
    this.count = count;
  }

  public int count() {
    return count;
  }

  public int of(int input) {
    return groupOfInput[input];
  }
}
