package io.fettle.app.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fettle.app.server.Role;
import io.fettle.app.support.Schemas;
import io.fettle.model.PublicName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the manifests to Kubernetes' API, through the classes that fabric8 generates from its schema. */
class ManifestsTest {
    private static final Path FOLDER = Schemas.ROOT.resolve("deploy/kubernetes");

    /** Those classes would else keep unknown fields aside. */
    private static final ObjectMapper STRICT = new YAMLMapper()
            .setAnnotationIntrospector(new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }
            });

    private static Object bind(JsonNode manifest) {
        Map<String, Class<?>> kinds = Map.of(
                "apps/v1 Deployment", Deployment.class, "v1 Service", Service.class, "v1 ConfigMap", ConfigMap.class);
        return STRICT.convertValue(
                manifest,
                kinds.get(manifest.get("apiVersion").asText() + " "
                        + manifest.get("kind").asText()));
    }

    @Test
    void everyRoleHasAValidDeploymentThatSelectsItsOwnPods() throws IOException {
        List<Deployment> deployments = new ArrayList<>();
        for (JsonNode file :
                STRICT.readTree(FOLDER.resolve("kustomization.yaml").toFile()).get("resources")) {
            for (JsonNode manifest : STRICT.readerFor(JsonNode.class)
                    .<JsonNode>readValues(FOLDER.resolve(file.asText()).toFile())
                    .readAll()) {
                if (bind(manifest) instanceof Deployment it) {
                    deployments.add(it);
                    ((ObjectNode) manifest.at("/spec/template/spec")).put("misspelt", 1);
                    assertThatThrownBy(() -> bind(manifest)).hasMessageContaining("misspelt");
                }
            }
        }
        assertThat(deployments)
                .map(it -> it.getSpec()
                        .getTemplate()
                        .getSpec()
                        .getContainers()
                        .get(0)
                        .getArgs())
                .containsExactlyElementsOf(Stream.of(Role.values())
                        .map(it -> List.of("serve", "--roles", PublicName.of(it)))
                        .toList());
        assertThat(deployments)
                .allSatisfy(it -> assertThat(
                                it.getSpec().getTemplate().getMetadata().getLabels())
                        .isEqualTo(it.getSpec().getSelector().getMatchLabels()));
    }
}
