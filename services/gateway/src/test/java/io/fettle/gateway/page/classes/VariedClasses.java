package io.fettle.gateway.page.classes;

import io.fettle.domain.catalog.ClassSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Valid classes drawn from a seed, rich in values that a form cannot show exactly. */
final class VariedClasses {
    private static final String SERVICE =
            "'service': {'levels': [{'name': ' a', 'effectiveness': 0.3, 'cost': 5}, {'name': 'b', 'effectiveness': 0.9, 'cost': 50}]}";

    private final Random random;

    private VariedClasses(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    static ClassSpec of(long seed, int items) {
        ClassSpec spec = Editor.spec(new VariedClasses(seed).machine(items));
        spec.check();
        return spec;
    }

    private String machine(int count) {
        boolean metered = random.nextBoolean();
        List<String> items = new ArrayList<>();
        for (int row = 0; row < count; row++) {
            items.add(item(row, metered));
        }
        return object(
                "'usageUnit': 'hours', 'currency': 'GBP'",
                clock(true, metered ? "'id': 'odometer', " : null),
                metered
                        ? "'meters': [{'id': 'odometer', 'unit': 'km', 'usagePerDay': 33.3}, {'id': 'lifts', 'unit': 'cycles'}]"
                        : any("", "'meters': []"),
                any(
                        "",
                        "'visit': {}",
                        "'visit': {'cost': 0.1, 'duration': 'PT0S'}",
                        "'visit': {'duration': 'PT20M0.5S'}"),
                any("", "'timeZone': 'Asia/Kolkata', 'leadTimeDays': 0"),
                any(
                        "",
                        "'severity': {'signal': 'load', 'mapping': {'type': 'learned'}}",
                        "'severity': {'signal': 'load', 'mapping': {'type': 'learned', 'slope': 0.1, 'reference': 5}}"),
                count == 0 ? any("", "'items': []") : "'items': " + items);
    }

    private String item(int row, boolean metered) {
        boolean onMain = !metered || random.nextBoolean();
        return object(
                "'id': 'item " + row + "'",
                any(
                        "",
                        "'name': ''",
                        "'name': 'Twin'",
                        "'name': ' Oil, \\n" + row + " '",
                        "'name': 'item 0'",
                        "'name': 'In/out " + row + "'"),
                onMain ? "" : "'meter': 'odometer'",
                clock(onMain, !metered ? null : onMain ? "'id': 'odometer', " : ""),
                row == 0
                        ? any("", "'includes': []")
                        : any(
                                "",
                                "'includes': ['item " + random.nextInt(row) + "']",
                                "'includes': ['item 0/left', 'old 0', 'item 0']"),
                row == 0
                        ? "'positions': ['left', ' right'], 'formerIds': ['old 0']"
                        : any("", "", "'positions': []", "'positions': ['a, b', 'c']"),
                any("", "'mandatory': true", "'mandatory': false"));
    }

    /** @param otherMeter how a limit names a meter other than the clock's own, if there is one */
    private String clock(boolean onMain, @Nullable String otherMeter) {
        String policy = any(
                "'type': 'fixed-interval', 'interval': " + (1 + 1e4 * random.nextDouble()),
                "'type': 'fixed-interval', 'months': 12, 'anchored': false",
                "'type': 'fixed-interval', 'interval': 500, 'months': 6, 'anchored': true",
                "'type': 'run-to-failure'",
                "'type': 'run-to-failure', 'replace': " + random.nextBoolean(),
                "'type': 'age-replacement'",
                "'type': 'periodic'",
                "'type': 'warranty', 'horizon': 900, 'effectiveness': 0.5, 'then': {'type': 'periodic'}",
                onMain ? "'type': 'lease-minimal', " + SERVICE : "'type': 'life-extension', 'majorShare': 0.25");
        return fields(
                "'policy': {" + policy + "}",
                "'costs': {'pm': 0.1, 'repair': 1e3, 'replacement': 4000, 'majorFailure': "
                        + (9000 + random.nextDouble()) + "}",
                any(
                        "",
                        "'lifetime': {'family': 'weibull', 'shape': 2.5, 'scale': 1234.5678901234}",
                        "'lifetime': {'family': 'gompertz', 'shape': 0.02, 'scale': 300}"),
                any("", "'baseline': {'interval': 700}", "'baseline': {'months': 3}"),
                otherMeter == null
                        ? any("", "'limits': {'months': 24}")
                        : any(
                                "",
                                "'limits': {'usage': 900, 'meters': []}",
                                "'limits': {'meters': [{" + otherMeter
                                        + "'usage': 15000}, {'id': 'lifts', 'usage': 80}]}"),
                any(
                        "",
                        "'durations': {}",
                        "'durations': {'pm': 'PT20M', 'repair': 'PT0.25S', 'replacement': 'PT100H1S'}"),
                any(
                        "",
                        "'tasks': {'pm': []}",
                        "'tasks': {'pm': ['', ' Drain\\nand fill ', 'Wipe'], 'repair': ['<b>']}"),
                any("", "'learning': {}", "'learning': {'risk': false, 'riskShape': 4, 'pmEffectiveness': true}"),
                any("", "'repairEffect': 'kijima-1', 'pmEffect': {'type': 'kijima-2', 'effectiveness': 0.7}"));
    }

    private String any(String... options) {
        return options[random.nextInt(options.length)];
    }

    private static String object(String... fields) {
        return "{" + fields(fields) + "}";
    }

    private static String fields(String... fields) {
        return Stream.of(fields).filter(it -> !it.isEmpty()).collect(Collectors.joining(", "));
    }
}
