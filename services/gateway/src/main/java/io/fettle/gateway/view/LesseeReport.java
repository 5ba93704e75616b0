package io.fettle.gateway.view;

import io.fettle.common.text.Text;
import io.fettle.domain.event.EventData;
import io.fettle.model.Require;
import org.jspecify.annotations.Nullable;

/** What a lessee may say of a machine that it has on hire. Costs, causes and payers are for the owner to give. */
public interface LesseeReport {
    EventData event();

    record MeterReport(double meter) implements LesseeReport {
        public MeterReport {
            Require.notNegative("meter", meter);
        }

        @Override
        public EventData event() {
            return new EventData.MeterRead(meter);
        }
    }

    /** @param down false if the machine can still work */
    record BreakdownReport(
            String description,
            @Nullable Boolean down,
            @Nullable Double meter) implements LesseeReport {
        public BreakdownReport {
            Text.requireAtMost("description", description, EventData.LONGEST_DESCRIPTION);
            Require.notNegative("meter", meter);
        }

        @Override
        public EventData event() {
            return new EventData.FailureOccurred(
                    null, null, description, null, meter, null, null, !Boolean.FALSE.equals(down), null, null);
        }
    }
}
