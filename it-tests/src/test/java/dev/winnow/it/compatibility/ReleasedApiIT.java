package dev.winnow.it.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.Engine;
import dev.winnow.it.support.OnNumbers;
import dev.winnow.it.support.Queries;
import dev.winnow.it.support.Script;
import dev.winnow.jdbc.WinnowDriver;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Programs keep working: all that the last release offered is still there. */
class ReleasedApiIT extends OnNumbers {
  private static List<String> released(String name) throws IOException {
    return Script.lines("released/" + name, Engine.H2).toList();
  }

  @Test
  void everyReleasedTypeAndMemberRemains() throws Exception {
    assertThat(released("api.txt")).hasSizeGreaterThan(80);
    assertThat(PublicApi.lines()).containsAll(released("api.txt"));
  }

  /** A program's own implementation of an interface would no longer compile. */
  @Test
  void noReleasedTypeGainsAnAbstractMethod() throws Exception {
    List<String> released = released("api.txt");
    Set<String> types =
        released.stream()
            .map(line -> line.substring(0, line.indexOf(':')))
            .collect(Collectors.toSet());

    assertThat(PublicApi.lines())
        .filteredOn(
            line ->
                line.contains(" abstract ") && types.contains(line.substring(0, line.indexOf(':'))))
        .isNotEmpty()
        .isSubsetOf(released);
  }

  @Test
  void everyReleasedSettingRemains() throws Exception {
    assertThat(new WinnowDriver().getPropertyInfo("jdbc:winnow:", null))
        .extracting(info -> info.name)
        .containsAll(released("settings.txt"));
  }

  @Test
  void releasedColumnsOfTheReportKeepTheirPlaces() throws Exception {
    assertThat(Queries.described(connection, "SHOW WINNOW REPORT").get(0))
        .startsWith(String.join(", ", released("report.txt")));
  }
}
