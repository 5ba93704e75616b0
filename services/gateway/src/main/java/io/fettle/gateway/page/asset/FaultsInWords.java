package io.fettle.gateway.page.asset;

import io.fettle.domain.catalog.AssetClass;
import io.fettle.domain.catalog.FaultRule;
import io.fettle.domain.catalog.FaultRules;
import io.fettle.domain.catalog.Programme;
import io.fettle.gateway.page.Shown;
import io.fettle.gateway.page.editor.Blueprint;
import io.fettle.gateway.view.FaultView;
import io.quarkus.qute.TemplateExtension;
import java.util.List;

/** How templates write faults and their rules. */
@TemplateExtension
final class FaultsInWords {

    private FaultsInWords() {}

    /** Those of the class and of its items, in the order in which they are tried. For an item, only those about it. */
    static List<FaultRule> faultRulesOf(AssetClass owner, AssetClass shown) {
        String itemId = shown.itemId();
        return new FaultRules(owner.spec())
                .all().stream()
                        .filter(rule -> itemId == null
                                || (rule.item() != null
                                        && owner.programme().named(rule.item()).stream()
                                                .anyMatch(it -> it.item().id().equals(itemId))))
                        .toList();
    }

    static String labelOf(Programme programme, String item) {
        return EventInWords.nameOf(item, programme);
    }

    static String label(FaultRule.Action action) {
        return Blueprint.choice(Shown.key(action)).label();
    }

    static String standing(FaultView fault) {
        return switch (fault.state()) {
            case ACTIVE -> "Active";
            case CLEARED -> "Cleared";
            case QUIET -> "No longer reported";
            case REPAIRED -> "Repaired";
            case REPLACED -> "Ended by a replacement";
            case RETIRED -> "Ended by retirement";
        };
    }
}
