package dev.winnow.calcite.internal.plan;

import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelOptRuleCall;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexCall;

/** Turns a projection of one expensive call into an {@link ExpensiveProject}. */
@SuppressWarnings("deprecation") // RelRule needs an annotation processor for its Config
final class ExpensiveProjectRule extends RelOptRule {
  ExpensiveProjectRule() {
    super(operand(LogicalProject.class, any()), "ExpensiveProjectRule");
  }

  @Override
  public void onMatch(RelOptRuleCall call) {
    LogicalProject project = call.rel(0);
    List<RexCall> calls =
        project.getProjects().stream()
            .flatMap(column -> ExpensiveOperator.callsIn(column).stream())
            .toList();
    if (calls.size() == 1) {
      call.transformTo(
          new ExpensiveProject(project.getInput(), calls.get(0), project.getRowType()));
    }
  }
}
