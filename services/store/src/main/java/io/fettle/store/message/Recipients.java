package io.fettle.store.message;

import static java.util.Objects.requireNonNullElse;

import io.fettle.common.refusal.NotFound;
import io.fettle.common.text.Text;
import io.fettle.domain.access.UserRole;
import io.fettle.domain.alert.Alert;
import io.fettle.domain.message.Channel;
import io.fettle.domain.message.RecipientSpec;
import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.platform.database.Row;
import io.fettle.platform.database.Sql;
import io.fettle.platform.outbound.Targets;
import io.fettle.store.access.Users;
import io.fettle.store.entity.Entities;
import io.fettle.store.fleet.ListingQueries;
import io.fettle.store.secret.Secrets;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/** Reads and edits what each user wants to hear, and where. */
@Singleton
public record Recipients(Entities entities, Secrets secrets, Targets targets, Clock clock) {
    public List<RecipientView> of(String user) {
        return entities.database().transaction(sql -> {
            UserRole role = roleOf(sql, user);
            return sql.list(
                    "select *, (select count(*) from notice where recipient_id = recipient.id) as waiting from recipient where account = ? order by channel",
                    row -> view(row, role),
                    Users.canonical(user));
        });
    }

    public Optional<RecipientView> find(String user, Channel channel) {
        return of(user).stream().filter(it -> it.channel() == channel).findFirst();
    }

    public RecipientView require(String user, Channel channel) {
        return find(user, channel)
                .orElseThrow(() -> new NotFound(Text.quoted(user) + " gets no messages by " + channel.label() + "."));
    }

    /**
     * Whatever waits is tried again at once, since the edit may have mended what kept it.
     *
     * @param byAdmin nobody else may choose a hook at a private address, even where webhooks may go there
     */
    public RecipientView put(String user, Channel channel, RecipientSpec spec, boolean byAdmin) {
        spec.hook().ifPresent(it -> requireReach(it, byAdmin));
        entities.run(session -> {
            Sql sql = session.sql();
            UserRole role = roleOf(sql, user);
            Optional<RecipientRow> old = session.edit(RecipientRow.class, idOf(user, channel));
            RecipientRow row = old.orElseGet(RecipientRow::new);
            row.id = idOf(user, channel);
            row.account = Users.canonical(user);
            row.channel = PublicName.of(channel);
            if (channel == Channel.MAIL) {
                row.address = mailAddress(spec);
            } else if (spec.url() != null) {
                row.address = spec.hook().orElseThrow().getHost();
                row.hook = secrets.seal(spec.url());
                row.setByAdmin = byAdmin;
            } else if (old.isEmpty() || spec.address() != null) {
                throw new InvalidField("url", "is needed");
            }
            row.alerts = alerts(spec, role);
            row.depots =
                    depots(sql, spec, role, old.map(it -> List.of(it.depots)).orElse(List.of()));
            row.digest = !Boolean.FALSE.equals(spec.digest());
            row.digestHour = requireNonNullElse(spec.digestHour(), RecipientSpec.USUAL_HOUR);
            session.save(row);
            new NoticeQueue(sql).tryAgain(row.id);
        });
        return require(user, channel);
    }

    /** With all that waits for it. */
    public void delete(String user, Channel channel) {
        require(user, channel);
        entities.run(session -> session.delete(RecipientRow.class, idOf(user, channel)));
    }

    public RecipientView sendTest(String user, Channel channel) {
        require(user, channel);
        entities.database().run(sql -> new NoticeQueue(sql).addTest(idOf(user, channel), clock.instant()));
        return require(user, channel);
    }

    private void requireReach(URI hook, boolean byAdmin) {
        boolean mayBePrivate = byAdmin && targets.allowsPrivate();
        if (!mayBePrivate && !hook.getScheme().equalsIgnoreCase("https")) {
            throw new InvalidField("url", "must start with https://");
        }
        try {
            (byAdmin ? targets : targets.publicOnly()).require(hook);
        } catch (InvalidField notPublic) {
            throw byAdmin
                    ? notPublic
                    : new InvalidField("url", "leads to a private address, which only an administrator may choose");
        }
    }

    private static String mailAddress(RecipientSpec spec) {
        if (spec.url() != null) {
            throw new InvalidField("url", "is for Slack and Teams; give an address");
        }
        return Optional.ofNullable(spec.address()).orElseThrow(() -> new InvalidField("address", "is needed"));
    }

    private static String[] alerts(RecipientSpec spec, UserRole role) {
        List<Alert.Kind> kinds = requireNonNullElse(spec.alerts(), Alert.Kind.allFor(role));
        kinds.stream().filter(it -> !it.isFor(role)).findFirst().ifPresent(it -> {
            throw new InvalidField(
                    "alerts", "cannot hold " + PublicName.of(it) + " for the role " + PublicName.of(role));
        });
        return kinds.stream().distinct().sorted().map(PublicName::of).toArray(String[]::new);
    }

    private static String[] depots(Sql sql, RecipientSpec spec, UserRole role, List<String> before) {
        List<String> depots = requireNonNullElse(spec.depots(), List.of());
        if (role == UserRole.LESSEE && !depots.isEmpty()) {
            throw new InvalidField("depots", "cannot be chosen for a lessee, which hears of its own machines");
        }
        depots.stream()
                .filter(it -> !before.contains(it) && !new ListingQueries(sql).isDepot(it))
                .findFirst()
                .ifPresent(it -> {
                    throw new InvalidField("depots", "must be depots, and " + Text.quoted(it) + " is none");
                });
        return depots.stream().distinct().toArray(String[]::new);
    }

    private static UserRole roleOf(Sql sql, String user) {
        Text.requireId("name", user);
        String name = Users.canonical(user);
        return name.equals(Users.ADMIN)
                ? UserRole.ADMIN
                : sql.first(
                                "select role from account where name = ? for key share",
                                row -> row.constant("role", UserRole.class),
                                name)
                        .orElseThrow(() -> new NotFound("There is no user " + Text.quoted(user) + "."));
    }

    private static String idOf(String user, Channel channel) {
        return Users.canonical(user) + ":" + PublicName.of(channel);
    }

    private static RecipientView view(Row row, UserRole role) {
        Channel channel = row.constant("channel", Channel.class);
        List<String> chosen = row.texts("alerts");
        return new RecipientView(
                channel,
                channel == Channel.MAIL ? row.text("address") : null,
                channel == Channel.MAIL ? null : row.text("address"),
                Alert.Kind.allFor(role).stream()
                        .filter(it -> chosen.contains(PublicName.of(it)))
                        .toList(),
                role == UserRole.LESSEE ? List.of() : row.texts("depots"),
                row.truth("digest"),
                (int) row.number("digest_hour"),
                row.number("waiting"),
                row.optionalInstant("last_sent_at").orElse(null),
                row.optionalText("last_error").orElse(null),
                row.optionalInstant("retry_at")
                        .filter(it -> row.number("waiting") > 0)
                        .orElse(null));
    }
}
