package io.fettle.gateway.http;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.fettle.common.json.Json;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Answers are written with the same JSON settings as events and the command line. */
@Singleton
class JsonSettings {
    @Produces
    @Singleton
    ObjectMapper mapper() {
        return Json.newMapper();
    }
}
