package io.fettle.platform.outbound;

import io.fettle.model.InvalidField;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Where webhooks may go. Without this, whoever defines one could reach into the network that Fettle runs in. */
public record Targets(boolean allowsPrivate, Resolver resolver) {
    public static final String SETTING = "FETTLE_WEBHOOKS_ALLOW_PRIVATE";

    /** From IANA's registries of special-purpose addresses. */
    private static final List<Block> NOT_PUBLIC = Stream.of(
                    "0.0.0.0/8",
                    "10.0.0.0/8",
                    "100.64.0.0/10",
                    "127.0.0.0/8",
                    "169.254.0.0/16",
                    "172.16.0.0/12",
                    "192.0.0.0/24",
                    "192.0.2.0/24",
                    "192.168.0.0/16",
                    "198.18.0.0/15",
                    "198.51.100.0/24",
                    "203.0.113.0/24",
                    "224.0.0.0/3",
                    "2001::/23",
                    "2001:db8::/32",
                    "2002::/16",
                    "3fff::/20")
            .map(Block::of)
            .toList();

    private static final Block GLOBAL_V6 = Block.of("2000::/3");
    private static final Block NAT64 = Block.of("64:ff9b::/96");

    public interface Resolver {
        InetAddress[] resolve(String host) throws UnknownHostException;
    }

    private record Block(BigInteger prefix, int bytes, int spareBits) {
        static Block of(String cidr) {
            int slash = cidr.indexOf('/');
            try {
                byte[] first = InetAddress.getByName(cidr.substring(0, slash)).getAddress();
                int spare = 8 * first.length - Integer.parseInt(cidr.substring(slash + 1));
                return new Block(new BigInteger(1, first).shiftRight(spare), first.length, spare);
            } catch (UnknownHostException notLiteral) {
                throw new IllegalArgumentException(cidr, notLiteral);
            }
        }

        boolean contains(byte[] address) {
            return address.length == bytes
                    && new BigInteger(1, address).shiftRight(spareBits).equals(prefix);
        }
    }

    public Targets publicOnly() {
        return new Targets(false, resolver);
    }

    /** A name that cannot be resolved just now passes, since it is checked again at each connection. */
    public void require(URI url) {
        try {
            if (!allowsPrivate) {
                addressesOf(url.getHost());
            }
        } catch (UnknownHostException notYet) {
            return;
        }
    }

    /** The addresses to connect to. They must be used as they are, since a second lookup could give others. */
    public InetAddress[] addressesOf(String host) throws UnknownHostException {
        InetAddress[] addresses = resolver.resolve(host);
        if (!allowsPrivate && !Stream.of(addresses).allMatch(it -> isPublic(it.getAddress()))) {
            throw new InvalidField(
                    "url",
                    "leads to a private, loopback or link-local address; set " + SETTING + "=true to allow that");
        }
        return addresses;
    }

    private static boolean isPublic(byte[] address) {
        if (NAT64.contains(address)) {
            return isPublic(Arrays.copyOfRange(address, 12, 16));
        }
        return (address.length == 4 || GLOBAL_V6.contains(address))
                && NOT_PUBLIC.stream().noneMatch(block -> block.contains(address));
    }
}
