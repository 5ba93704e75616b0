package io.fettle.app.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.fettle.app.support.Api;
import io.fettle.app.support.Program;
import io.fettle.app.support.Schemas;
import io.fettle.app.support.Server;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.tukaani.xz.XZInputStream;

/** A full disk and a killed restore each leave a folder that the next try takes. */
@EnabledOnOs(OS.LINUX)
class CutShortIT {
    @TempDir
    Path home;

    private static boolean succeeds(Object... command) throws IOException {
        return new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
                        .redirectErrorStream(true)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .onExit()
                        .join()
                        .exitValue()
                == 0;
    }

    @Test
    void aFullDiskStopsBothServersInOneLineAndLosesNothing() throws IOException {
        Path disk = Files.createDirectory(home.resolve("data"));
        assumeTrue(
                succeeds("mount", "-t", "tmpfs", "-o", "size=300m", "tmpfs", disk), "Only root can make a small disk");
        try {
            Server first = Server.start(home, Map.of());
            try (Program.Running up = first.up()) {
                first.api().define("pump", "");
                first.api().offer(List.of(Api.event("a", -1, "asset.registered", "'classId': 'pump', 'meter': 30")));
                Path filler = disk.resolve("filler");
                assertThat(succeeds("dd", "if=/dev/zero", "of=" + filler, "bs=1M", "count=300"))
                        .isFalse();

                Program.Finished end = up.awaitEnd();
                assertThat(end.status()).isOne();
                assertThat(end.err().lines()).anyMatch(it -> it.startsWith("fettle: the disk of " + disk + " is full"));
                assertThat(disk.resolve("postgresql/postmaster.pid")).doesNotExist();
                assertThat(new Program(home, Map.of())
                                .run("up", "--port", first.api().port(), "--kafka-port", first.kafkaPort())
                                .err())
                        .hasLineCount(1)
                        .contains("is full");
                Files.delete(filler);
            }
            Server second = Server.start(home, Map.of());
            try {
                second.api().settle();
                assertThat(second.api().get("assets/a").get("usage").asDouble()).isEqualTo(30);
            } finally {
                // Kafka says so when it is stopped before it has read its offsets.
                second.closeAllowing("Stopped loading records from __consumer_offsets");
            }
        } finally {
            assertThat(succeeds("umount", "--lazy", disk)).isTrue();
        }
    }

    @Test
    void aRestoreThatWasKilledIsRefusedByUpAndCanBeRunAgain() throws IOException {
        Path backup = home.resolve("backup.tar.gz");
        try (var in = new XZInputStream(Files.newInputStream(Schemas.ROOT.resolve("released/format-1/backup.tar.xz")));
                var out = new GZIPOutputStream(Files.newOutputStream(backup))) {
            in.transferTo(out);
        }
        Path pipe = home.resolve("pipe");
        assertThat(succeeds("mkfifo", pipe)).isTrue();
        Path folder = Files.createDirectory(home.resolve("data"));
        var fettle = new Program(home, Map.of());

        try (Program.Running restore = fettle.start("restore", pipe);
                OutputStream half = Files.newOutputStream(pipe)) {
            half.write(Files.readAllBytes(backup), 0, (int) Files.size(backup) / 2);
            restore.process().destroyForcibly().onExit().join();
        }

        assertThat(fettle.run("up").err()).hasLineCount(1).contains("was cut short");
        assertThat(fettle.run("restore", backup).err()).isEmpty();
        assertThat(folder.resolve("postgresql/PG_VERSION")).exists();
        assertThat(folder).isDirectoryNotContaining("glob:**/.restoring*");
    }
}
