package io.fettle.app.cli;

import io.fettle.app.client.FettleClient;
import io.fettle.common.json.Json;
import io.fettle.common.text.Figures;
import io.fettle.common.text.Text;
import io.fettle.domain.plan.Plan;
import io.fettle.domain.plan.PlannedAction;
import io.fettle.domain.plan.PlannedVisit;
import io.fettle.domain.plan.Reason;
import io.fettle.gateway.page.Shown;
import io.fettle.model.PublicName;
import io.fettle.model.Require;
import io.fettle.model.policy.Verdict;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.WordUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "due",
        description = "Show what is due next on a running server, the most urgent first.",
        footer = "%nExample: fettle due --class loader --limit 10 --why")
final class DueCommand extends ServerCommand {
    private static final int TOPIC_WIDTH = 14;

    private record Listing(List<Plan> items) {}

    @Option(names = "--class", paramLabel = "ID", description = "Only this class.")
    @Nullable
    String classId;

    @Option(names = "--asset", paramLabel = "ID", description = "Only this asset, with the whole reason.")
    @Nullable
    String assetId;

    @Option(names = "--limit", paramLabel = "N", description = "At most this many assets.")
    int limit = Integer.MAX_VALUE;

    @Option(names = "--why", description = "Give the whole reason for each plan.")
    boolean why;

    @Override
    public Integer call() throws IOException {
        Require.between("--limit", limit, 1, Integer.MAX_VALUE);
        List<Plan> plans = plans(server.connect());
        if (output.json) {
            output.line(Json.write(new Listing(plans)));
        } else if (plans.isEmpty()) {
            output.line(
                    "There are no plans yet. Define a class with `fettle class`, then load records with `fettle import`.");
        } else {
            show(plans);
        }
        return 0;
    }

    private List<Plan> plans(FettleClient client) {
        if (assetId != null) {
            return List.of(Json.readOwn(client.get("assets/" + FettleClient.escaped(assetId) + "/plan"), Plan.class));
        }
        if (classId != null) {
            client.get("classes/" + FettleClient.escaped(classId));
        }
        return client.list("plans", classId == null ? "" : "class=" + FettleClient.escaped(classId), Plan.class)
                .filter(plan -> plan.status() != Plan.Status.RETIRED)
                .limit(limit)
                .toList();
    }

    private void show(List<Plan> plans) {
        var table = new TextTable(Set.of(4, 5), "ASSET", "CLASS", "NEXT", "DUE", "ON METER", "TO GO", "WHY");
        for (Plan plan : plans) {
            Optional<PlannedAction> next = plan.firstJob();
            // A visit's point is on the main meter, whichever its jobs count in.
            Optional<PlannedVisit> visit = plan.allVisits().stream().findFirst();
            table.add(
                    plan.assetId(),
                    plan.terms().classId(),
                    plan.nextJobNames()
                            .or(() -> next.map(action -> PublicName.of(action.kind())))
                            .orElse("-"),
                    next.map(action -> date(plan, action)).orElse("-"),
                    (visit.isPresent()
                                    ? visit.map(PlannedVisit::dueMeter)
                                    : next.map(action -> action.due().dueMeter()))
                            .map(Figures::number)
                            .orElse("-"),
                    (visit.isPresent() ? visit.map(PlannedVisit::dueUsage) : next.map(PlannedAction::dueUsage))
                            .map(due -> plan.terms().usageUnit().of(due - plan.usage()))
                            .orElse("-"),
                    gist(plan));
        }
        List<String> lines = table.lines();
        output.line(lines.get(0));
        for (int i = 0; i < plans.size(); i++) {
            output.line(lines.get(i + 1));
            if (why || assetId != null) {
                output.line(explained(plans.get(i).parts()).indent(4));
                plans.get(i)
                        .allItems()
                        .forEach(it -> output.line(wrapped(it.name() + ": " + it.reason(), 4)
                                .indent(4)
                                .stripTrailing()));
            }
        }
    }

    /** The summary, and then a table of the parts. */
    private static String explained(Reason why) {
        Stream<String> rows = Stream.concat(why.facts().stream(), why.statistics().stream())
                .map(it ->
                        StringUtils.rightPad(Shown.words(it.topic()), TOPIC_WIDTH) + wrapped(it.text(), TOPIC_WIDTH));
        return Stream.concat(Stream.of(wrapped(why.summary(), 0)), rows).collect(Collectors.joining("\n"));
    }

    private static String wrapped(String text, int indent) {
        return WordUtils.wrap(Text.printable(text), 100 - indent, "\n" + " ".repeat(indent), false);
    }

    private static String date(Plan plan, PlannedAction action) {
        Instant dueAt = action.dueAt();
        if (dueAt == null) {
            return action.overdue() ? "overdue" : action.provisional() ? "provisional" : "no date";
        }
        return Figures.local(dueAt, plan.terms().timeZone()) + (action.overdue() ? ", overdue" : "");
    }

    private static String gist(Plan machine) {
        Plan plan = machine.allItems().stream()
                .filter(it -> it.nextAction().isPresent() && it.nextAction().equals(machine.firstJob()))
                .findFirst()
                .flatMap(it -> machine.ofItem(it.id()))
                .orElse(machine);
        Optional<PlannedAction> next = plan.nextAction();
        String every = Optional.ofNullable(plan.measures().interval())
                .map(interval -> " every " + plan.terms().usageUnit().of(interval))
                .orElse("");
        String rule = next.map(action -> switch (action.setBy()) {
                            case POLICY ->
                                (plan.missionId() != null
                                                ? "needed for mission " + plan.missionId()
                                                : plan.verdict() == Verdict.OPTIMAL ? "cheapest" : "fixed")
                                        + every;
                            case POLICY_MONTHS -> "fixed by months";
                            case LIMIT -> "class limit";
                            case LIMIT_MONTHS -> "class limit in months";
                            case MAJOR_FAILURE -> "major failure";
                            case LIMIT_METER -> "limit on another meter";
                            case FAILED_JOB -> "failed last time";
                            case VISIT -> "shared visit";
                        }
                        + (action.due().onSite() ? "; on site" : "")
                        + Optional.ofNullable(action.due().beforeMissionId())
                                .map(id -> "; before mission " + id)
                                .orElse(""))
                .orElse(
                        plan.status() != Plan.Status.PLANNED
                                ? plan.parts().summary()
                                : plan.verdict() == Verdict.NO_PM_PAYS
                                        ? "no PM pays"
                                        : plan.verdict() == Verdict.INFEASIBLE ? "no feasible plan" : "none needed");
        return rule
                + machine.flags().stream()
                        .map(flag -> switch (flag) {
                            case SILENT -> "; no reading for 90 days";
                            case METER_DOUBTED -> "; last meter doubted";
                            case MISSION_AT_RISK -> "; mission at risk";
                            case AWAITING_FIT -> "; no lifetime learned yet";
                            case SERVICE_HISTORY_UNKNOWN -> "; service history unknown";
                            case LAST_SERVICE_GUESSED -> "; date of last service guessed";
                            case AT_RISK -> "; at risk by its signals";
                            case SENSOR_SILENT -> "; a sensor is silent";
                            case MUST_NOT_WORK -> "; must not work";
                            case ITEM_NOT_PLANNED -> "; an item has no plan";
                            case BOOKING_MISSED -> "; a booking never started";
                            case BOOKING_CLASH -> "; bookings clash";
                            case BOOKED_WHILE_UNAVAILABLE -> "; booked while unavailable";
                        })
                        .collect(Collectors.joining());
    }
}
