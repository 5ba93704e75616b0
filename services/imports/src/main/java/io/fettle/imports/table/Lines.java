package io.fettle.imports.table;

import io.fettle.common.text.Figures;
import io.fettle.model.InvalidField;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;

/** The lines of a text, up to a length. */
public final class Lines implements Closeable {
    private final Reader in;
    private final int longest;
    private final char[] block = new char[1 << 15];
    private int position;
    private int filled;
    private boolean afterReturn;

    public Lines(Reader in, int longest) {
        this.in = in;
        this.longest = longest;
    }

    /**
     * With a line feed at its end, whatever the file has there; empty at the end of the file.
     *
     * @param number the line's, for a complaint
     */
    public String next(long number) throws IOException {
        var text = new StringBuilder(96);
        while (fill()) {
            if (afterReturn && block[position] == '\n') {
                position++;
            }
            afterReturn = false;
            int start = position;
            while (position < filled && block[position] != '\n' && block[position] != '\r') {
                position++;
            }
            text.append(block, start, position - start);
            if (text.length() > longest) {
                throw new InvalidField(
                        "line " + number, "has over " + Figures.count(longest, "character") + ", so nothing was read");
            }
            if (position < filled) {
                afterReturn = block[position++] == '\r';
                return text.append('\n').toString();
            }
        }
        return text.isEmpty() ? "" : text.append('\n').toString();
    }

    private boolean fill() throws IOException {
        if (position == filled) {
            position = 0;
            filled = Math.max(0, in.read(block));
        }
        return filled > 0;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
