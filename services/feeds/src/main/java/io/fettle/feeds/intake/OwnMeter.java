package io.fettle.feeds.intake;

import io.fettle.common.text.Text;
import io.fettle.domain.feed.Reading;
import io.fettle.model.InvalidField;
import io.fettle.model.Require;
import org.jspecify.annotations.Nullable;

/**
 * How one of a machine's own meters stands to what its device counts.
 *
 * @param meterId absent for the main meter
 * @param shows its value, from which the offset is worked out
 * @param offset what it shows more than the device
 */
public record OwnMeter(
        @Nullable String meterId,
        @Nullable Double shows,
        @Nullable Double offset) {
    public OwnMeter {
        Text.requireId("meterId", meterId);
        Require.between("shows", shows, 0, Reading.Meter.LARGEST);
        Require.between("offset", offset, -Reading.Meter.LARGEST, Reading.Meter.LARGEST);
        if ((shows == null) == (offset == null)) {
            throw new InvalidField("shows", "or offset must be given, and not both");
        }
    }
}
