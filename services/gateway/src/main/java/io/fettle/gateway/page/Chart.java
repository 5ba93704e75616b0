package io.fettle.gateway.page;

import io.fettle.common.json.Json;
import io.fettle.common.text.Figures;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A chart, which {@code charts.js} draws. Points on a time axis are epoch milliseconds; on a category axis, indexes.
 *
 * @param summary what it shows, for those who cannot see it
 * @param timeZone that of a time axis
 * @param spans shaded stretches of the x axis
 */
public record Chart(
        String summary, Axis x, Axis y, @Nullable ZoneId timeZone, List<Series> series, List<Span> spans) {
    public enum Scale {
        VALUE,
        /** Values that need not reach down to 0. */
        LEVEL,
        LOG,
        TIME,
        CATEGORY
    }

    /** @param unit follows each value in a tooltip */
    public record Axis(Scale scale, String label, String unit, List<String> categories) {
        public static final Axis TIME = new Axis(Scale.TIME, "", "", List.of());

        public static Axis of(String label, String unit) {
            return new Axis(Scale.VALUE, label, unit, List.of());
        }

        public static Axis of(List<String> categories) {
            return new Axis(Scale.CATEGORY, "", "", categories);
        }
    }

    /** Bars are stacked. A band reaches from each point's {@code y} to its {@code high}. */
    public enum Look {
        LINE,
        DASHED,
        STEPS,
        BARS,
        BAND,
        DOTS,
        DIAMONDS,
        TRIANGLES
    }

    /** The style sheet gives each a colour in both themes. */
    public enum Ink {
        MAIN,
        SECOND,
        GOOD,
        AMBER,
        BAD,
        MUTED,
        TEXT
    }

    public record Series(String name, Look look, Ink ink, List<Point> points) {}

    public record Point(
            double x,
            double y,
            @Nullable Double high,
            @Nullable String note) {
        public static Point of(double x, double y) {
            return new Point(x, Figures.significant(y, 5), null, null);
        }

        public static Point at(Instant time, double y) {
            return of((double) time.toEpochMilli(), y);
        }

        public Point noting(String text) {
            return new Point(x, y, high, text);
        }
    }

    public record Span(double from, double to, String note) {}

    public String json() {
        return Json.write(this);
    }
}
