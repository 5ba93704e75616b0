package io.fettle.store.asset;

import io.fettle.domain.condition.SignalSample;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads the samples of symptoms. A row holds its signals' names, a line each, and their values packed in the same order. */
public record SampleTable(Sql sql) {
    /** Of one asset and meter, the most that a plan reads. */
    private static final int MOST = 2000;

    private static final int BYTES_A_VALUE = Double.BYTES + 1;

    /** The samples from that usage on, and one before them. */
    record Window(String assetId, String meterId, double fromUsage) {}

    /** In the order of the windows, each from its oldest. */
    List<List<SignalSample>> within(List<Window> windows) {
        List<List<SignalSample>> found = windows.stream()
                .<List<SignalSample>>map(it -> new ArrayList<>())
                .toList();
        if (!windows.isEmpty()) {
            var reader = new Reader();
            sql.forEach(
                    """
                    select place, sample.* from unnest(?, ?, ?::float8[]) with ordinality as wanted (id, meter_id, from_usage, place)
                    cross join lateral (
                        select * from sample where asset_id = wanted.id and meter = meter_id and start >= coalesce((
                            select start from sample where asset_id = wanted.id and meter = meter_id and usage < from_usage
                            order by start desc limit 1), '-infinity')
                        order by start desc limit ?) as sample
                    order by place, start
                    """,
                    row -> found.get((int) row.number("place") - 1).add(reader.read(row)),
                    Sql.column(windows, Window::assetId),
                    Sql.column(windows, Window::meterId),
                    Sql.column(windows, Window::fromUsage),
                    MOST);
        }
        return found;
    }

    /** An asset's newest up to that many, from the oldest of them. */
    public List<SignalSample> latest(String assetId, String meterId, int most) {
        return sql.list(
                "select * from (select * from sample where asset_id = ? and meter = ? order by start desc limit ?) as newest order by start",
                new Reader()::read,
                assetId,
                meterId,
                most);
    }

    static String signalsOf(SignalSample sample) {
        return sample.values().stream().map(SignalSample.Value::signal).collect(Collectors.joining("\n"));
    }

    static byte[] valuesOf(SignalSample sample) {
        ByteBuffer out = ByteBuffer.allocate(BYTES_A_VALUE * sample.values().size());
        sample.values().forEach(it -> out.putDouble(it.value()).put((byte) (it.firm() ? 1 : 0)));
        return out.array();
    }

    /** Rows mostly name the same signals, which then share their names. */
    private static final class Reader {
        private final Map<String, List<String>> names = new HashMap<>();

        SignalSample read(Row row) {
            ByteBuffer in = ByteBuffer.wrap(row.bytes("signal_values"));
            List<SignalSample.Value> values = new ArrayList<>(in.remaining() / BYTES_A_VALUE);
            for (String signal :
                    names.computeIfAbsent(row.text("signals"), it -> it.lines().toList())) {
                values.add(new SignalSample.Value(signal, in.getDouble(), in.get() != 0));
            }
            return new SignalSample(
                    row.instant("start"), row.instant("time"), row.instant("read_at"), row.real("usage"), values);
        }
    }
}
