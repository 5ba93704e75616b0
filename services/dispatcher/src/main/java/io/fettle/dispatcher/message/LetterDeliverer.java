package io.fettle.dispatcher.message;

import io.fettle.common.text.Text;
import io.fettle.domain.message.MessageTiming;
import io.fettle.platform.database.Database;
import io.fettle.platform.database.Sql;
import io.fettle.platform.outbound.ServerLanes;
import io.fettle.store.catalog.CatalogCache;
import io.fettle.store.message.ClaimedLetter;
import io.fettle.store.message.LetterTable;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends the messages that are due. */
public final class LetterDeliverer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LetterDeliverer.class);

    private final Database database;
    private final Clock clock;
    private final LetterSender sender;
    private final CatalogCache classes = new CatalogCache();
    private final ServerLanes lanes = new ServerLanes("message");

    public LetterDeliverer(Database database, Clock clock, LetterSender sender) {
        this.database = database;
        this.clock = clock;
        this.sender = sender;
    }

    /** Starts sending, and does not wait for the answers. Tells whether it started anything. */
    public boolean deliver() {
        boolean started = false;
        for (LetterTable.Ready it : database.transaction(sql -> table(sql).ready(clock.instant()))) {
            Optional<ClaimedLetter> claimed = lanes.hasRoom(it.server())
                    ? database.transaction(sql -> table(sql).claim(it.recipientId(), clock.instant()))
                    : Optional.empty();
            if (claimed.isPresent()) {
                lanes.start(it.server(), () -> send(claimed.get()));
                started = true;
            }
        }
        return started;
    }

    public boolean isIdle() {
        return lanes.isIdle();
    }

    /** A message that is cut short is sent again once its claim has run out. */
    @Override
    public void close() {
        lanes.stop();
    }

    private void send(ClaimedLetter claimed) {
        try {
            Optional<LetterSender.Refusal> refusal = sender.send(claimed, clock.instant());
            Instant now = clock.instant();
            database.run(sql -> refusal.ifPresentOrElse(
                    it -> table(sql)
                            .failed(
                                    claimed,
                                    it.why(),
                                    now.plus(MessageTiming.retryAfter(claimed.failures(), it.retryAfter()))),
                    () -> table(sql).sent(claimed, now)));
            refusal.filter(it -> claimed.failures() == 0).ifPresent(it -> warn(claimed, it.why()));
        } catch (RuntimeException failure) {
            warn(claimed, Text.why(failure));
        }
    }

    private static void warn(ClaimedLetter claimed, String why) {
        LOG.warn("A message for {} will be sent again: {}", Text.quoted(claimed.recipientId()), why);
    }

    private LetterTable table(Sql sql) {
        return new LetterTable(sql, classes);
    }
}
