package dev.winnow.calcite.internal.plan;

import dev.winnow.calcite.internal.flow.Step;
import dev.winnow.calcite.internal.hint.Hint;
import java.util.List;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.hep.HepPlanner;
import org.apache.calcite.plan.hep.HepProgram;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.metadata.ProxyingMetadataHandlerProvider;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParseException;
import org.apache.calcite.sql.parser.SqlParser;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.apache.calcite.sql2rel.SqlToRelConverter;

/** Has Calcite parse, validate and plan a skeleton. It generates no code, so it starts quickly. */
public final class SkeletonPlanner {

  /** No simplification: Calcite's idea of what is equivalent need not be the backend's. */
  private static final SqlToRelConverter.Config CONVERSION =
      SqlToRelConverter.config()
          .withRelBuilderConfigTransform(builder -> builder.withSimplify(false));

  private SkeletonPlanner() {}

  /** Plans an operator under the steps that its rows go through, nearest first. */
  public static OperatorPlan plan(Skeleton skeleton, List<Step> steps) {
    RelDataTypeFactory types = new SqlTypeFactoryImpl(RelDataTypeSystem.DEFAULT);
    HepPlanner planner = new HepPlanner(program(skeleton.hint()));
    RelOptCluster cluster = RelOptCluster.create(planner, new RexBuilder(types));
    cluster.setMetadataQuerySupplier(
        () ->
            new RelMetadataQuery(
                new ProxyingMetadataHandlerProvider(DefaultRelMetadataProvider.INSTANCE)));

    CalciteSchema schema = CalciteSchema.createRootSchema(false, false);
    schema.add(Skeleton.TABLE, new BlockTable(skeleton));
    CalciteCatalogReader catalog =
        new CalciteCatalogReader(schema, List.of(), types, CalciteConnectionConfig.DEFAULT);
    SqlValidator validator =
        SqlValidatorUtil.newValidator(
            SqlOperatorTables.chain(
                SqlStdOperatorTable.instance(), new OperatorTable(skeleton::operators)),
            catalog,
            types,
            SqlValidator.Config.DEFAULT.withTypeCoercionEnabled(false).withCallRewrite(false));
    SqlToRelConverter converter =
        new SqlToRelConverter(
            null, validator, catalog, cluster, new PlainComparisons(), CONVERSION);

    RelNode root = converter.convertQuery(parse(skeleton.sql()), true, true).rel;
    for (Step step : steps) {
      root = new StepNode(root, step, skeleton.tokens());
    }
    planner.setRoot(root);
    return OperatorPlan.of(planner.findBestExp());
  }

  private static HepProgram program(Hint hint) {
    return HepProgram.builder()
        .addRuleInstance(CoreRules.PROJECT_REMOVE)
        .addRuleInstance(
            new ApproximateFilterRule(
                (input, condition, options) ->
                    new ApproximateFilter(input.getTraitSet(), input, condition, hint)))
        .addRuleInstance(new ExpensiveProjectRule())
        .addRuleInstance(new CheapFilterRule())
        .addRuleCollection(
            List.of(
                new DropUnreadColumnRule(),
                new MoveThroughSubqueryRule(),
                new MoveJoinIntoScanRule(),
                new MoveFilterIntoScanRule(),
                new DropUnknownOrderRule(),
                new EarlyStopRule(),
                new MoveLimitIntoProjectRule()))
        .addRuleInstance(new EstimateRule())
        .addRuleInstance(new GroupIndexRule())
        .build();
  }

  private static SqlNode parse(String sql) {
    try {
      return SqlParser.create(sql, SqlParser.config().withIdentifierMaxLength(Integer.MAX_VALUE))
          .parseQuery();
    } catch (SqlParseException e) {
      throw new IllegalStateException("Winnow built a skeleton that Calcite cannot parse", e);
    }
  }

  /** Converts every call as it stands, with none of the casts that Calcite would add. */
  private static final class PlainComparisons implements SqlRexConvertletTable {
    @Override
    public SqlRexConvertlet get(SqlCall unused) {
      return (context, call) ->
          RexUtil.flatten(
              context.getRexBuilder(),
              context
                  .getRexBuilder()
                  .makeCall(
                      call.getOperator(),
                      call.getOperandList().stream().map(context::convertExpression).toList()));
    }
  }

  private static final class BlockTable extends AbstractTable implements TranslatableTable {
    private final Skeleton skeleton;

    BlockTable(Skeleton skeleton) {
      this.skeleton = skeleton;
    }

    @Override
    public RelDataType getRowType(RelDataTypeFactory types) {
      return skeleton.rowType(types);
    }

    @Override
    public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
      return new CandidateScan(context.getCluster(), skeleton, List.of(), MovedSteps.NONE);
    }
  }
}
