package io.fettle.feeds.pull;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PacketTrimmerTest {
    /** The lengths and their bytes are those of MQTT 3.1.1's table 2.4. */
    private static byte[] packet(String header, int length) {
        byte[] body = new byte[length];
        new Random(0).nextBytes(body);
        return ArrayUtils.addAll(HexFormat.of().parseHex(header), body);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void onlyALongPacketIsCutShortWhereverTheStreamIsSplit(int seed) {
        var random = new Random(seed);
        var sent = new ByteArrayOutputStream();
        var expected = new ByteArrayOutputStream();
        List<byte[]> packets = List.of(
                packet("d000", 0),
                packet("327f", 127),
                packet("308001", 128),
                packet("32ff7f", 16_383),
                packet("3280808001", 2_097_152));
        for (int i = 0; i < 12; i++) {
            byte[] packet = packets.get(random.nextInt(packets.size()));
            sent.writeBytes(packet);
            // 4 + 68 * 128 * 128 is 1 MiB, 64 KiB and 4 bytes.
            expected.writeBytes(packet.length > 1 << 20 ? packet("32848044", 1_114_116) : packet);
        }
        byte[] bytes = sent.toByteArray();
        int at = random.nextInt(5);
        var channel = new EmbeddedChannel();
        channel.pipeline().addLast(new PacketTrimmer(channel, Arrays.copyOf(bytes, at)));
        while (at < bytes.length) {
            int some = Math.min(bytes.length - at, 1 + random.nextInt(1 << random.nextInt(16)));
            channel.writeInbound(Unpooled.wrappedBuffer(bytes, at, some));
            at += some;
        }
        var passed = new ByteArrayOutputStream();
        for (ByteBuf part = channel.readInbound(); part != null; part = channel.readInbound()) {
            passed.writeBytes(ByteBufUtil.getBytes(part));
            part.release();
        }
        assertThat(Arrays.mismatch(passed.toByteArray(), expected.toByteArray()))
                .isEqualTo(-1);
    }
}
