package io.fettle.imports.files;

import io.fettle.model.InvalidField;
import java.io.Closeable;
import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;

/** Counts equal rows. Its hash table lies in a temporary file, so that a longer file needs no more heap. */
final class Occurrences implements Closeable {
    private static final int SLOT = Long.BYTES + Integer.BYTES;

    private final FileChannel file;
    private final MappedByteBuffer table;
    private final int slots;
    private long room;

    Occurrences(long most) throws IOException {
        room = most;
        slots = Math.toIntExact(most + most / 2 + 1);
        file = FileChannel.open(
                Files.createTempFile("fettle-", ".rows"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        table = file.map(FileChannel.MapMode.READ_WRITE, 0, (long) slots * SLOT);
    }

    /** Which occurrence of that hexadecimal digest this is, from 1. */
    int next(String digest) {
        if (room-- == 0) {
            throw new InvalidField("", "the file has changed while it was read; import it again");
        }
        long key = HexFormat.fromHexDigitsToLong(digest, 0, 16);
        int slot = slotOf(key);
        int count = table.getInt(slot * SLOT + Long.BYTES) + 1;
        table.putLong(slot * SLOT, key).putInt(slot * SLOT + Long.BYTES, count);
        return count;
    }

    /** How often it has occurred so far. */
    int count(String digest) {
        return table.getInt(slotOf(HexFormat.fromHexDigitsToLong(digest, 0, 16)) * SLOT + Long.BYTES);
    }

    private int slotOf(long key) {
        int slot = Math.floorMod(key, slots);
        while (table.getInt(slot * SLOT + Long.BYTES) > 0 && table.getLong(slot * SLOT) != key) {
            slot = (slot + 1) % slots;
        }
        return slot;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
