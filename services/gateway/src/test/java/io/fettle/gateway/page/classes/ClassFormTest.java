package io.fettle.gateway.page.classes;

import static io.fettle.gateway.page.classes.Editor.machine;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.domain.catalog.ClassSpec;
import io.fettle.domain.catalog.FaultRule;
import io.fettle.domain.catalog.ItemSpec;
import io.fettle.gateway.examples.ClassTemplate;
import io.fettle.gateway.http.Body;
import io.fettle.gateway.http.PageForm;
import io.fettle.model.policy.RunToFailure;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ClassFormTest {
    private static final String OIL =
            "{'id': 'oil', 'name': 'Oil change', 'policy': {'type': 'fixed-interval', 'interval': 500}}";
    private static final String MAJOR =
            "{'id': 'major', 'name': 'Major service', 'policy': {'type': 'fixed-interval', 'interval': 2000}, 'includes': ['oil']}";

    @Test
    void anyClassThatIsSavedUnchangedStaysTheSame() {
        for (int seed = 0; seed < 150; seed++) {
            ClassSpec spec = VariedClasses.of(seed, seed % 6);
            var editor = new Editor(spec);
            assertThat(editor.save()).as("seed " + seed).isEqualTo(spec);
            assertThat(editor.unfold().addItem().save())
                    .as("unfolded, seed " + seed)
                    .isEqualTo(spec);
        }
    }

    @Test
    void aFaultRuleIsAddedAndTakenAwayAndKeepsItsItemFromBeingRemoved() {
        ClassSpec ruled = new Editor(Editor.machine(OIL))
                .type("faultRules[0].code", "SPN 100")
                .type("faultRules[0].action", "down")
                .type("faultRules[0].item", "oil")
                .save();
        assertThat(ruled.faultRules()).containsExactly(new FaultRule("SPN 100", FaultRule.Action.DOWN, "oil", null));
        assertThat(new Editor(ruled).save()).isEqualTo(ruled);
        assertThat(new Editor(ruled).type("items[0].removed", "on").refusal())
                .contains("Rules for fault codes", "no item of the class");
        assertThat(new Editor(ruled)
                        .type("faultRules[0].code", "")
                        .type("faultRules[0].action", "")
                        .type("faultRules[0].item", "")
                        .save()
                        .faultRules())
                .isNullOrEmpty();
    }

    @Test
    void aChangeInARowAltersNothingElse() {
        for (int seed = 0; seed < 150; seed++) {
            ClassSpec spec = VariedClasses.of(seed, 3);
            int row = seed % 3;
            ObjectNode wanted = Json.tree(spec);
            wanted.withObject("/items/" + row).put("name", "Renamed");
            var editor = new Editor(spec).type("items[" + row + "].name", "Renamed");
            if (editor.sent().has("items[" + row + "].costs.pm")) {
                editor.type("items[" + row + "].costs.pm", "7").type("items[" + row + "].durations.pm", "1.5");
                wanted.withObject("/items/" + row + "/costs").put("pm", 7);
                wanted.withObject("/items/" + row + "/durations").put("pm", "PT90M");
            }
            assertThat(editor.save()).as("seed " + seed).isEqualTo(Json.read(wanted, ClassSpec.class));
        }
    }

    @Test
    void aHundredItemsFitInAFormWithAllOfThemUnfolded() {
        ClassSpec spec = VariedClasses.of(1, 100);
        var editor = new Editor(spec).unfold();
        assertThat(editor.sent().wholeQuery().length()).isLessThan(Body.LARGEST_DOCUMENT / 2);
        assertThat(editor.save()).isEqualTo(spec);
        assertThat(editor.addItem()
                        .type("items[100].name", "One more")
                        .type("items[100].policy.months", "1")
                        .refusal())
                .isEqualTo("The items must be at most 100, but are 101.");
    }

    @Test
    void everyTemplateIsAValidClassThatPassesThroughUnchanged() {
        assertThat(ClassTemplate.all())
                .hasSize(4)
                .allSatisfy(it -> assertThat(new Editor(it.spec()).save()).isEqualTo(it.spec()));
    }

    @Test
    void kilometresHoursOrMonthsTakeOneRow() {
        ClassSpec saved = new Editor(machine(OIL))
                .addItem()
                .type("items[1].name", "Révision 15,000")
                .choose("items[1].meter", "odometer")
                .type("items[1].policy.interval", "15,000")
                .type("items[1].policy.months", "12")
                .type("items[1].limits.meters[0].usage", "600")
                .type("items[1].costs.pm", "190")
                .type("items[1].durations.pm", "1.5")
                .type("items[1].includes", "oil change")
                .type("items[1].mandatory", "true")
                .save();
        assertThat(saved).isEqualTo(machine(OIL, """
                {'id': 'revision-15000', 'name': 'Révision 15,000', 'meter': 'odometer', 'mandatory': true, 'includes': ['oil'],
                 'policy': {'type': 'fixed-interval', 'interval': 15000, 'months': 12}, 'limits': {'meters': [{'usage': 600}]},
                 'costs': {'pm': 190}, 'durations': {'pm': 'PT90M'}}"""));
        assertThat(RuleInWords.of(saved.of(saved.allItems().get(1)), saved))
                .isEqualTo("Every 15,000 km, 600 hours or 12 months, whichever comes first");
    }

    @Test
    void aPartIsReplacedAtTheBestTimeOrRunsUntilItFails() {
        ClassSpec best = new Editor(machine())
                .addItem()
                .type("items[0].name", "Drive")
                .choose("items[0].policy.type", "age-replacement")
                .type("items[0].costs.replacement", "4000")
                .type("items[0].costs.majorFailure", "9000")
                .type("items[0].positions", "left\r\nright")
                .save();
        String drive =
                "{'id': 'drive', 'name': 'Drive', 'positions': ['left', 'right'], 'costs': {'replacement': 4000, 'majorFailure': 9000}, 'policy': ";
        assertThat(best).isEqualTo(machine(drive + "{'type': 'age-replacement'}}"));
        assertThat(new Editor(best)
                        .choose("items[0].policy.type", "run-to-failure")
                        .save())
                .isEqualTo(machine(drive + "{'type': 'run-to-failure', 'replace': true}}"));
    }

    @Test
    void whatWasTypedUnderAnotherRuleStaysOnThePage() {
        assertThat(new Editor(machine(OIL))
                        .type("items[0].costs.pm", "77")
                        .choose("items[0].policy.type", "age-replacement")
                        .shown("items[0].costs.pm"))
                .isEqualTo("77");
    }

    @Test
    void aRenamedItemKeepsItsIdAndANewOneOfItsOldNameGetsAnother() {
        ClassSpec saved = new Editor(machine(OIL.replace("Oil change", "Oil"), MAJOR))
                .type("items[0].name", "Engine oil")
                .addItem()
                .type("items[2].name", "Oil")
                .type("items[2].policy.months", "6")
                .save();
        assertThat(saved.allItems()).map(ItemSpec::id).containsExactly("oil", "major", "oil-2");
        assertThat(saved.allItems().get(1).includes()).containsExactly("oil");
    }

    @Test
    void anItemThatIsAddedAgainGetsItsIdBack() {
        ClassSpec without =
                new Editor(machine(OIL)).type("items[0].removed", "yes").save();
        assertThat(without.allItems()).isEmpty();
        assertThat(new Editor(without)
                        .addItem()
                        .type("items[0].name", "Oil change")
                        .type("items[0].policy.interval", "500")
                        .save(machine(OIL).allItems().get(0)))
                .isEqualTo(machine(OIL));
    }

    @Test
    void theFirstItemOfABlankClassLeavesTheMachineNoWorkOfItsOwn() {
        PageForm blank = PageForm.parse("usageUnit=km&currency=EUR&policy.type=periodic&lifetime.family=weibull");
        PageForm added = new ClassForm(Optional.empty(), blank).withNewRow().form();
        ClassSpec saved = new ClassForm(
                        Optional.empty(), added.with("items[0].name", "Oil").with("items[0].policy.months", "12"))
                .read(List.of());
        assertThat(saved.policy()).isEqualTo(new RunToFailure(null));
        assertThat(new ClassForm(Optional.empty(), blank.with("costs.pm", "5"))
                        .withNewRow()
                        .form()
                        .value("policy.type"))
                .isEqualTo("periodic");
    }

    @Test
    void aChangedIdBecomesAFormerOne() {
        ItemSpec item = new Editor(machine(OIL, MAJOR))
                .unfold()
                .type("items[0].id", "lube")
                .save()
                .allItems()
                .get(0);
        assertThat(item.id()).isEqualTo("lube");
        assertThat(item.formerIds()).containsExactly("oil");
    }

    private static Editor services() {
        return new Editor(machine(OIL, MAJOR));
    }

    @Test
    void aProgrammeThatDoesNotHoldTogetherIsRefusedByName() {
        assertThat(services().type("items[0].includes", "Major service").refusal())
                .isEqualTo("Oil change › Includes: this goes in a circle: \"Oil change\" would include itself.");
        assertThat(services().type("items[1].includes", "Oil chang").refusal())
                .isEqualTo(
                        "Major service › Includes: this names \"Oil chang\", which is no item; did you mean Oil change?");
        assertThat(services().type("items[0].removed", "yes").refusal())
                .isEqualTo("Major service › Includes: this names \"Oil change\", which is being removed.");
        assertThat(services().type("items[1].name", "oil change").refusal())
                .isEqualTo("oil change › Item: this uses the name \"oil change\" a second time.");
        assertThat(services().unfold().type("items[1].id", "oil").refusal())
                .isEqualTo("Major service › Id: this uses \"oil\" a second time.");
        assertThat(services()
                        .choose("items[1].meter", "odometer")
                        .choose("meters[0].id", "")
                        .refusal())
                .startsWith("Major service › Counted on: this names \"odometer\", which is no meter of the class");
    }

    @Test
    void aFaultIsShownAtItsFieldThoughRowsBeforeItAreLeftOut() {
        assertThat(services()
                        .type("items[0].removed", "yes")
                        .type("items[1].includes", "")
                        .type("items[1].policy.interval", "")
                        .refusal())
                .isEqualTo(
                        "Major service › Every (hours): this is missing: give a figure here, a number of months, or both.");
        assertThat(services()
                        .type("meters[0].id", "")
                        .type("meters[1].id", "lifts")
                        .refusal())
                .isEqualTo("Other meters › No. 2 › It counts: this is missing.");
    }

    @Test
    void aFaultInTheFoldedPartUnfoldsIt() {
        assertThat(services()
                        .choose("items[0].policy.type", "ineffective-periodic")
                        .type("items[0].policy.effectiveProbability", "0.5")
                        .type("items[0].costs.pm", "5")
                        .type("items[0].costs.repair", "50")
                        .refusal())
                .isEqualTo("Oil change › Costs › A replacement (EUR): this is needed for the policy that you chose.");
    }
}
