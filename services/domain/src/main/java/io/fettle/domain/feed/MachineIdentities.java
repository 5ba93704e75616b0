package io.fettle.domain.feed;

import io.fettle.common.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Tells which of a feed's devices each machine of one snapshot is. A device keeps its id for ever, however its header changes. */
public final class MachineIdentities {
    /** @param header absent for one that was matched before it was heard, or stored before headers were */
    public record Known(
            String id, @Nullable String name, @Nullable MachineHeader header) {}

    /** @param literal the id and the name that it has if words such as "missing" are taken for numbers, as they were for devices without a header */
    public record Heard(MachineHeader header, Known literal) {}

    private record Candidate(int machine, String device, boolean sameId, int likeness) {}

    private final Map<String, Known> devices = new HashMap<>();
    private final Map<String, Set<String>> byNumber = new HashMap<>();
    private final Map<String, MachineHeader> inThisSnapshot = new HashMap<>();
    private final Map<String, MachineHeader> unsaved = new TreeMap<>();

    public MachineIdentities(List<Known> known) {
        known.forEach(this::add);
    }

    /** The id of each machine's device. The best likenesses are settled first, so the order on the page does not decide. */
    public List<String> of(List<Heard> page) {
        List<Candidate> candidates = IntStream.range(0, page.size())
                .boxed()
                .flatMap(i -> candidates(i, page.get(i)))
                .sorted(Comparator.comparingInt(Candidate::likeness)
                        .thenComparing(Candidate::sameId)
                        .reversed()
                        .thenComparing(Candidate::device))
                .toList();
        Map<Integer, String> found = new HashMap<>();
        for (Candidate it : candidates) {
            MachineHeader header = page.get(it.machine()).header();
            if (!found.containsKey(it.machine()) && isFree(it.device(), header)) {
                found.put(it.machine(), take(it.device(), header));
            }
        }
        List<String> ids = new ArrayList<>();
        for (int i = 0; i < page.size(); i++) {
            ids.add(found.containsKey(i) ? found.get(i) : takeNew(page.get(i)));
        }
        return ids;
    }

    /** Hands over the headers that have changed, by device. They are handed over again if that fails. */
    public void save(Consumer<Map<String, MachineHeader>> store) {
        if (!unsaved.isEmpty()) {
            store.accept(unsaved);
            unsaved.clear();
        }
    }

    /** It may have come earlier on the same page. */
    private String takeNew(Heard machine) {
        MachineHeader header = machine.header();
        String stem = StringUtils.left(header.id(), Text.LONGEST_ID - 10);
        return take(
                Stream.concat(
                                Stream.of(header.id()),
                                Stream.iterate(2, n -> n + 1).map(n -> stem + " (" + n + ")"))
                        .filter(id ->
                                !devices.containsKey(id) || (inThisSnapshot.containsKey(id) && isFree(id, header)))
                        .findFirst()
                        .orElseThrow(),
                header);
    }

    private boolean isFree(String device, MachineHeader header) {
        return inThisSnapshot.getOrDefault(device, header).agreesWith(header);
    }

    private String take(String device, MachineHeader header) {
        Optional<MachineHeader> before =
                Optional.ofNullable(devices.get(device)).map(Known::header);
        MachineHeader now = before.map(header::over).orElse(header);
        inThisSnapshot.put(device, header);
        if (!before.equals(Optional.of(now))) {
            unsaved.put(device, now);
            add(new Known(device, null, now));
        }
        return device;
    }

    private Stream<Candidate> candidates(int index, Heard machine) {
        MachineHeader header = machine.header();
        return Stream.concat(header.numbers(), Stream.of(machine.literal().id()))
                .flatMap(it -> byNumber.getOrDefault(folded(it), Set.of()).stream())
                .distinct()
                .map(it -> Objects.requireNonNull(devices.get(it)))
                .flatMap(known -> likeness(machine, known).stream()
                        .mapToObj(it ->
                                new Candidate(index, known.id(), known.id().equals(header.id()), it)));
    }

    /** Empty if it is another machine. */
    private static OptionalInt likeness(Heard machine, Known known) {
        MachineHeader header = machine.header();
        MachineHeader stored = known.header();
        if (stored != null) {
            return header.mayBe(stored) ? OptionalInt.of(header.likeness(stored)) : OptionalInt.empty();
        }
        boolean sameName = Objects.equals(known.name(), machine.literal().name());
        if (known.id().equals(machine.literal().id()) && (sameName || known.id().equals(header.id()))) {
            // This is where its readings have gone so far, which outranks any likeness.
            return OptionalInt.of(sameName ? Integer.MAX_VALUE : Integer.MAX_VALUE - 1);
        }
        String serial = header.serial();
        boolean sameOwnersNumber =
                header.equipmentId() != null && header.equipmentId().equals(known.name());
        boolean fits = serial == null
                ? header.pin() == null || known.id().equals(known.name())
                : known.id().equals(known.name()) || (" " + known.id()).endsWith(" " + serial);
        return known.id().equals(header.id()) || (sameOwnersNumber && fits) ? OptionalInt.of(0) : OptionalInt.empty();
    }

    private void add(Known device) {
        devices.put(device.id(), device);
        MachineHeader header = device.header();
        (header == null ? Stream.of(device.id(), device.name()).filter(Objects::nonNull) : header.numbers())
                .forEach(it -> byNumber.computeIfAbsent(folded(it), none -> new HashSet<>())
                        .add(device.id()));
    }

    private static String folded(String number) {
        return number.toLowerCase(Locale.ROOT);
    }
}
