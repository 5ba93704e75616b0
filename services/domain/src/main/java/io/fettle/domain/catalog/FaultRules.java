package io.fettle.domain.catalog;

import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules of a class and of its items, as one list. Of those that match a code, the most precise counts. */
public final class FaultRules {

    /** For a class, and for each item. */
    private static final int MOST = 100;

    /** @param rule with the whole id of its item */
    private record Entry(CodePattern pattern, FaultRule rule) {}

    private final List<Entry> entries;

    /** Of equally precise rules, an item's comes first, and then the earlier. */
    public FaultRules(ClassSpec spec) {
        entries = Stream.concat(
                        spec.allItems().stream()
                                .flatMap(item -> listed(item.faultRules()).map(it -> ofItem(item, it))),
                        listed(spec.faultRules()))
                .map(it -> new Entry(new CodePattern(it.code()), it))
                .sorted(Comparator.comparingInt((Entry it) -> it.pattern().precision())
                        .reversed())
                .toList();
    }

    /** In the order in which they are tried. */
    public List<FaultRule> all() {
        return entries.stream().map(Entry::rule).toList();
    }

    public Optional<FaultRule> of(String written) {
        FaultCode code = FaultCode.of(written);
        return entries.stream()
                .filter(it -> it.pattern().matches(code, written))
                .findFirst()
                .map(Entry::rule);
    }

    /** Refuses rules that are too many, that could never count, or that name what the class lacks. */
    static void check(ClassSpec spec, Programme programme) {
        check("faultRules", spec.faultRules(), UnaryOperator.identity(), programme);
        for (int i = 0; i < spec.allItems().size(); i++) {
            ItemSpec item = spec.allItems().get(i);
            check("items[" + i + "].faultRules", item.faultRules(), it -> ofItem(item, it), programme);
        }
    }

    private static void check(
            String field, @Nullable List<FaultRule> given, UnaryOperator<FaultRule> whole, Programme programme) {
        List<FaultRule> rules = listed(given).toList();
        if (rules.size() > MOST) {
            throw new InvalidField(field, "must be at most " + MOST);
        }
        Set<CodePattern> seen = new HashSet<>();
        for (int i = 0; i < rules.size(); i++) {
            FaultRule rule = whole.apply(rules.get(i));
            if (!seen.add(new CodePattern(rule.code()))) {
                throw new InvalidField(
                        field + "[" + i + "].code",
                        "has " + Text.quoted(rule.code()) + ", which an earlier rule has too");
            }
            String item = rule.item();
            if (item != null && programme.named(item).isEmpty()) {
                throw new InvalidField(
                        field + "[" + i + "].item",
                        "names " + Text.quoted(item) + ", which is no item of the class"
                                + (programme.clocks().isEmpty() ? "" : "; " + programme.hint(item)));
            }
        }
    }

    private static FaultRule ofItem(ItemSpec item, FaultRule rule) {
        String named = rule.item();
        String id = named == null || named.equals(item.id())
                ? item.id()
                : item.id() + "/"
                        + (named.startsWith(item.id() + "/")
                                ? named.substring(item.id().length() + 1)
                                : named);
        return new FaultRule(rule.code(), rule.action(), id, rule.description());
    }

    private static Stream<FaultRule> listed(@Nullable List<FaultRule> rules) {
        return rules == null ? Stream.empty() : rules.stream();
    }
}
