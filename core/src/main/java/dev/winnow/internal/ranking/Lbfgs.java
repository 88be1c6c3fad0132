package dev.winnow.internal.ranking;

import java.util.ArrayList;
import java.util.List;

/**
 * Minimises a smooth convex function by limited-memory BFGS (Nocedal and Wright, algorithm 7.4).
 */
final class Lbfgs {
  private static final int MEMORY = 6;

  /** A function that also fills in its gradient. */
  interface Objective {
    double at(double[] point, double[] gradient);
  }

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Step(double[] move, double[] gradientChange, double curvature) {}

  private Lbfgs() {}

  /**
   * Moves the point toward the minimum.
   *
   * @param inverseCurvature a guess at the diagonal of the inverse Hessian
   * @param enough the gain in one step below which it stops
   */
  static void minimise(
      Objective objective,
      double[] point,
      double[] inverseCurvature,
      int mostSteps,
      double enough) {
    int size = point.length;
    double[] gradient = new double[size];
    double value = objective.at(point, gradient);
    List<Step> history = new ArrayList<>();
    for (int step = 0; step < mostSteps; step++) {
      double[] direction = direction(gradient, history, inverseCurvature);
      double slope = dot(direction, gradient);
      double[] next = new double[size];
      double[] nextGradient = new double[size];
      double nextValue;
      double length = history.isEmpty() ? 0.4 : 2;
      do {
        length /= 2;
        System.arraycopy(point, 0, next, 0, size);
        add(next, -length, direction);
        nextValue = objective.at(next, nextGradient);
      } while (!(nextValue <= value - 1e-4 * length * slope) && length > 1e-6);
      double gain = value - nextValue;
      if (!(gain > 0)) {
        return;
      }
      remember(history, difference(next, point), difference(nextGradient, gradient));
      System.arraycopy(next, 0, point, 0, size);
      gradient = nextGradient;
      value = nextValue;
      if (gain < enough && step > 2) {
        return;
      }
    }
  }

  private static void remember(List<Step> history, double[] move, double[] gradientChange) {
    double curvature = dot(move, gradientChange);
    if (curvature > 0) {
      history.add(new Step(move, gradientChange, curvature));
    }
    if (history.size() > MEMORY) {
      history.remove(0);
    }
  }

  private static double[] direction(
      double[] gradient, List<Step> history, double[] inverseCurvature) {
    double[] direction = gradient.clone();
    double[] shares = new double[history.size()];
    for (int i = history.size() - 1; i >= 0; i--) {
      shares[i] = dot(history.get(i).move(), direction) / history.get(i).curvature();
      add(direction, -shares[i], history.get(i).gradientChange());
    }
    double scale = 1;
    if (!history.isEmpty()) {
      Step last = history.get(history.size() - 1);
      double norm = 0;
      for (int j = 0; j < direction.length; j++) {
        norm += last.gradientChange()[j] * last.gradientChange()[j] * inverseCurvature[j];
      }
      scale = last.curvature() / norm;
    }
    for (int j = 0; j < direction.length; j++) {
      direction[j] *= scale * inverseCurvature[j];
    }
    for (int i = 0; i < history.size(); i++) {
      Step step = history.get(i);
      add(
          direction,
          shares[i] - dot(step.gradientChange(), direction) / step.curvature(),
          step.move());
    }
    return direction;
  }

  private static double[] difference(double[] a, double[] b) {
    double[] difference = a.clone();
    add(difference, -1, b);
    return difference;
  }

  private static void add(double[] to, double factor, double[] vector) {
    for (int j = 0; j < to.length; j++) {
      to[j] += factor * vector[j];
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }
}
