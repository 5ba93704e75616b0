package io.fettle.gateway.page;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.gateway.http.PageForm;
import org.junit.jupiter.api.Test;

class LeafTest {
    /** The workshop lists the orders of no depot for a blank one, and opens the first depot where none is sent. */
    @Test
    void turningThePageKeepsABlankFilter() {
        Leaf second = Leaf.of(PageForm.parse("depot=&page=2"), 120);
        assertThat(second.previous()).isEqualTo("?depot=&page=1");
        assertThat(second.next()).isEqualTo("?depot=&page=3");
        assertThat(Leaf.of(PageForm.parse(""), 120).next()).isEqualTo("?page=2");
    }
}
