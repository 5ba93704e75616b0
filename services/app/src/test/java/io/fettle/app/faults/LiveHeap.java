package io.fettle.app.faults;

import com.sun.tools.attach.AttachNotSupportedException;
import com.sun.tools.attach.VirtualMachine;
import io.fettle.platform.worker.Worker;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.lang.management.MemoryPoolMXBean;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;

/** The most that another JVM's heap holds after a full collection, tried every two seconds. */
final class LiveHeap implements AutoCloseable {
    private final JMXConnector connection;
    private final AtomicLong peak = new AtomicLong();
    private final Worker sampler;

    @SuppressWarnings("BanJNDI") // The address is that of a JVM which the test has started.
    LiveHeap(Process process) throws IOException, AttachNotSupportedException {
        VirtualMachine other = VirtualMachine.attach(Long.toString(process.pid()));
        connection = JMXConnectorFactory.connect(new JMXServiceURL(other.startLocalManagementAgent()));
        other.detach();
        MemoryMXBean memory = ManagementFactory.newPlatformMXBeanProxy(
                connection.getMBeanServerConnection(), ManagementFactory.MEMORY_MXBEAN_NAME, MemoryMXBean.class);
        MemoryPoolMXBean old = ManagementFactory.newPlatformMXBeanProxy(
                connection.getMBeanServerConnection(),
                "java.lang:type=MemoryPool,name=Tenured Gen",
                MemoryPoolMXBean.class);
        sampler = Worker.every("sampler of the heap", Duration.ofSeconds(2), () -> {
            memory.gc();
            peak.accumulateAndGet(old.getCollectionUsage().getUsed(), Math::max);
        });
        sampler.start();
    }

    long peak() {
        return peak.get();
    }

    @Override
    public void close() throws IOException {
        sampler.close();
        connection.close();
    }
}
