package dev.winnow.internal.features;

import java.util.Arrays;

/** Free text, as a vector of its words weighted by rarity and scaled to length 1. */
public final class TextFeature implements Feature {
  private static final double WORD_SCALE = 4;

  /** Keeps the few words of a short text from counting for too much. */
  private static final double DAMPING = 10;

  private final String name;
  private final Documents documents;
  private final double[] rarity = new double[Words.BUCKETS];
  private final float[] inverseLengths;

  TextFeature(String name, Documents documents) {
    this.name = name;
    this.documents = documents;
    int[] frequency = new int[Words.BUCKETS];
    for (int input = 0; input < documents.size(); input++) {
      documents.forEachWord(input, word -> frequency[word]++);
    }
    // A word in one text alone can say nothing of any other.
    Arrays.setAll(
        rarity,
        word ->
            frequency[word] < 2
                ? 0
                : Math.sqrt(Math.log(1 + (double) documents.size() / frequency[word])));
    double[] squares = Arrays.stream(rarity).map(x -> x * x).toArray();
    inverseLengths = new float[documents.size()];
    for (int input = 0; input < inverseLengths.length; input++) {
      inverseLengths[input] = (float) (1 / Math.sqrt(DAMPING + documents.sum(input, squares)));
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int slots() {
    return Words.BUCKETS;
  }

  @Override
  public double ownScale(int slot) {
    return WORD_SCALE * rarity[slot];
  }

  @Override
  public boolean isWide() {
    return true;
  }

  @Override
  public void visit(int input, SlotVisitor visitor) {
    documents.forEachWord(input, word -> visitor.visit(word, inverseLengths[input]));
  }

  @Override
  public void addTo(float[] scores, double[] weights) {
    for (int input = 0; input < scores.length; input++) {
      scores[input] += (float) (inverseLengths[input] * documents.sum(input, weights));
    }
  }
}
