package dev.winnow.frameworks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jooq.impl.DSL.condition;
import static org.jooq.impl.DSL.count;
import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.function;
import static org.jooq.impl.DSL.select;
import static org.jooq.impl.DSL.table;
import static org.jooq.impl.DSL.val;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.SQLDialect;
import org.jooq.Select;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** jOOQ's DSL, which binds every value as a parameter. */
class JooqIT extends WithReviews {
  private static final String HINT = "/*+ APPROX(precision=0.8, recall=0.8) */";
  private static final Table<?> REVIEW = table("review");
  private static final Field<Long> ID = field("id", Long.class);
  private static final Field<Integer> STARS = field("stars", Integer.class);
  private static final Field<String> BODY = field("body", String.class);
  private static final Field<String> LABEL = field("label", String.class);
  private static final Field<String> TOPIC = function("topic", String.class, BODY);
  private static final Condition BROKEN =
      condition(function("mentions", Boolean.class, val("broken"), BODY));

  @AutoClose private Connection connection;
  private DSLContext sql;

  @BeforeEach
  void connect() throws SQLException {
    connection = DriverManager.getConnection(url());
    sql = DSL.using(connection);
  }

  @Test
  void findsTheDialectOfTheDatabase() {
    assertThat(sql.family()).isEqualTo(engine == Engine.H2 ? SQLDialect.H2 : SQLDialect.POSTGRES);
  }

  @Test
  void filterPaysForTheRowsThatCheapConditionsLeave() {
    assertThat(sql.select(ID).from(REVIEW).where(BROKEN).and(STARS.eq(1)).orderBy(ID).fetch(ID))
        .isEqualTo(ids(id -> stars(id) == 1 && isBroken(id)));
    assertThat(calls).hasValue(SLICE);
  }

  @Test
  void columnPaysForOnePage() {
    assertThat(
            sql.select(ID, TOPIC).from(REVIEW).orderBy(ID).limit(10).offset(20).fetchMap(ID, TOPIC))
        .isEqualTo(topics(ids(id -> id > 20 && id <= 30)));
    assertThat(calls).hasValue(10);
  }

  @Test
  void columnPaysForThePageAfterAKey() {
    assertThat(
            sql.select(ID, TOPIC).from(REVIEW).orderBy(ID).seek(20L).limit(10).fetchMap(ID, TOPIC))
        .isEqualTo(topics(ids(id -> id > 20 && id <= 30)));
    assertThat(calls).hasValue(10);
  }

  @Test
  void columnPaysForMaxRows() {
    assertThat(sql.select(ID, TOPIC).from(REVIEW).orderBy(ID).maxRows(7).fetchMap(ID, TOPIC))
        .isEqualTo(topics(ids(id -> id <= 7)));
    assertThat(calls).hasValue(7);
  }

  @Test
  void filterStopsAtItsLimit() {
    assertThat(sql.select(ID).from(REVIEW).where(BROKEN).orderBy(ID).limit(10).fetch(ID))
        .isEqualTo(ids(WithReviews::isBroken).subList(0, 10));
    assertThat(calls).hasValueBetween(40, 60);
  }

  @Test
  void existsStopsAtAMatch() {
    assertThat(sql.fetchExists(REVIEW, BROKEN)).isTrue();
    assertThat(calls).hasValueBetween(1, 60);
  }

  @Test
  void columnThatIsAlsoFilteredOnIsPaidForOnce() {
    assertThat(
            sql.select(ID, TOPIC)
                .from(REVIEW)
                .where(STARS.eq(1), TOPIC.in("billing", "delivery"))
                .fetchMap(ID, TOPIC))
        .isEqualTo(topics(ids(id -> stars(id) == 1 && !topic(id).equals("other"))));
    assertThat(calls).hasValue(SLICE);
  }

  @Test
  void groups() {
    assertThat(
            sql.select(TOPIC, count())
                .from(REVIEW)
                .where(STARS.eq(2))
                .groupBy(TOPIC)
                .fetchMap(TOPIC, count()))
        .isEqualTo(Map.of("delivery", SLICE / 4, "billing", SLICE / 4, "other", SLICE / 2));
    assertThat(calls).hasValue(SLICE);
  }

  /** With no alias the value is bound twice, and H2 takes the calls for different expressions. */
  @Test
  void groupsByTheAliasOfACallWithAParameter() {
    Field<Boolean> broken = function("mentions", Boolean.class, val("broken"), BODY).as("broken");

    assertThat(
            sql.select(broken, count())
                .from(REVIEW)
                .where(STARS.eq(2))
                .groupBy(broken)
                .fetchMap(broken, count()))
        .isEqualTo(Map.of(true, SLICE / 4, false, SLICE * 3 / 4));
    assertThat(calls).hasValue(SLICE);
  }

  @Test
  void updates() throws SQLException {
    assertThat(sql.update(REVIEW).set(LABEL, TOPIC).where(STARS.eq(3)).execute()).isEqualTo(SLICE);
    assertThat(labels()).isEqualTo(topics(ids(id -> stars(id) == 3)));
    assertThat(calls).hasValue(SLICE);
  }

  @Test
  void filterAndLimitMoveIntoADerivedTable() {
    Table<?> labelled =
        select(ID.as("id"), STARS.as("stars"), TOPIC.as("topic")).from(REVIEW).asTable("labelled");
    Field<Long> key = labelled.field("id", Long.class);

    assertThat(
            sql.selectFrom(labelled)
                .where(labelled.field("stars", Integer.class).eq(4))
                .orderBy(key)
                .limit(10)
                .fetchMap(key, labelled.field("topic", String.class)))
        .isEqualTo(topics(ids(id -> stars(id) == 4).subList(0, 10)));
    assertThat(calls).hasValue(10);
  }

  @Test
  void countOfAQueryDoesNotPayForItsColumns() {
    assertThat(sql.fetchCount(select(ID, TOPIC).from(REVIEW))).isEqualTo(ROWS);
    assertThat(calls).hasValue(0);
  }

  @Test
  void hintSavesCallsAndItsCountAgreesForNoMore() {
    Select<?> query = sql.select(ID).hint(HINT).from(REVIEW).where(BROKEN);

    List<Long> found = query.fetch(ID);
    int paid = calls.get();

    assertApproximate(found);
    assertThat(sql.fetchCount(query)).isEqualTo(found.size());
    assertThat(calls).hasValue(paid);
  }

  @Test
  void hintWorksOnASelectRoundADerivedTable() {
    Table<?> broken = select(ID.as("id")).from(REVIEW).where(BROKEN).asTable("broken");
    Field<Long> key = broken.field("id", Long.class);

    assertApproximate(sql.select(key).hint(HINT).from(broken).fetch(key));
  }
}
