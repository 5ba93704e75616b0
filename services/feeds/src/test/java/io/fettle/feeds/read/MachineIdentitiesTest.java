package io.fettle.feeds.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.domain.feed.MachineIdentities;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Headers are written as PIN/make/model/serial/owner's number. */
class MachineIdentitiesTest {
    private static final List<String> PARTS = List.of("PIN", "OEMName", "Model", "SerialNumber", "EquipmentID");

    private final Map<String, MachineIdentities.Known> stored = new HashMap<>();

    /** One snapshot of one page, by a poller that has just started. */
    private List<String> poll(String... headers) {
        var page = new StringBuilder("<Fleet>");
        for (String header : headers) {
            String[] values = header.split("/", -1);
            page.append("<Equipment><EquipmentHeader>");
            for (int i = 0; i < values.length; i++) {
                page.append("<%s>%s</%1$s>".formatted(PARTS.get(i), values[i]));
            }
            page.append("</EquipmentHeader></Equipment>");
        }
        var identities = new MachineIdentities(List.copyOf(stored.values()));
        List<String> ids =
                identities.of(Snapshot.read(Samples.bytes(page + "</Fleet>"), Samples.NOW).machines().stream()
                        .map(Snapshot.Machine::heard)
                        .toList());
        identities.save(
                all -> all.forEach((id, header) -> stored.put(id, new MachineIdentities.Known(id, null, header))));
        return ids;
    }

    @Test
    void machinesWhosePinIsAWordAreTwo() {
        assertThat(poll("missing/Acme/M1/missing/yard-1", "missing/Acme/M2/missing/yard-2"))
                .containsExactly("yard-1", "yard-2");
    }

    @Test
    void machinesWithAFillerThatNoListHasAreTwoInEitherOrder() {
        assertThat(poll("fehlt/Acme/M1//yard-1", "fehlt/Acme/M1//yard-2")).containsExactly("fehlt", "fehlt (2)");
        assertThat(poll("fehlt/Acme/M1//yard-2", "fehlt/Acme/M1//yard-1")).containsExactly("fehlt (2)", "fehlt");
    }

    @ParameterizedTest
    @CsvSource({
        "///700123/loader-9, /Acme//700123/loader-9, true",
        "////loader-9, P1/Acme/L40/7/loader-9, true",
        "/Acme/L40/7/old, /ACME/L40/7/new, true",
        "P1/Acme/L40/7/old, P1/Acme/L40/7/new, true",
        "P1/Acme/L40/7/x, P2/Acme/L40/7/x, true",
        "/Acme/L40/7/loader-9, /Acme/L40/8/loader-9, false",
        "/Acme/L40/7/, /Other/L40/7/, false",
        "///7/a, /Acme//7/b, false",
        "P1////x, P2////x, false"
    })
    void aHeaderThatChangesIsTheSameMachineUnlessItContradictsItself(String one, String other, boolean same) {
        assertThat(poll(one).equals(poll(other))).isEqualTo(same);
        stored.clear();
        assertThat(poll(other).equals(poll(one))).isEqualTo(same);
    }

    @ParameterizedTest
    @CsvSource({
        "700123, loader-9, /Acme//700123/loader-9",
        "Acme 700123, loader-9, ///700123/loader-9",
        "Acme L40 7, old, /Acme/L40/7/new",
        "loader-9, loader-9, P1/Acme/L40/7/loader-9",
        "missing, yard-2, missing/Acme/M2/missing/yard-2",
        "missing, Acme M2 55, missing/Acme/M2/55/",
        "Acme M2 missing, yard-2, /Acme/M2/missing/yard-2",
        "P1, , P1/Acme/L40/7/x"
    })
    void aDeviceThatWasStoredWithoutItsHeaderStaysThatMachine(String id, String name, String header) {
        stored.put(id, new MachineIdentities.Known(id, name, null));
        for (int i = 0; i < 2; i++) {
            assertThat(poll("missing/Acme/M1/missing/yard-1", header)).containsExactly("yard-1", id);
        }
    }

    @Test
    void aFleetKeepsItsDevicesWhilePartsOfItsHeadersComeAndGo() {
        var random = new Random(23);
        Map<Integer, String> first = new HashMap<>();
        for (int round = 0; round < 40; round++) {
            List<Integer> order = IntStream.range(0, 30).boxed().collect(Collectors.toList());
            Collections.shuffle(order, random);
            List<String> ids = poll(order.stream()
                    .map(n -> Stream.of("PIN" + n, "Make" + n % 2, "M" + n % 3, "S" + n / 2)
                                    .map(it -> random.nextBoolean() ? it : random.nextBoolean() ? "" : "missing")
                                    .collect(Collectors.joining("/"))
                            + "/yard-" + n)
                    .toArray(String[]::new));
            for (int i = 0; i < ids.size(); i++) {
                first.putIfAbsent(order.get(i), ids.get(i));
                assertThat(ids.get(i)).isEqualTo(first.get(order.get(i)));
            }
        }
        assertThat(stored).hasSize(30);
    }
}
