package io.fettle.feeds.pull;

import com.hivemq.client.mqtt.lifecycle.MqttClientConnectedContext;
import io.fettle.domain.feed.Message;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.CorruptedFrameException;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.reflect.MethodUtils;

/**
 * Stands before the MQTT client's decoder, and bounds what a broker can make it hold. MQTT 3.1.1 cannot tell a broker a limit, and a
 * packet may have 256 MiB. So a long packet is cut short as it arrives, and is then refused and acknowledged like any message that is too large.
 */
final class PacketTrimmer extends ByteToMessageDecoder {
    /** Leaves a message that is still too large, after the longest topic and a packet's id. */
    private static final int LONGEST = Message.LARGEST + 1 + 2 + 65_535 + 2;

    /** It reads no more until they are taken, since a broker sends messages of QoS 0 without waiting. */
    private static final int MOST_BYTES_WAITING = 16 << 20;

    private static final String DECODER = "decoder";

    private final Channel channel;
    private byte[] early;
    private int toPass;
    private int toDrop;
    private long waiting;

    /** @param early what came before it was in place */
    PacketTrimmer(Channel channel, byte[] early) {
        this.channel = channel;
        this.early = early;
    }

    /**
     * The client has no public way to its channel. This must be called by its listener for a connection: the decoder has then read the
     * CONNACK and no further, so what it still holds starts with a packet.
     */
    static PacketTrimmer install(MqttClientConnectedContext connected) {
        Channel channel = ((com.hivemq.client.internal.mqtt.MqttClientConnectionConfig)
                        connected.getClientConfig().getConnectionConfig().orElseThrow())
                .getChannel();
        ByteBuf held;
        try {
            held = (ByteBuf) MethodUtils.invokeMethod(channel.pipeline().get(DECODER), true, "internalBuffer");
        } catch (ReflectiveOperationException changed) {
            throw new IllegalStateException(changed);
        }
        var trimmer = new PacketTrimmer(channel, ByteBufUtil.getBytes(held));
        held.skipBytes(held.readableBytes());
        channel.pipeline().addBefore(DECODER, "trimmer", trimmer);
        channel.eventLoop()
                .execute(() ->
                        Optional.ofNullable(channel.pipeline().context(trimmer)).ifPresent(trimmer::readEarly));
        return trimmer;
    }

    /** From any thread: all that it has passed on has been taken. */
    void drained() {
        channel.eventLoop().execute(() -> {
            waiting = 0;
            channel.config().setAutoRead(true);
        });
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object bytes) throws Exception {
        readEarly(context);
        super.channelRead(context, bytes);
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        if (toPass > 0) {
            int some = Math.min(toPass, in.readableBytes());
            out.add(in.readBytes(some));
            toPass -= some;
        } else if (toDrop > 0) {
            int some = Math.min(toDrop, in.readableBytes());
            in.skipBytes(some);
            toDrop -= some;
        } else {
            readHeader(in, out);
        }
    }

    private void readEarly(ChannelHandlerContext context) {
        byte[] bytes = early;
        early = new byte[0];
        try {
            if (bytes.length > 0) {
                super.channelRead(context, Unpooled.wrappedBuffer(bytes));
            }
        } catch (Exception failure) {
            context.fireExceptionCaught(failure);
        }
    }

    /** Section 2.2: a byte for the type, then the length in up to four bytes of seven bits, the lowest first. */
    private void readHeader(ByteBuf in, List<Object> out) {
        int length = 0;
        for (int i = 1; i < in.readableBytes(); i++) {
            byte digit = in.getByte(in.readerIndex() + i);
            length |= (digit & 0x7f) << (7 * (i - 1));
            if (digit >= 0) {
                toPass = Math.min(length, LONGEST);
                toDrop = length - toPass;
                out.add(header(in.readByte(), toPass));
                in.skipBytes(i);
                waiting += toPass;
                channel.config().setAutoRead(waiting < MOST_BYTES_WAITING);
                return;
            }
            if (i == 4) {
                in.skipBytes(in.readableBytes());
                throw new CorruptedFrameException("a packet's length is malformed");
            }
        }
    }

    private static ByteBuf header(byte type, int length) {
        ByteBuf header = Unpooled.buffer(5).writeByte(type);
        int rest = length;
        do {
            header.writeByte((rest & 0x7f) | (rest > 0x7f ? 0x80 : 0));
            rest >>= 7;
        } while (rest > 0);
        return header;
    }
}
