package io.fettle.imports.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.domain.asset.Booking;
import io.fettle.domain.asset.RunningMission;
import io.fettle.domain.event.Event;
import io.fettle.domain.event.EventData;
import io.fettle.domain.hire.KnownLessees;
import io.fettle.store.imports.ImportedEvents;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BookingRowsTest {
    private static final String HEADERS = "asset,mission,start,end,lessee,severity\n";
    private static final KnownHires STORED = new KnownHires(
            new KnownLessees(List.of("Acme", "Bolt", "BOLT")),
            Stream.of(new KnownHires.OfAsset(
                    "known",
                    new RunningMission(
                            "R-1",
                            noon("05-10"),
                            0,
                            0,
                            "Bolt",
                            new Booking("R-1", noon("05-10"), noon("05-20"), 50, 2, null)),
                    List.of(new Booking("H-1", noon("07-01"), noon("07-11"), 100, 1.5, "Acme")))));

    @TempDir
    Path folder;

    private static Instant noon(String day) {
        return Instant.parse("2026-" + day + "T12:00:00Z");
    }

    private FileImport open(KnownHires hires, String rows) throws IOException {
        return Importing.open(folder, hires, (HEADERS + rows).getBytes(UTF_8));
    }

    private List<EventData> read(String rows) throws IOException {
        return Importing.whole(open(STORED, rows)).stream().map(Event::data).toList();
    }

    @Test
    void newDatesAloneKeepTheLesseeTheDutyAndThePace() throws IOException {
        String row = "known,H-1,2026-07-01,2026-07-16,,\n";

        assertThat(read(row))
                .containsExactly(
                        new EventData.MissionBooked("H-1", noon("07-01"), noon("07-16"), 150, 1.5, "Acme", null));
        assertThat(String.join(" ", open(STORED, row).report().notes()))
                .contains("no lessee", "no severity", "no duration");
    }

    @Test
    void whatARowGivesReplacesWhatIsStored() throws IOException {
        assertThat(read("known,H-1,2026-07-01,2026-07-11,Cole,1\n"))
                .containsExactly(
                        new EventData.MissionBooked("H-1", noon("07-01"), noon("07-11"), 100, 1.0, "Cole", null));
    }

    @Test
    void aHireThatIsOverKeepsThemButAnEarlierOneOfTheSameReferenceTakesNothing() throws IOException {
        assertThat(read("known,R-1,2026-05-09,2026-05-21,,\nknown,H-1,2026-01-01,2026-01-05,,\n"))
                .contains(
                        new EventData.MissionStarted("R-1", 2.0, "Bolt", null),
                        new EventData.MissionStarted("H-1", null, null, null));
    }

    @Test
    void aLesseeHasTheKnownSpellingOrElseTheFirstInTheFile() throws IOException {
        FileImport file = open(STORED, """
                known,A,2026-08-01,2026-08-02,ACME,
                known,B,2026-08-03,2026-08-04,Cole,
                known,C,2026-08-05,2026-08-06,cole,
                known,D,2026-08-07,2026-08-08,BOLT,
                known,E,2026-08-09,2026-08-10,bolt,
                """);

        assertThat(Importing.events(file))
                .extracting(it -> ((EventData.MissionBooked) it.data()).lessee())
                .containsExactly("Acme", "Cole", "Cole", "BOLT");
        assertThat(String.join(" ", file.report().notes())).contains("ACME", "is taken to be the lessee");
        assertThat(file.report().refused()).singleElement().asString().contains("line=6", "BOLT or Bolt");
    }

    @Test
    void aRowIsTheSameEventWhateverIsStored() throws IOException {
        String rows = "known,H-1,2026-07-01,2026-07-16,,\nknown,R-1,2026-05-09,2026-05-21,acme,\n";
        List<Event> completed = Importing.whole(open(STORED, rows));

        assertThat(completed.stream().map(Event::id).toList())
                .isEqualTo(Importing.whole(open(KnownHires.none(), rows)).stream()
                        .map(Event::id)
                        .toList());
        assertThat(completed.subList(0, 2)).allMatch(ImportedEvents::isNamedByContent);
    }
}
