package io.fettle.imports.items;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The descriptions are made up, and model-labelled. */
class SuggestionsTest {
    private static final List<Suggester.Example> EXAMPLES = List.of(
            new Suggester.Example("bremsbelage vorn erneuert", "brakes"),
            new Suggester.Example("bremse quietscht", "brakes"),
            new Suggester.Example("reifen vorn erneuert", "tyres"),
            new Suggester.Example("reifendruck zu niedrig", "tyres"),
            new Suggester.Example("batterie leer", "battery"));

    @ParameterizedTest
    @CsvSource({"Bremsscheibe erneuert,brakes", "Winterreifen montiert,tyres", "BATERIE schwach,battery"})
    void partsOfWordsCountInAnyLanguage(String description, String item) {
        assertThat(new Suggester(EXAMPLES)
                        .guess(Descriptions.key(description), it -> true)
                        .orElseThrow()
                        .item())
                .isEqualTo(item);
    }

    @Test
    void twoItemsAreToldApartAndOneIsEnough() {
        var two = new Suggester(EXAMPLES.subList(0, 4));
        assertThat(two.guess("reifen platt", it -> true)).contains(new Suggester.Guess("tyres", false));
        assertThat(two.guess("bremse fest", it -> true)).contains(new Suggester.Guess("brakes", false));
        assertThat(new Suggester(EXAMPLES.subList(0, 1))
                        .guess("bremse", it -> true)
                        .orElseThrow()
                        .item())
                .isEqualTo("brakes");
    }

    @Test
    void anItemOfAnotherClassIsNeverSuggestedNorAnyForAStrangeText() {
        assertThat(new Suggester(EXAMPLES).guess("batterie leer", "tyres"::equals))
                .contains(new Suggester.Guess("tyres", true));
        assertThat(new Suggester(EXAMPLES).guess("xyzzy", it -> true)).isEmpty();
    }

    @Test
    void aRareItemKeepsItsExamplesAmongMany() {
        var examples = new Examples();
        examples.add("boom cracked", "boom");
        IntStream.range(0, 20_000).forEach(it -> examples.add("tooth " + it, "bucket"));
        assertThat(examples.all()).hasSize(5000).contains(new Suggester.Example("boom cracked", "boom"));
    }

    @Test
    void theCostliestDescriptionsSurviveAFloodOfCheapOnes() {
        var open = new OpenDescriptions();
        open.add("c", "Boom", "boom", 2, 500);
        IntStream.range(0, 50_000).forEach(it -> open.add("c", "t" + it, "t" + it, 3 + it, 1));
        open.add("c", "BOOM", "boom", 60_000, 200);
        assertThat(open.costliest(Integer.MAX_VALUE))
                .hasSizeLessThanOrEqualTo(40_000)
                .first()
                .isEqualTo(new OpenDescriptions.Open("c", "Boom", 2, 2, 700));
    }

    @Test
    void aLaterConfirmationReplacesAnEarlierOneAndCanBeTakenBack() {
        var earlier = new ItemChoices(null, null, List.of(new ItemChoices.Entry("Oil leak", "pump")));
        var later = new ItemChoices(null, null, List.of(new ItemChoices.Entry("oil  LEAK.", "boom")));
        assertThat(later.over(earlier).allConfirmed())
                .extracting(ItemChoices.Entry::item)
                .containsExactly("boom");
        assertThat(later.over(earlier).without("oil leak").isEmpty()).isTrue();
    }

    @Test
    void choicesThatWouldNotFitInARequestAreRefused() {
        List<ItemChoices.Entry> many = IntStream.range(0, 2000)
                .mapToObj(it -> new ItemChoices.Entry("x".repeat(300) + it, "pump"))
                .toList();
        assertThatThrownBy(() -> new ItemChoices(null, null, many)).hasMessageContaining("512 KiB");
    }
}
