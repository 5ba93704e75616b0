package io.fettle.feeds.spec;

import io.fettle.model.InvalidField;
import io.fettle.platform.outbound.Targets;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;

/** Where feeds may connect to. It is set apart from webhooks, since a fleet's own broker is often private. */
public record AllowedHosts(Targets targets) {
    public static final String SETTING = "FETTLE_FEEDS_ALLOW_PRIVATE";

    /** A name that cannot be resolved just now passes, since it is checked again at each connection. */
    public void require(List<Source.Host> hosts) {
        if (!targets.allowsPrivate()) {
            hosts.forEach(this::require);
        }
    }

    private void require(Source.Host host) {
        try {
            addressesOf(host.field(), host.name());
        } catch (UnknownHostException notYet) {
            return;
        }
    }

    /** @param field what a complaint calls the host */
    public InetAddress[] addressesOf(String field, String host) throws UnknownHostException {
        try {
            return targets.addressesOf(host);
        } catch (InvalidField isPrivate) {
            throw new InvalidField(field, isPrivate.problem().replace(Targets.SETTING, SETTING));
        }
    }
}
