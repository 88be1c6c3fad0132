package dev.winnow.it.full;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.winnow.it.support.Processes;
import dev.winnow.it.support.StandIn;
import dev.winnow.it.support.WithService;
import java.io.ByteArrayInputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.sql.Connection;
import java.sql.Driver;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import net.sf.jasperreports.engine.JRPrintText;
import net.sf.jasperreports.engine.JasperCompileManager;
import net.sf.jasperreports.engine.JasperFillManager;
import net.sf.jasperreports.engine.JasperPrint;
import net.sf.jasperreports.engine.JasperReport;
import org.junit.jupiter.api.Test;

class ReportToolIT extends WithService {
  private static final String REPORT =
      """
      <jasperReport name="ids" language="java" pageWidth="200" pageHeight="800" columnWidth="200" leftMargin="0" rightMargin="0">
        <parameter name="last" class="java.lang.Integer"/>
        <query language="sql">SELECT /*+ APPROX(recall=0.8) */ id FROM t WHERE f(id) AND $P{last} >= id</query>
        <field name="ID" class="java.lang.Integer"/>
        <detail><band height="20">
          <element kind="textField" x="0" y="0" width="100" height="20"><expression>$F{ID}</expression></element>
        </band></detail>
      </jasperReport>
      """;

  @Test
  void packagedJarFillsAJasperReport() throws Exception {
    database.withNumbers(3000);
    server.answer(request -> StandIn.Reply.result(request.argument() % 10 == 0));
    JasperReport report =
        JasperCompileManager.compileReport(new ByteArrayInputStream(REPORT.getBytes(UTF_8)));
    try (URLClassLoader loader =
        new URLClassLoader(
            new URL[] {Processes.JAR.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
      Driver driver =
          (Driver) loader.loadClass("dev.winnow.jdbc.WinnowDriver").getConstructor().newInstance();
      try (Connection connection =
          driver.connect(
              "jdbc:winnow:" + database.url() + ";winnow.config=" + config("kind: http"),
              new Properties())) {
        JasperPrint filled =
            JasperFillManager.fillReport(report, new HashMap<>(Map.of("last", 2000)), connection);

        assertThat(
                filled.getPages().stream()
                    .flatMap(page -> page.getElements().stream())
                    .map(element -> ((JRPrintText) element).getFullText()))
            .hasSizeBetween(100, 200)
            .allMatch(id -> id.endsWith("0"));
        assertThat(server.count()).isLessThan(1000);
      }
    }
  }
}
