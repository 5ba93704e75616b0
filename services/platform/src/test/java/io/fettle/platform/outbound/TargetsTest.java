package io.fettle.platform.outbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fettle.model.InvalidField;
import java.net.InetAddress;
import java.net.UnknownHostException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Only addresses are judged here; nothing is looked up or connected to. */
class TargetsTest {
    private static Targets leadingTo(String... literals) throws UnknownHostException {
        InetAddress[] addresses = new InetAddress[literals.length];
        for (int i = 0; i < literals.length; i++) {
            addresses[i] = InetAddress.getByName(literals[i]);
        }
        return new Targets(false, host -> addresses);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.0.0.0",
                "10.255.255.255",
                "100.64.0.1",
                "127.8.8.8",
                "169.254.1.1",
                "172.16.0.0",
                "172.31.255.255",
                "192.168.1.1",
                "198.19.0.1",
                "224.0.0.1",
                "255.255.255.255",
                "::",
                "::1",
                "::ffff:10.0.0.1",
                "::10.0.0.1",
                "fe80::1",
                "fd12::1",
                "ff02::1",
                "64:ff9b::10.0.0.1",
                "2002:a00:1::",
                "2001::1",
                "3fff:fff::1"
            })
    void oneAddressThatIsNotPublicIsEnoughToRefuseAName(String address) throws UnknownHostException {
        Targets targets = leadingTo("11.0.0.0", address);
        assertThatThrownBy(() -> targets.addressesOf("name.test")).isInstanceOf(InvalidField.class);
        assertThat(new Targets(true, targets.resolver()).addressesOf("name.test"))
                .hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "9.255.255.255",
                "11.0.0.0",
                "100.128.0.0",
                "172.15.255.255",
                "172.32.0.0",
                "223.255.255.255",
                "2a00::1",
                "64:ff9b::11.0.0.1"
            })
    void theirPublicNeighboursPass(String address) throws UnknownHostException {
        assertThat(leadingTo(address).addressesOf("name.test")).hasSize(1);
    }
}
