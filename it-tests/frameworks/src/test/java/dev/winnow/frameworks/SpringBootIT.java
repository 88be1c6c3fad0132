package dev.winnow.frameworks;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.winnow.frameworks.shop.Review;
import dev.winnow.frameworks.shop.Reviews;
import dev.winnow.frameworks.shop.Reviews.Labelled;
import dev.winnow.frameworks.shop.Reviews.Tally;
import dev.winnow.frameworks.shop.Shop;
import dev.winnow.jdbc.WinnowConnection;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.Sort;
import org.springframework.transaction.support.TransactionTemplate;

/** A Spring Boot application with Hibernate, set up by its properties alone. */
class SpringBootIT extends WithReviews {
  private static final Sort BY_ID = Sort.by("id");

  private ConfigurableApplicationContext application;
  private Reviews reviews;

  @BeforeEach
  void start() {
    application =
        new SpringApplicationBuilder(Shop.class)
            .properties(
                "spring.datasource.url=" + url(),
                "spring.datasource.driver-class-name=dev.winnow.jdbc.WinnowDriver",
                "spring.jpa.hibernate.ddl-auto=validate",
                "spring.main.banner-mode=off",
                "logging.level.root=warn")
            .run();
    reviews = application.getBean(Reviews.class);
  }

  @AfterEach
  void stop() {
    if (application != null) {
      application.close();
    }
  }

  @Test
  void poolHoldsWinnowsConnectionsAndOtherWorkCallsNothing() throws SQLException {
    try (Connection pooled = application.getBean(HikariDataSource.class).getConnection()) {
      assertThat(pooled.isWrapperFor(WinnowConnection.class)).isTrue();
    }
    Review review = reviews.findById(7L).orElseThrow();
    review.label = "read";
    reviews.save(review);

    assertThat(labels()).containsOnlyKeys(7L).containsValue("read");
    assertThat(calls).hasValue(0);
  }

  @Test
  void filterInHqlPaysForTheRowsThatCheapConditionsLeave() {
    assertBrokenWithOneStar(reviews.mentioning(1, "broken"));
  }

  @Test
  void filterInSqlPaysForTheRowsThatCheapConditionsLeave() {
    assertBrokenWithOneStar(reviews.mentioningInSql(1, "broken"));
  }

  @Test
  void columnInHqlPaysForOnePageAndNotForTheCount() {
    assertThirdPage(reviews.labelled(PageRequest.of(2, 10, BY_ID)));
  }

  @Test
  void columnInSqlPaysForOnePageAndNotForTheCount() {
    assertThirdPage(reviews.labelledInSql(PageRequest.of(2, 10, BY_ID)));
  }

  @Test
  void groupsInHql() {
    assertTally(reviews.tally(2));
  }

  @Test
  void groupsInSql() {
    assertTally(reviews.tallyInSql(2));
  }

  @Test
  void updatesInHql() throws SQLException {
    assertLabelled(reviews.label(3));
  }

  @Test
  void updatesInSql() throws SQLException {
    assertLabelled(reviews.labelInSql(3));
  }

  @Test
  void updateIsRolledBackWithItsTransactionAndItsAnswersAreKept() throws SQLException {
    application
        .getBean(TransactionTemplate.class)
        .executeWithoutResult(
            transaction -> {
              assertThat(reviews.label(3)).isEqualTo(SLICE);
              transaction.setRollbackOnly();
            });

    assertThat(labels()).isEmpty();
    assertLabelled(reviews.label(3));
  }

  @Test
  void pageAndItsCountShareTheirCalls() {
    List<Long> matches = ids(id -> stars(id) == 1 && topic(id).equals("billing"));

    Page<Review> page = reviews.about(1, "billing", PageRequest.of(1, 10, BY_ID));

    assertThat(idsOf(page.stream())).isEqualTo(matches.subList(10, 20));
    assertThat(page.getTotalElements()).isEqualTo(matches.size());
    assertThat(calls).hasValue(SLICE);
  }

  /** A slice has no count, and reads one row more to learn whether another follows. */
  @Test
  void sliceStopsAtItsLastMatch() {
    Slice<Review> slice = reviews.sliceMentioning("broken", PageRequest.of(0, 10, BY_ID));

    assertThat(idsOf(slice.stream())).isEqualTo(ids(WithReviews::isBroken).subList(0, 10));
    assertThat(slice.hasNext()).isTrue();
    assertThat(calls).hasValueBetween(44, 60);
  }

  @Test
  void hintWorksInSql() {
    assertApproximate(idsOf(reviews.hinted("broken").stream()));
  }

  @Test
  void markerInHqlReachesThePageAndItsCount() {
    assertApproximatePage(reviews.roughlyMentioning("broken", PageRequest.of(1, 10, BY_ID)));
  }

  @Test
  void markerInSqlReachesThePageAndItsCount() {
    assertApproximatePage(reviews.roughlyMentioningInSql("broken", PageRequest.of(1, 10, BY_ID)));
  }

  /** A page holds checked matches. Only the count is approximate, within what the targets allow. */
  private void assertApproximatePage(Page<Review> page) {
    List<Long> matches = ids(WithReviews::isBroken);
    assertThat(idsOf(page.stream())).isEqualTo(matches.subList(10, 20));
    assertThat((double) page.getTotalElements())
        .isBetween(matches.size() * 0.8, matches.size() / 0.8);
    assertThat(calls).hasValueBetween(80, ROWS / 2);
  }

  private void assertBrokenWithOneStar(List<Review> found) {
    assertThat(idsOf(found.stream()).stream().sorted())
        .isEqualTo(ids(id -> stars(id) == 1 && isBroken(id)));
    assertThat(calls).hasValue(SLICE);
  }

  private void assertThirdPage(Page<Labelled> page) {
    assertThat(page.stream().collect(toMap(Labelled::id, Labelled::topic)))
        .isEqualTo(topics(ids(id -> id > 20 && id <= 30)));
    assertThat(page.getTotalElements()).isEqualTo(ROWS);
    assertThat(calls).hasValue(10);
  }

  private void assertTally(List<Tally> tally) {
    assertThat(tally)
        .containsExactlyInAnyOrder(
            new Tally("delivery", SLICE / 4L),
            new Tally("billing", SLICE / 4L),
            new Tally("other", SLICE / 2L));
    assertThat(calls).hasValue(SLICE);
  }

  private void assertLabelled(int updated) throws SQLException {
    assertThat(updated).isEqualTo(SLICE);
    assertThat(labels()).isEqualTo(topics(ids(id -> stars(id) == 3)));
    assertThat(calls).hasValue(SLICE);
  }

  private static List<Long> idsOf(Stream<Review> found) {
    return found.map(review -> review.id).toList();
  }
}
