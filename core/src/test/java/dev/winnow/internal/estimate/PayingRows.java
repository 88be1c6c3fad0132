package dev.winnow.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.internal.decide.Clues;
import dev.winnow.internal.decide.Purpose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Plays the database for one run over a {@link World}. It shows an answer only for a call, and
 * charges once for each.
 */
final class PayingRows implements EstimatedRows {
  private final World world;
  private final boolean isListed;
  private final BitSet remembered;
  private final BitSet paid = new BitSet();
  private final SplittableRandom coins;
  private final double scale;
  private final List<Group> groups = new ArrayList<>();
  private final List<Stratum> strata = new ArrayList<>();

  PayingRows(World world, boolean isListed, BitSet remembered, long seed) {
    this.world = world;
    this.isListed = isListed;
    this.remembered = remembered;
    coins = new SplittableRandom(~seed);
    scale = world.rows.stream().mapToDouble(PayingRows::magnitude).average().orElseThrow();
    world.rows.stream()
        .collect(Collectors.groupingBy(World.Row::group, TreeMap::new, Collectors.toList()))
        .forEach(this::addGroup);
  }

  @Override
  public Scenarios scenarios() {
    return world.scenarios;
  }

  @Override
  public List<Group> groups() {
    return groups;
  }

  @Override
  public List<Stratum> strata() {
    return strata;
  }

  @Override
  public boolean isListed() {
    return isListed;
  }

  @Override
  public long mostRows() {
    return world.rows.size();
  }

  @Override
  public Draw draw(double[] rates) {
    Map<Integer, List<Listing.Entry>> drawn = new TreeMap<>();
    paid.stream().forEach(input -> drawn.put(input, new ArrayList<>()));
    for (World.Row row : world.rows) {
      double chance = Math.min(1, rates[row.group()] * size(row));
      if (coins.nextDouble() < chance) {
        List<Listing.Entry> entries =
            drawn.computeIfAbsent(row.input(), unused -> new ArrayList<>());
        int number = entries.size();
        world
            .amounts(row)
            .forEach(
                (scenario, amounts) ->
                    entries.add(new Listing.Entry(row.group(), number, scenario, chance, amounts)));
      }
    }
    Listing.Builder builder = new Listing.Builder(World.COLUMNS);
    drawn.values().forEach(builder::addInput);
    return new Sample(
        builder.build(world.groups), drawn.keySet().stream().mapToInt(input -> input).toArray());
  }

  @Override
  public long calls() {
    return paid.cardinality();
  }

  @Override
  public int mostCallsPerInput() {
    return 1;
  }

  /** For a later query. */
  BitSet answered() {
    BitSet all = (BitSet) remembered.clone();
    all.or(paid);
    return all;
  }

  private void addGroup(int group, List<World.Row> rows) {
    Map<Integer, double[]> sums = new HashMap<>();
    rows.forEach(
        row ->
            world
                .amounts(row)
                .forEach(
                    (scenario, amounts) -> {
                      double[] sum =
                          sums.computeIfAbsent(scenario, unused -> new double[World.COLUMNS]);
                      Arrays.setAll(sum, column -> sum[column] + amounts[column]);
                    }));
    DoubleSummaryStatistics amounts =
        rows.stream()
            .flatMap(row -> world.amounts(row).values().stream())
            .filter(own -> own[2] > 0)
            .mapToDouble(own -> own[1])
            .summaryStatistics();
    groups.add(
        new Group(
            group,
            sums,
            new double[] {1, amounts.getMin(), 0},
            new double[] {1, amounts.getMax(), 1},
            new double[] {1, scale, 1}));
    strata.add(new Stratum(rows.size(), rows.stream().mapToDouble(this::size).sum()));
  }

  private double size(World.Row row) {
    return 1 + magnitude(row) / scale;
  }

  private static double magnitude(World.Row row) {
    return Double.isNaN(row.amount()) ? 0 : Math.abs(row.amount());
  }

  private final class Sample implements Draw {
    private final Listing listing;
    private final int[] inputs;

    Sample(Listing listing, int[] inputs) {
      this.listing = listing;
      this.inputs = inputs;
    }

    @Override
    public Listing listing() {
      return listing;
    }

    @Override
    public Clues clues() {
      return new Clues.Scored(
          Arrays.stream(inputs).mapToDouble(input -> world.scores[input]).toArray());
    }

    @Override
    public double known(int question, int input) {
      return remembered.get(inputs[input]) || isOwn(input)
          ? world.positions[inputs[input]]
          : Double.NaN;
    }

    @Override
    public boolean isOwn(int input) {
      return paid.get(inputs[input]);
    }

    @Override
    public double[] ask(Purpose purpose, int question, int[] asked) {
      Arrays.stream(asked).forEach(input -> paid.set(inputs[input]));
      return Arrays.stream(asked).mapToDouble(input -> world.positions[inputs[input]]).toArray();
    }

    @Override
    public void witness(int input) {
      assertThat(known(0, input)).as("a witness's answer").isNotNaN();
    }
  }
}
