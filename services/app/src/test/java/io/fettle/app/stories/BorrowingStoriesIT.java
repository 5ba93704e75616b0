package io.fettle.app.stories;

import static io.fettle.app.support.Machines.machine;
import static io.fettle.app.support.Machines.part;
import static io.fettle.app.support.Rig.day;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fettle.app.support.Documents;
import io.fettle.app.support.Hibernate;
import io.fettle.app.support.Rig;
import io.fettle.app.support.Schemas;
import io.fettle.common.json.Json;
import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FittedLaw;
import io.fettle.domain.event.Event;
import io.fettle.model.InvalidField;
import io.fettle.store.catalog.Classes;
import io.fettle.store.fit.FitInUse;
import io.fettle.store.fit.Fits;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A lender's ten pumps have run 1,000 hours each. The borrower's guess is a scale of 1,000, for a best interval of 400. */
class BorrowingStoriesIT {
    private static final String LEARNS = "'learning': {'risk': false}";

    private final Rig rig = new Rig();
    private final Fits fits = new Fits(rig.database);
    private final Classes classes = new Classes(Hibernate.on(rig.database), rig.clock);

    private static String borrows(String lender) {
        return "'learning': {'risk': false, 'borrowFrom': '" + lender + "'}";
    }

    private void define(String classId, String changes) {
        classes.define(classId, Json.read(Documents.pump(changes), ClassSpec.class));
        rig.settle();
    }

    private static Event at(String asset, double hours, String type, String data) {
        return Documents.event(asset, day(hours / 10 - 100), type, "'meter': " + hours + data);
    }

    private void fleet(String classId) {
        rig.send(IntStream.range(0, 10)
                .boxed()
                .flatMap(i -> Stream.of(
                        at(classId + i, 0, "asset.registered", ", 'classId': '" + classId + "'"),
                        at(classId + i, 1000, "meter.read", "")))
                .toList());
    }

    /** At the quantiles of a shape of 2, so that n in all give a scale of 1,000 · √(10 / n). */
    private void fail(String classId, int count, String data) {
        rig.send(IntStream.range(0, count)
                .mapToObj(i -> at(classId + i % 10, 1000 * Math.sqrt((i + 0.5) / count), "failure.occurred", data))
                .toList());
    }

    private double scaleOf(String id) {
        return requireNonNull(fits.inUse(id).answer().lifetime()).scale();
    }

    @Test
    void aThinClassFollowsItsLenderUntilItsOwnFailuresOutvoteIt() {
        define("old", LEARNS);
        fleet("old");
        define("new", borrows("old"));
        fleet("new");
        assertThat(fits.inUse("new").answer().reason()).contains("Nothing is borrowed", "old");

        fail("old", 40, "");
        assertThat(scaleOf("new")).isCloseTo(500, withinPercentage(3));
        assertThat(rig.plan("new0").measures().interval()).isCloseTo(200, withinPercentage(3));
        FitInUse fit = fits.inUse("new");
        Schemas.valid("documents/fit-in-use.json", Json.parse(Json.write(fit).getBytes(UTF_8)));
        assertThat(fit.borrowed()).isEqualTo(new FittedLaw.Borrowed("old", 1, 40));
        assertThat(fit.answer().warnings()).anyMatch(it -> it.contains("borrows from fit 1"));

        fail("old", 120, "");
        assertThat(scaleOf("new")).isCloseTo(250, withinPercentage(3));
        fits.pin("old", 1);
        rig.settle();
        assertThat(scaleOf("new")).isCloseTo(500, withinPercentage(3));

        fail("new", 160, "");
        assertThat(scaleOf("new")).isCloseTo(250, withinPercentage(3));
        define("new", LEARNS);
        assertThat(fits.inUse("new").borrowed()).isNull();
    }

    @Test
    void anItemBorrowsFromItsNamesakeAndTakingTheFieldAwayTakesThatBack() {
        define("old", machine(LEARNS, part("seal", 1000, "")));
        fleet("old");
        fail("old", 40, ", 'item': 'seal'");
        String lawless = "{'id': 'seal', 'policy': {'type': 'periodic'}, 'costs': {'pm': 400, 'repair': 2500}}";
        String seal = AssetClass.idOf("new", "seal");

        define("new", machine(borrows("old"), lawless, part("belt", 1000, "")));
        assertThat(scaleOf(seal)).isCloseTo(500, withinPercentage(3));
        assertThat(fits.inUse(AssetClass.idOf("new", "belt")).answer().reason())
                .contains("no fitted law for this item");

        fleet("new");
        fail("new", 2, ", 'item': 'seal'");
        assertThat(fits.inUse(seal).answer().failures()).isEqualTo(2);
        define("new", machine(LEARNS, lawless));
        assertThat(fits.inUse(seal).source()).isEqualTo(FitInUse.Source.NONE);
    }

    @Test
    void aLenderThatCannotBeOneIsRefusedByName() {
        define("a", LEARNS);
        define("b", borrows("a"));
        define("c", borrows("b"));

        Map.of(
                        borrows("bb"),
                        "learning.borrowFrom names 'bb', which is no class",
                        borrows("a"),
                        "which is this class itself",
                        borrows("c"),
                        "circle: 'a' borrows from 'c' borrows from 'b' borrows from 'a'",
                        "'usageUnit': 'km'",
                        "usageUnit must count hours, since the class 'b' borrows from it",
                        machine(LEARNS, part("seal", 1000, borrows("none"))),
                        "items[0].learning.borrowFrom names 'none'")
                .forEach((changes, message) -> assertThatThrownBy(() -> define("a", changes))
                        .isInstanceOf(InvalidField.class)
                        .satisfies(it ->
                                assertThat(it.getMessage().replace('"', '\'')).contains(message)));
        assertThatThrownBy(() -> define("d", "'usageUnit': 'km', " + borrows("a")))
                .hasMessageContaining("counts hours and not km");
        assertThat(classes.require("a").version()).isOne();
    }
}
