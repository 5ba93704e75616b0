package io.fettle.store.access;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.platform.database.Database;
import io.fettle.platform.paging.Page;
import io.fettle.platform.paging.Paging;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Who asked for which change. A request is written down before it is carried out, so no change goes unrecorded. */
@Singleton
public record AuditLog(Database database, Clock clock) {
    private static final int LONGEST_DETAIL = 4000;

    /** The fields whose values are never written down. */
    private static final Pattern SECRET =
            Pattern.compile("(?i).*(password|secret|token|csrf|certificate|sample|headers).*");

    private static final Pattern ADDRESS = Pattern.compile("(.*\\.)?(url|servers)");

    /**
     * @param action what was asked for, and of what, in words
     * @param detail what was sent, without its secrets
     * @param status that of the answer; absent if none was given
     */
    public record Entry(
            long seq,
            Instant at,
            String account,
            String action,
            String method,
            String path,
            String detail,
            @Nullable Integer status) {}

    /** The newest first. */
    public Page<Entry> list(Paging paging) {
        return paging.page(
                database.transaction(sql -> sql.list(
                        "select * from audit where seq < ? order by seq desc limit ?",
                        row -> new Entry(
                                row.number("seq"),
                                row.instant("at"),
                                row.text("account"),
                                row.optionalText("action").orElse(row.text("method") + " " + row.text("path")),
                                row.text("method"),
                                row.text("path"),
                                row.text("detail"),
                                row.optionalText("status").map(Integer::valueOf).orElse(null)),
                        paging.beforeSeq(),
                        paging.rowsWanted())),
                it -> Paging.Cursor.of(it.seq()));
    }

    public long begin(String account, String action, String method, String path, JsonNode sent) {
        String detail = sent.isEmpty()
                ? ""
                : StringUtils.abbreviate(Json.write(withoutSecrets(sent.deepCopy())), LONGEST_DETAIL);
        return database.transaction(sql -> sql.one(
                "insert into audit (at, account, action, method, path, detail) values (?, ?, ?, ?, ?, ?) returning seq",
                row -> row.number("seq"),
                clock.instant(),
                account,
                Text.printable(action),
                method,
                Text.printable(path),
                Text.printable(detail)));
    }

    public void end(long seq, int status) {
        database.run(sql -> sql.update("update audit set status = ? where seq = ?", status, seq));
    }

    /** A URL can hold a key too, so only its host is kept. */
    private static JsonNode withoutSecrets(JsonNode json) {
        if (json instanceof ObjectNode fields) {
            fields.properties().forEach(field -> {
                if (SECRET.matcher(field.getKey()).matches()) {
                    field.setValue(fields.textNode("(hidden)"));
                } else if (ADDRESS.matcher(field.getKey()).matches()) {
                    field.setValue(fields.textNode(
                            field.getValue().asText().replaceFirst("(?s)^(\\w+://)?(?:[^/?#]*@)?([^/?#]*).*", "$1$2")));
                }
            });
        }
        json.forEach(AuditLog::withoutSecrets);
        return json;
    }
}
