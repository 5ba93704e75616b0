package io.fettle.store.message;

import io.fettle.domain.access.Grant;
import io.fettle.domain.alert.Alert;
import io.fettle.domain.message.AlertLetter;
import io.fettle.domain.message.Channel;
import io.fettle.domain.message.Letter;
import io.fettle.domain.message.MessageTiming;
import io.fettle.platform.database.Sql;
import io.fettle.store.catalog.CatalogSource;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Makes messages of what waits for a recipient, and records how they went. No transaction is open while a server is waited for. */
public record LetterTable(Sql sql, CatalogSource classes) {
    /** After this, what a process claimed and never reported on is free again. */
    private static final Duration CLAIM = Duration.ofMinutes(3);

    /** Its parameters are the time, twice. */
    private static final String IS_FREE = "coalesce(claimed_until <= ?, true) and coalesce(retry_at <= ?, true)";

    /** Whether the alerts of {@code reader} have been gathered for long enough. Its parameters are the time, three times. */
    private static final String ALERTS_ARE_DUE =
            """
        (coalesce(quiet_until <= ?, true) and (
            select coalesce(max(queued_at) + interval '%d seconds' <= ? or min(queued_at) + interval '%d seconds' <= ?, false)
            from notice where recipient_id = reader.id and alert is not null))
        """.formatted(MessageTiming.LULL.toSeconds(), MessageTiming.LONGEST_GATHERING.toSeconds());

    /** @param server the same for all whose messages go to one server */
    public record Ready(String recipientId, String server) {}

    private record Content(Letter letter, List<Long> notices, OptionalInt streak) {}

    private record Asked(long seq, Optional<String> depot) {}

    private record Reader(String id, String account, Grant grant, boolean alertsAreDue, int streak) {}

    /** Those that have failed least come first. */
    public List<Ready> ready(Instant now) {
        return sql.list(
                """
            select id, case when channel = 'mail' then '' else address end as server from recipient as reader
            where %s and (exists (select from notice where recipient_id = reader.id and alert is null) or %s) order by failures, id
            """.formatted(IS_FREE, ALERTS_ARE_DUE),
                row -> new Ready(row.text("id"), row.text("server")),
                now,
                now,
                now,
                now,
                now);
    }

    /** A test goes first, then all alerts, and then one digest. */
    public Optional<ClaimedLetter> claim(String recipientId, Instant now) {
        if (!sql.exists(
                "select from recipient where id = ? and " + IS_FREE + " for no key update skip locked",
                recipientId,
                now,
                now)) {
            return Optional.empty();
        }
        dropUnwanted(recipientId);
        Reader reader = reader(recipientId, now);
        Instant until = now.plus(CLAIM);
        return test(reader)
                .or(() -> alerts(reader))
                .or(() -> digest(reader, now))
                .map(content -> sql.one(
                        "update recipient set claimed_until = ? where id = ? returning *",
                        row -> new ClaimedLetter(
                                recipientId,
                                row.constant("channel", Channel.class),
                                row.text("address"),
                                row.optionalText("hook"),
                                row.truth("set_by_admin"),
                                content.letter(),
                                content.notices(),
                                content.streak(),
                                (int) row.number("failures"),
                                until),
                        until,
                        recipientId));
    }

    public void sent(ClaimedLetter claimed, Instant now) {
        sql.update(
                "update recipient set claimed_until = null, failures = 0, retry_at = null, last_error = null, last_sent_at = ? where id = ? and claimed_until = ?",
                now,
                claimed.recipientId(),
                claimed.until());
        claimed.streak()
                .ifPresent(streak -> sql.update(
                        "update recipient set streak = ?, quiet_until = ? where id = ?",
                        streak,
                        now.plus(MessageTiming.pauseAfter(streak)),
                        claimed.recipientId()));
        drop(claimed.notices());
    }

    public void failed(ClaimedLetter claimed, String why, Instant retryAt) {
        sql.update(
                "update recipient set claimed_until = null, failures = failures + 1, retry_at = ?, last_error = ? where id = ? and claimed_until = ?",
                retryAt,
                why,
                claimed.recipientId(),
                claimed.until());
    }

    private void dropUnwanted(String recipientId) {
        sql.update("""
            delete from notice as it using %s where reader.id = ? and it.recipient_id = reader.id
                and not case it.kind when 'test' then true when 'digest' then reader.digest and %s else %s end
            """.formatted(Audience.READERS, Audience.WANTS_DEPOT, Audience.HEARS), recipientId);
    }

    private Reader reader(String recipientId, Instant now) {
        return sql.one(
                """
            select account, role, lessee, %s as due,
                case when exists (select from notice where recipient_id = reader.id and alert is not null and queued_at < quiet_until)
                    then streak + 1 else 0 end as streak
            from %s where id = ?
            """.formatted(ALERTS_ARE_DUE, Audience.READERS),
                row -> new Reader(
                        recipientId,
                        row.text("account"),
                        Grant.of(row.text("role"), row.optionalText("lessee").orElse(null)),
                        row.truth("due"),
                        (int) row.number("streak")),
                now,
                now,
                now,
                recipientId);
    }

    private Optional<Content> test(Reader reader) {
        return asked(reader, "test").stream()
                .findFirst()
                .map(it -> new Content(Letter.test(reader.account()), List.of(it.seq()), OptionalInt.empty()));
    }

    private Optional<Content> alerts(Reader reader) {
        if (!reader.alertsAreDue()) {
            return Optional.empty();
        }
        List<Long> told = new ArrayList<>();
        List<AlertLetter.Group> groups = new ArrayList<>();
        for (Alert.Kind kind : Alert.Kind.allFor(reader.grant().role())) {
            List<Long> notices = sql.list(
                    "select seq from notice where recipient_id = ? and kind = ? order by seq",
                    row -> row.number("seq"),
                    reader.id(),
                    kind);
            if (!notices.isEmpty()) {
                told.addAll(notices);
                groups.add(new AlertLetter.Group(
                        kind,
                        notices.size(),
                        waiting(notices.stream().limit(Letter.MOST_LINES).toList())));
            }
        }
        return groups.isEmpty()
                ? Optional.empty()
                : Optional.of(new Content(
                        new AlertLetter(reader.grant().role(), groups).write(), told, OptionalInt.of(reader.streak())));
    }

    private List<AlertLetter.Waiting> waiting(List<Long> notices) {
        return sql.list(
                """
            select alert, not exists (select from alert as told where told.id = (notice.alert ->> 'id')::uuid and cleared_at is null) as is_over
            from notice where seq = any(?::bigint[]) order by seq
            """,
                row -> new AlertLetter.Waiting(row.json("alert", Alert.class).matter(), row.truth("is_over")),
                notices);
    }

    /** One with nothing to tell is dropped. */
    private Optional<Content> digest(Reader reader, Instant now) {
        for (Asked it : asked(reader, "digest")) {
            Optional<Letter> letter =
                    new DigestQueries(sql, classes).letter(it.depot().orElseThrow(), reader.grant(), now);
            if (letter.isPresent()) {
                return Optional.of(new Content(letter.get(), List.of(it.seq()), OptionalInt.empty()));
            }
            drop(List.of(it.seq()));
        }
        return Optional.empty();
    }

    private List<Asked> asked(Reader reader, String kind) {
        return sql.list(
                "select seq, depot from notice where recipient_id = ? and kind = ? order by seq",
                row -> new Asked(row.number("seq"), row.optionalText("depot")),
                reader.id(),
                kind);
    }

    private void drop(List<Long> notices) {
        sql.update("delete from notice where seq = any(?::bigint[])", notices);
    }
}
