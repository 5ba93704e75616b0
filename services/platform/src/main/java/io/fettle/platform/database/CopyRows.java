package io.fettle.platform.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.common.json.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.time.Instant;
import org.postgresql.PGConnection;

/** Rows for PostgreSQL's COPY, in its binary format, in which no value needs escaping or parsing. */
public final class CopyRows {
    private static final byte[] SIGNATURE = {'P', 'G', 'C', 'O', 'P', 'Y', '\n', (byte) 0xff, '\r', '\n', 0};
    private static final long EPOCH_SECOND =
            Instant.parse("2000-01-01T00:00:00Z").getEpochSecond();
    private static final byte JSONB_VERSION = 1;

    /** After the signature come flags and the length of an extension. */
    private ByteBuffer bytes =
            ByteBuffer.allocate(1 << 16).put(SIGNATURE).putInt(0).putInt(0);

    public CopyRows next(int columns) {
        room(0).putShort((short) columns);
        return this;
    }

    public CopyRows bigint(long value) {
        room(0).putInt(Long.BYTES).putLong(value);
        return this;
    }

    public int size() {
        return bytes.position();
    }

    public CopyRows time(Instant value) {
        return bigint((value.getEpochSecond() - EPOCH_SECOND) * 1_000_000 + value.getNano() / 1000);
    }

    public CopyRows text(String value) {
        byte[] text = value.getBytes(UTF_8);
        room(text.length).putInt(text.length).put(text);
        return this;
    }

    public CopyRows jsonb(Object document) {
        byte[] json = Json.write(document).getBytes(UTF_8);
        room(json.length).putInt(json.length + 1).put(JSONB_VERSION).put(json);
        return this;
    }

    /** @param table its name, with the columns in brackets */
    public void into(Sql sql, String table) {
        next(-1);
        try {
            sql.connection()
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyIn(
                            "copy " + table + " from stdin (format binary)",
                            new ByteArrayInputStream(bytes.array(), 0, bytes.position()));
        } catch (SQLException failure) {
            throw new DatabaseFailure(failure);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** For so many bytes, and a few numbers around them. */
    private ByteBuffer room(int size) {
        if (bytes.remaining() < size + 16) {
            bytes = ByteBuffer.allocate(2 * bytes.capacity() + size).put(bytes.flip());
        }
        return bytes;
    }
}
