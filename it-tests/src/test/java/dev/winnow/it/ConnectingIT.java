package dev.winnow.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.zaxxer.hikari.HikariDataSource;
import dev.winnow.FunctionOptions;
import dev.winnow.it.support.CountedFunction;
import dev.winnow.it.support.OnNumbers;
import dev.winnow.it.support.Queries;
import dev.winnow.jdbc.WinnowDataSource;
import dev.winnow.jdbc.WinnowDriver;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.UUID;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** URLs, properties, pools, and databases with no dialect of their own. */
class ConnectingIT extends OnNumbers {
  @Test
  void worksUnderAPoolOverAPoolAndWithSpring() throws SQLException {
    try (HikariDataSource above = new HikariDataSource();
        HikariDataSource below = new HikariDataSource()) {
      above.setJdbcUrl("jdbc:winnow:" + database.url());
      below.setJdbcUrl(database.url());
      for (DataSource source : List.of(above, new WinnowDataSource(below))) {
        assertThat(
                new JdbcTemplate(source)
                    .queryForList("SELECT id FROM t WHERE id <= ? AND f(id)", String.class, 40))
            .isEqualTo(matchesUpTo(40));
        try (Connection pooled = source.getConnection()) {
          Queries.rows(pooled, HINTED);
          assertThat(Queries.report(pooled).strategy()).isEqualTo("audited");
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "jdbc:winnow:nosuch://db/shop?password=hunter2 | driver jar",
        "jdbc:winnow: | own URL",
        "jdbc:winnow:h2:mem:;winnow.confg=x | \"winnow.config\"",
        "jdbc:winnow:h2:mem:;winnow.recall=90 | recall=0.9",
        "jdbc:winnow:h2:mem:;winnow.config=no/such.yaml | no such file"
      })
  void badUrlGetsAdvice(String url, String advice) {
    SQLException failure =
        catchThrowableOfType(SQLException.class, () -> DriverManager.getConnection(url));

    assertThat(failure.getMessage()).contains(advice).doesNotContain("hunter2");
    assertThat(failure.getSQLState()).isEqualTo("08001");
  }

  @Test
  void propertiesOfBothDriversAreListed() throws SQLException {
    assertThat(
            new WinnowDriver()
                .getPropertyInfo("jdbc:winnow:postgresql://localhost/shop", new Properties()))
        .extracting(info -> info.name)
        .contains("winnow.config", "sslmode");
  }

  @Test
  void otherDatabasesNeedAKeyOnlyForWhatIsNoInteger() throws SQLException {
    try (Connection other =
            DriverManager.getConnection("jdbc:winnow:hsqldb:mem:" + UUID.randomUUID());
        CountedFunction small =
            new CountedFunction(
                "small", FunctionOptions.defaults(), arguments -> arguments.get(0).equals("a"))) {
      Queries.execute(other, "CREATE TABLE t (id INTEGER, name VARCHAR(5))");
      Queries.execute(other, "INSERT INTO t VALUES (5, 'a'), (10, 'A'), (15, 'a')");

      assertThat(Queries.rows(other, HINTED)).containsExactly("10");
      assertThat(Queries.failure(other, "SELECT id FROM t WHERE small(name)").getMessage())
          .contains("key=id");
      assertThat(Queries.rows(other, "SELECT /*+ EXACT(key=id) */ id FROM t WHERE small(name)"))
          .containsExactly("5", "15");
      assertThat(small.calls()).isEqualTo(2);
    }
  }
}
