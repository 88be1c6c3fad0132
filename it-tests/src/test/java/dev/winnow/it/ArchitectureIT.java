package dev.winnow.it;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.winnow.jdbc.internal.engine.Engine;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ArchitectureIT {
  private static final String ENGINE = Engine.class.getPackageName();
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(place -> !place.contains("/dev/winnow/it/") && !place.contains("Test"))
          .importPackages("dev.winnow");

  /** The public packages are left out, since they both offer the types and start the machinery. */
  @Test
  void internalPackagesDependOneWay() {
    slices()
        .matching("dev.(**)")
        .that(describe("are internal", slice -> slice.getNamePart(1).contains("internal")))
        .should()
        .beFreeOfCycles()
        .check(PRODUCT);
  }

  @Test
  void commandUsesOnlyThePublicApiTheEngineAndTheGateway() {
    reachesOnly("dev.winnow.cli..", ENGINE, "dev.winnow.internal", "dev.winnow.gateway.internal");
  }

  @Test
  void gatewayUsesOnlyTheEngineAndWhatItTakesAndGives() {
    reachesOnly(
        "dev.winnow.gateway..",
        ENGINE,
        "dev.winnow.internal",
        "..internal.forward",
        "..internal.parameter",
        "..internal.lex",
        "..internal.config",
        "..internal.database");
  }

  @Test
  void jdbcObjectsUseOnlyTheEngineAndWhatItTakesAndGives() {
    reachesOnly(
        "dev.winnow.jdbc.internal.wrap",
        ENGINE,
        "..internal.forward",
        "..internal.parameter",
        "..internal.lex");
    reachesOnly("dev.winnow.jdbc", ENGINE, "..internal.wrap", "..internal.forward");
  }

  @Test
  void operatorsDoNotKnowEachOtherOrWhoRunsThem() {
    slices()
        .matching("dev.winnow.jdbc.internal.(*)")
        .that(
            describe(
                "are operators",
                slice -> Set.of("filter", "project", "estimate").contains(slice.getNamePart(1))))
        .should()
        .notDependOnEachOther()
        .check(PRODUCT);
    noClasses()
        .that()
        .resideOutsideOfPackages(ENGINE, "..internal.run")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..internal.run")
        .check(PRODUCT);
  }

  private static void reachesOnly(String client, String... allowed) {
    noClasses()
        .that()
        .resideInAPackage(client)
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.winnow..internal..")
                .and(not(resideInAPackage(client)))
                .and(not(resideInAnyPackage(allowed))))
        .check(PRODUCT);
  }
}
