package io.fettle.app.contract;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.fettle.app.support.Schemas;
import io.fettle.model.ageing.Ageing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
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
    void aServiceKnowsOnlyThePlatformAndTheModel(String module) throws IOException {
        Set<String> allowed =
                module.equals("model") ? Set.of(module) : new HashSet<>(List.of(module, "platform", "model"));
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
