package io.fettle.gateway.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.common.text.Figures;
import io.fettle.common.time.Days;
import io.fettle.domain.catalog.UsageUnit;
import io.fettle.domain.event.JobKind;
import io.fettle.domain.order.Brief;
import io.fettle.domain.order.Slot;
import io.fettle.domain.order.WorkOrder;
import io.fettle.domain.planning.ConditionInWords;
import io.fettle.domain.planning.Listing;
import io.fettle.model.PublicName;
import io.fettle.model.policy.Limits;
import io.quarkus.qute.TemplateExtension;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;

/** How templates write values. Each method is one of its first parameter's: {@code {cost.money(currency)}}. */
@TemplateExtension
public final class Shown {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM uuuu", Locale.ENGLISH);
    private static final DateTimeFormatter MOMENT =
            DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm zzz", Locale.ENGLISH);

    private static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern("MMM uuuu", Locale.ENGLISH);

    private Shown() {}

    public static String number(Number value) {
        return Figures.number(value.doubleValue());
    }

    public static String money(Number amount, String currency) {
        double value = Figures.money(amount.doubleValue());
        return (value == Math.rint(value)
                        ? Figures.number(Math.rint(value))
                        : String.format(Locale.ROOT, "%.2f", value))
                + "\u00a0" + currency;
    }

    public static String usage(Number amount, UsageUnit unit) {
        double value = amount.doubleValue();
        return unit.of(Math.abs(value) >= 100 ? Math.rint(value) : Math.rint(10 * value) / 10)
                .replace(' ', '\u00a0');
    }

    public static String percent(Number share) {
        return Figures.number(Figures.significant(100 * share.doubleValue(), 3)) + "%";
    }

    /** Rounded down, so that a machine which has been down never shows 100%. */
    public static String availability(Number share) {
        return Figures.plain(Math.floor(1e4 * share.doubleValue() + 1e-6) / 100) + "%";
    }

    /** A chance of failure, the same on every page and in a plan's reason. */
    public static String chance(Number chance) {
        return ConditionInWords.percent(chance.doubleValue());
    }

    public static String count(Number count, String noun) {
        return Figures.count(count.longValue(), noun);
    }

    public static String day(Instant time, ZoneId zone) {
        return DAY.format(time.atZone(zone));
    }

    /** Of a month as documents write it, such as 2026-03. */
    public static String month(String month) {
        return MONTH.format(YearMonth.parse(month));
    }

    public static String moment(Instant time, ZoneId zone) {
        return MOMENT.format(time.atZone(zone));
    }

    public static String utc(Instant time) {
        return moment(time, ZoneId.of("UTC"));
    }

    /** Such as "in 3 days" or "2 hours ago". */
    public static String from(Instant time, Instant now) {
        double days = Math.abs(Days.between(now, time));
        String span = days < 1.0 / 24
                ? Figures.count(Math.round(days * 1440), "minute")
                : days < 1.5
                        ? Figures.count(Math.round(days * 24), "hour")
                        : days < 75
                                ? Figures.count(Math.round(days), "day")
                                : days < 730
                                        ? Figures.count(Math.round(days / Limits.DAYS_A_MONTH), "month")
                                        : Figures.count(Math.round(days / 365.25), "year");
        return days < 1.0 / 1440 ? "just now" : time.isAfter(now) ? "in " + span : span + " ago";
    }

    public static String hours(Duration length) {
        return Figures.number(Figures.significant(length.toSeconds() / 3600.0, 3)) + "\u00a0h";
    }

    /** Its name in documents, which is also its CSS class. */
    public static String key(Enum<?> constant) {
        return PublicName.of(constant);
    }

    public static String words(Enum<?> constant) {
        return constant.name().equals("PM")
                ? "PM"
                : StringUtils.capitalize(PublicName.of(constant).replace('-', ' '));
    }

    /** An id as one segment of a path, or as a value in a query. */
    public static String url(String id) {
        return URLEncoder.encode(id, UTF_8).replace("+", "%20");
    }

    /** Such as "PM", "Oil change" or "Pump (replacement)". */
    public static String title(WorkOrder order) {
        String title = order.handling().title();
        if (title != null || order.kind() == JobKind.CHECK) {
            return title == null ? "Return check" : title;
        }
        String item = order.brief().part().itemName();
        Brief.Failure failure = order.brief().failure();
        if (failure != null && failure.code() != null) {
            return item == null ? "Fault " + failure.code() : item + " (fault " + failure.code() + ")";
        }
        return item == null
                ? words(order.kind())
                : order.kind() == JobKind.PM ? item : item + " (" + key(order.kind()) + ")";
    }

    /** Such as "north, bay 2" or "north, van 1". */
    public static String place(WorkOrder order) {
        Slot slot = order.slot();
        String vendor = order.handling().vendor();
        return vendor != null
                ? vendor + (slot.isInField() ? ", on site" : "")
                : order.brief().depot()
                        + (slot.van() != null
                                ? ", van " + slot.van() + ", on site"
                                : slot.bay() == null ? "" : ", bay " + slot.bay());
    }

    /** An order by hand follows no plan, so only its date tells. */
    public static boolean isLate(WorkOrder order, Instant now) {
        Instant due = order.due().dueAt();
        return order.status().isLive()
                && (order.due().overdue() || (order.isByHand() && due != null && due.isBefore(now)));
    }

    /** That of its visit's page, if it is part of one. */
    public static String address(WorkOrder order) {
        return order.brief().visitId() == null
                ? "/order?id=" + order.id()
                : "/visit?id=" + order.brief().visitId();
    }

    public static String roughly(Number value) {
        return Figures.number(Figures.significant(value.doubleValue(), 3));
    }

    /** A risk factor has two digits wherever it is shown. */
    public static String risk(Number factor) {
        return Figures.number(Listing.shownRisk(factor.doubleValue()));
    }

    public static String whole(Number value) {
        return Figures.number(Math.rint(value.doubleValue()));
    }
}
