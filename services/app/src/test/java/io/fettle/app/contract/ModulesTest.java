package io.fettle.app.contract;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.fettle.app.support.Schemas;
import io.fettle.model.ageing.Ageing;
import io.fettle.platform.database.BulkStatement;
import io.fettle.platform.database.CopyRows;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.store.entity.EntitySession;
import jakarta.persistence.Entity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Statement;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Which module may depend on which. */
class ModulesTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.fettle");

    /** What each may use. The application and the benchmarks may use all. */
    private static final Map<String, String> BELOW = Map.ofEntries(
            Map.entry("model", ""),
            Map.entry("common", "model"),
            Map.entry("domain", "model common"),
            Map.entry("platform", "model common"),
            Map.entry("simulator", "model common domain"),
            Map.entry("store", "model common domain platform"),
            Map.entry("tracker", "model common domain platform store"),
            Map.entry("planner", "model common domain platform store"),
            Map.entry("dispatcher", "model common domain platform store"),
            Map.entry("feeds", "model common domain platform store"),
            Map.entry("imports", "model common domain platform store"),
            Map.entry("gateway", "model common domain platform store feeds imports"));

    /** The platform runs the statements, and the benchmarks measure the database itself. */
    private static final String[] WITH_SQL = {
        "io.fettle.store..", "io.fettle.platform.database..", "io.fettle.app.bench..", "io.fettle.benchmarks.."
    };

    static Stream<String> modules() throws IOException {
        try (Stream<Path> folders = Files.list(Schemas.ROOT.resolve("services"))) {
            return folders
                    .map(it -> it.getFileName().toString())
                    .filter(it -> !Set.of("app", "benchmarks").contains(it))
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("modules")
    void aModuleKnowsOnlyThoseBelowIt(String module) throws IOException {
        Set<String> allowed = Set.of((module + " " + BELOW.get(module)).split(" "));
        String[] forbidden = Stream.concat(modules(), Stream.of("app"))
                .filter(it -> !allowed.contains(it))
                .map(it -> "io.fettle." + it + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("io.fettle." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(forbidden)
                .check(CODE);
        String pom = Files.readString(Schemas.ROOT.resolve("services/" + module + "/pom.xml"));
        assertThat(Pattern.compile("<artifactId>fettle-(\\w+)<")
                        .matcher(pom)
                        .results()
                        .map(it -> it.group(1)))
                .isSubsetOf(allowed);
    }

    @Test
    void theModelKnowsNoFrameworkOrDatabase() {
        classes()
                .that()
                .resideInAPackage("io.fettle.model..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "io.fettle.model..",
                        "java.lang..",
                        "java.math..",
                        "java.util..",
                        "java.time..",
                        "org.apache.commons.math3..",
                        "org.jspecify..",
                        "")
                .check(CODE);
    }

    @Test
    void theDomainKnowsNoFrameworkDatabaseOrClock() {
        classes()
                .that()
                .resideInAnyPackage("io.fettle.domain..", "io.fettle.common..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "io.fettle..",
                        "java..",
                        "javax.crypto..",
                        "com.fasterxml.jackson..",
                        "org.apache.commons..",
                        "org.jspecify..",
                        "org.slf4j",
                        "")
                .check(CODE);
        noClasses()
                .that()
                .resideInAnyPackage("io.fettle.domain..", "io.fettle.common..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.sql..", "java.net.http..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Clock.class)
                .check(CODE);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(CODE.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(it -> !it.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void noPackagesFormACircle() {
        slices().matching("io.fettle.(**)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void sqlAndEntitiesStandOnlyInTheStore() {
        noClasses()
                .that()
                .resideOutsideOfPackages(WITH_SQL)
                .should()
                .callMethodWhere(
                        target(owner(type(Sql.class))).and(not(target(nameMatching("startedAt|preferIndexes")))))
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(BulkStatement.class, CopyRows.class, Row.class, EntitySession.class)
                .orShould()
                .dependOnClassesThat()
                .areAssignableTo(Statement.class)
                .orShould()
                .dependOnClassesThat()
                .areAnnotatedWith(Entity.class)
                .orShould()
                .dependOnClassesThat()
                .resideInAnyPackage("jakarta.persistence..", "org.hibernate..")
                .check(CODE);
    }

    @Test
    void onlyTheApplicationReadsTheSystemClock() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.fettle.app..")
                .should()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Clock.class, "systemUTC")
                .check(CODE);
    }

    @Test
    void theSimulatorDoesItsOwnAgeing() {
        noClasses()
                .that()
                .resideInAPackage("io.fettle.simulator..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Ageing.class)
                .check(CODE);
    }
}
