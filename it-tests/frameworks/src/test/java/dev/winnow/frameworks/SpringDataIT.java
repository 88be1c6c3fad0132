package dev.winnow.frameworks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.PersistenceConfiguration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.support.JpaRepositoryFactory;
import org.springframework.data.repository.Repository;

/** Spring Data JPA on Hibernate. A statement that loses its hint fails, as it may make no call. */
class SpringDataIT extends WithFunction {
  @Entity(name = "Item")
  public static class Item {
    @Id public Long id;
  }

  public interface Items extends Repository<Item, Long> {
    @Query(
        value = "SELECT * FROM item WHERE winnow_approx(small(id), 0.8, 0.8, 0.9)",
        nativeQuery = true)
    Page<Item> marked(Pageable page);

    @Query(
        "select i from Item i where cast(function('winnow_approx', function('small', i.id), 0.8,"
            + " 0.8, 0.9) as Boolean)")
    Page<Item> markedInHql(Pageable page);

    @Query(
        value = "SELECT /*+ APPROX(precision=0.8, recall=0.8) */ * FROM item WHERE small(id)",
        countQuery =
            "SELECT /*+ APPROX(precision=0.8, recall=0.8) */ count(*) FROM item WHERE small(id)",
        nativeQuery = true)
    Page<Item> hintedTwice(Pageable page);
  }

  @AutoClose
  private final EntityManagerFactory factory =
      new PersistenceConfiguration("winnow")
          .managedClass(Item.class)
          .property(
              PersistenceConfiguration.JDBC_URL,
              "jdbc:winnow:h2:mem:spring;winnow.maxUnhintedCalls=0;winnow.seed=1")
          .property("hibernate.hbm2ddl.auto", "create-drop")
          .property("hibernate.use_sql_comments", true)
          .createEntityManagerFactory();

  private EntityManager entities;
  private Items items;

  @BeforeEach
  void fill() {
    factory.runInTransaction(
        filling ->
            filling
                .createNativeQuery("INSERT INTO item SELECT * FROM SYSTEM_RANGE(1, " + ROWS + ")")
                .executeUpdate());
    entities = factory.createEntityManager();
    items = new JpaRepositoryFactory(entities).getRepository(Items.class);
  }

  @Test
  void markerReachesTheDerivedCountQuery() {
    assertApproximate(items.marked(PageRequest.of(0, 5)));
  }

  @Test
  void markerWorksInHql() {
    assertApproximate(items.markedInHql(PageRequest.of(0, 5)));
  }

  @Test
  void countQueryMayHaveAHintOfItsOwn() {
    assertApproximate(items.hintedTwice(PageRequest.of(0, 5)));
  }

  @Test
  void hintInHibernatesCommentIsRefusedAndNotIgnored() {
    assertThatThrownBy(
            () ->
                entities
                    .createNativeQuery("select id from item where small(id)")
                    .setHint("org.hibernate.comment", "+ APPROX(precision=0.8, recall=0.8)")
                    .getResultList())
        .hasMessageContaining("looks like a hint");
    assertThat(calls).hasValue(0);
  }

  private void assertApproximate(Page<Item> page) {
    assertThat(page.getContent()).hasSize(5).allMatch(item -> item.id <= MATCHES);
    assertThat(page.getTotalElements()).isGreaterThan(5);
    assertThat(calls).hasValueLessThan(ROWS / 2);
  }
}
