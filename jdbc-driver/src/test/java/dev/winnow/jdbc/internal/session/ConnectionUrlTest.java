package dev.winnow.jdbc.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConnectionUrlTest {
  @ParameterizedTest
  @CsvSource({
    "postgresql://h/d?winnow.seed=1, jdbc:postgresql://h/d",
    "jdbc:postgresql://h/d?winnow.seed=1&ssl=true, jdbc:postgresql://h/d?ssl=true",
    "mariadb://h/d?a=b&WINNOW.Seed=1&c=d, jdbc:mariadb://h/d?a=b&c=d",
    "h2:mem:x;winnow.seed=1;MODE=MySQL, jdbc:h2:mem:x;MODE=MySQL"
  })
  void settingsAreTakenOutOfTheUrl(String given, String backends) {
    ConnectionUrl address = new ConnectionUrl("jdbc:winnow:" + given, null);

    assertThat(address.backendUrl()).isEqualTo(backends);
    assertThat(address.settings().hintDefaults()).isEqualTo(Map.of("seed", "1"));
  }

  @Test
  void settingsAreTakenOutOfACopyOfTheProperties() {
    Properties properties = new Properties();
    properties.putAll(Map.of("user", "me", "winnow.rho", "0.9"));

    assertThat(new ConnectionUrl("jdbc:winnow:h2:mem:", properties).backendProperties())
        .containsOnlyKeys("user");
    assertThat(properties).hasSize(2);
  }
}
