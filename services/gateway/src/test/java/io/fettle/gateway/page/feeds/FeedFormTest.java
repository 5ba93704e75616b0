package io.fettle.gateway.page.feeds;

import static org.assertj.core.api.Assertions.assertThat;

import io.fettle.common.json.Json;
import io.fettle.feeds.spec.FeedSpec;
import io.fettle.feeds.spec.Source;
import io.fettle.gateway.http.PageForm;
import io.fettle.gateway.page.editor.RecordForms;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeedFormTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type': 'aemp', 'url': 'https://m.example/1', 'auth': {'type': 'password', 'tokenUrl': 'https://m.example/t', 'user': 'u', 'clientId': 'c', 'scope': 's', 'inBody': true}}",
                "{'type': 'aemp', 'url': 'https://m.example/1', 'auth': {'type': 'refresh-token', 'tokenUrl': 'https://m.example/t', 'clientId': 'c'}}",
                "{'type': 'aemp', 'url': 'https://m.example/1', 'auth': {'type': 'bare-token', 'tokenUrl': 'https://m.example/t', 'user': 'u'}}",
                "{'type': 'aemp', 'url': 'https://m.example/Fleet/1', 'faultsUrl': 'https://m.example/{pin}/{start}/{end}/1', 'faultsEveryMinutes': 30,"
                        + " 'fullLoads': [{'model': 'L40', 'litresPerHour': 22.5}, {'model': 'L60', 'litresPerHour': 31}]}",
                "{'type': 'webhook', 'mapping': {'device': 'id', 'time': 'at', 'signalsTogether': true,"
                        + " 'faults': {'list': 'dm1', 'code': 'spn', 'fmi': 'fmi', 'description': 'text', 'active': 'on'}}}"
            })
    void aFeedThatIsSavedUnchangedKeepsItsSignInFaultCodesAndLoads(String json) {
        Source source = Json.readOwn(json.replace('\'', '"'), Source.class);
        PageForm form = RecordForms.filledFrom(FeedSpec.of(source, true), PageForm.EMPTY);
        assertThat(new FeedForm(form).spec(true).source()).isEqualTo(source);
    }
}
