package io.fettle.app.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.fettle.app.server.DatabaseAddress;
import io.fettle.common.json.Json;
import io.fettle.platform.database.Database;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/** A user who is made as the manual says, and reads the views. */
public record Reporter(Database database) {
    /** @param owner a superuser's address */
    public static Reporter madeAt(DatabaseAddress owner) throws IOException {
        String statements = StringUtils.substringBetween(
                Files.readString(Schemas.ROOT.resolve("docs/reporting.md")), "```sql", "```");
        Postgres.connect(owner).run(sql -> sql.update(statements));
        return new Reporter(Postgres.connect(new DatabaseAddress(owner.url(), "reporter", "choose-a-long-one")));
    }

    /** Each row as a JSON object. */
    public List<JsonNode> rows(String query) {
        return database.transaction(sql -> sql.list(
                "select to_json(it) as json from (" + query + ") as it",
                row -> Json.parse(row.text("json").getBytes(UTF_8))));
    }

    /** Each column of each view, with its type. */
    public static List<String> columns(Database database) {
        return database.transaction(sql -> sql.list(
                "select table_name || '.' || column_name || ' ' || udt_name as line from information_schema.columns where table_schema = 'fettle_reporting' order by table_name, ordinal_position",
                row -> row.text("line")));
    }

    /** Holds the views of assets, items, plans and jobs to the API's answers.
     *
     * @param assetIds a pattern for SQL's like
     */
    public void assertAgreesWith(Api api, String assetIds) {
        List<JsonNode> assets =
                rows("select * from assets where status <> 'waiting' and asset_id like '" + assetIds + "'");
        assertThat(assets).isNotEmpty();
        for (JsonNode row : assets) {
            String id = row.get("asset_id").asText();
            String ofAsset = " where asset_id = '" + id + "'";
            JsonNode asset = api.get("assets/" + id);
            assertSame(
                    row,
                    asset,
                    "name",
                    "class_id",
                    "depot",
                    "status",
                    "usage_unit",
                    "usage",
                    "meter",
                    "usage_per_day",
                    "failures");
            assertAllSame(
                    rows("select * from items" + ofAsset + " order by item collate \"C\""),
                    sortedById(asset.path("items")),
                    "usage",
                    "age",
                    "since_pm");
            JsonNode plan = api.get("assets/" + id + "/plan");
            assertPlanned(ofAsset + " and item is null", plan);
            plan.path("items")
                    .forEach(item -> assertPlanned(
                            ofAsset + " and item = '" + item.get("id").asText() + "'", item));
            assertAllSame(
                    rows("select * from jobs" + ofAsset + " order by order_id"),
                    sortedById(api.get("work-orders?asset=" + id).get("items")),
                    "visit_id",
                    "class_id",
                    "depot",
                    "item",
                    "kind",
                    "title",
                    "status",
                    "raised_at",
                    "due_at",
                    "overdue",
                    "started_at",
                    "done_at",
                    "vendor",
                    "currency");
        }
    }

    private void assertPlanned(String where, JsonNode plan) {
        assertAllSame(
                rows("select * from plans" + where + " order by number"),
                plan.get("actions").valueStream().toList(),
                "kind",
                "due_at",
                "due_usage",
                "due_meter",
                "overdue");
    }

    private static List<JsonNode> sortedById(JsonNode items) {
        return items.valueStream()
                .sorted(Comparator.comparing(it -> it.get("id").asText()))
                .toList();
    }

    private static void assertAllSame(List<JsonNode> rows, List<JsonNode> answers, String... columns) {
        assertThat(rows).hasSameSizeAs(answers);
        IntStream.range(0, rows.size()).forEach(i -> assertSame(rows.get(i), answers.get(i), columns));
    }

    private static void assertSame(JsonNode row, JsonNode answer, String... columns) {
        for (String column : columns) {
            JsonNode cell = row.get(column);
            JsonNode field = answer.path(Pattern.compile("_(.)")
                    .matcher(column)
                    .replaceAll(it -> it.group(1).toUpperCase(Locale.ROOT)));
            String what = column + " of " + row;
            if (cell.isNumber()) {
                assertThat(cell.asDouble()).as(what).isCloseTo(field.asDouble(Double.NaN), within(0.001));
            } else if (column.endsWith("_at") && cell.isTextual()) {
                assertThat(OffsetDateTime.parse(cell.asText()).toInstant())
                        .as(what)
                        .isCloseTo(Instant.parse(field.asText()), within(1, ChronoUnit.MILLIS));
            } else {
                assertThat(cell.asText("")).as(what).isEqualTo(field.asText(""));
            }
        }
    }
}
