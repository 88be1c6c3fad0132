package dev.winnow.gateway.internal.statement;

import dev.winnow.gateway.internal.wire.Failure;
import dev.winnow.gateway.internal.wire.Message;
import dev.winnow.gateway.internal.wire.Remark;
import dev.winnow.gateway.internal.wire.ToClient;
import java.util.List;

/**
 * A statement of Winnow's as the server has described it.
 *
 * @param types of all its parameters
 * @param standIn a query with the same columns that needs no call
 */
record Prepared(WinnowStatement statement, List<Integer> types, String standIn, Message columns) {
  /**
   * The client reads rows by the types that it was told. Drivers know this error, and prepare
   * again.
   */
  void requireSameTypes(Message now) throws Failure {
    if (!typesIn(now).equals(typesIn(columns))) {
      throw new Failure(
          Remark.error("0A000", "cached plan must not change result type")
              .with(Remark.ROUTINE, "RevalidateCachedQuery"));
    }
  }

  private static List<Integer> typesIn(Message description) {
    return ToClient.columnsIn(description).stream().map(ToClient.Column::type).toList();
  }
}
