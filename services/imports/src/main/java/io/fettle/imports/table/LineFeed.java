package io.fettle.imports.table;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Hands a parser one line at a time, and keeps the lines of the row in hand. After a quote out of place, reading can then
 * go on from the line after the one that the row began on.
 */
final class LineFeed extends Reader {
    private final Lines in;
    private final Deque<String> again = new ArrayDeque<>();
    private final List<String> ofRow = new ArrayList<>();

    private String line = "";
    private int given;
    private int rowLength;
    private long rowStart = 1;

    LineFeed(Reader in) {
        this.in = new Lines(in, TableRow.LONGEST);
    }

    /** Answers the line that the next row begins on. */
    long beginRow() {
        rowStart += ofRow.size();
        ofRow.clear();
        rowLength = 0;
        return rowStart;
    }

    /** The next line without its line feed, if it holds no quote and so needs no parser. Else the parser gets it. */
    Optional<String> plainLine() throws IOException {
        if (given < line.length() || !again.isEmpty()) {
            return Optional.empty();
        }
        String next = in.next(rowStart);
        if (next.isEmpty() || next.indexOf('"') >= 0) {
            again.addAll(next.isEmpty() ? List.of() : List.of(next));
            return Optional.empty();
        }
        ofRow.add(next);
        return Optional.of(next.substring(0, next.length() - 1));
    }

    /** The first line of the row in hand, without its line feed. */
    String firstLine() {
        return ofRow.isEmpty() ? "" : ofRow.get(0).stripTrailing();
    }

    /** Drops the first line of the row in hand, and hands its others out again. */
    void abandonRow() {
        while (ofRow.size() > 1) {
            again.addFirst(ofRow.remove(ofRow.size() - 1));
        }
        given = line.length();
    }

    /** A row that has grown too long meets what looks like the end of the file. */
    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (given == line.length()) {
            String next = rowLength > TableRow.LONGEST
                    ? ""
                    : again.isEmpty() ? in.next(rowStart + ofRow.size()) : again.removeFirst();
            if (next.isEmpty()) {
                return -1;
            }
            line = next;
            given = 0;
            rowLength += line.length();
            ofRow.add(line);
        }
        int count = Math.min(length, line.length() - given);
        line.getChars(given, given + count, target, offset);
        given += count;
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
