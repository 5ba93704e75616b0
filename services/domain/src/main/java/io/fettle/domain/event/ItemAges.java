package io.fettle.domain.event;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.fettle.common.text.Text;

/** What a registration says of one item, on that item's own meter. */
public record ItemAges(String id, @JsonUnwrapped StatedAges ages) {
    public ItemAges {
        Text.requireId("id", id);
    }
}
