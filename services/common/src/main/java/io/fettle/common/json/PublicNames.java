package io.fettle.common.json;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.NopAnnotationIntrospector;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.fettle.common.time.Instants;
import io.fettle.model.PublicName;
import io.fettle.model.ageing.PmEffect;
import io.fettle.model.ageing.SeverityMapping;
import io.fettle.model.lifetime.Lifetime;
import io.fettle.model.policy.Policy;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Teaches Jackson to write the model's types, which carry no annotations, under their {@link PublicName}. */
final class PublicNames extends SimpleModule {
    private static final long serialVersionUID = 1;

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "family")
    private interface TaggedByFamily {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    private interface TaggedByType {}

    PublicNames() {
        setMixInAnnotation(Lifetime.class, TaggedByFamily.class);
        setMixInAnnotation(Policy.class, TaggedByType.class);
        setMixInAnnotation(PmEffect.class, TaggedByType.class);
        setMixInAnnotation(SeverityMapping.class, TaggedByType.class);
        for (Class<?> type : List.of(LocalDate.class, LocalTime.class, Duration.class, ZoneId.class)) {
            addSerializer(type, ToStringSerializer.instance);
        }
        addSerializer(Enum.class, new ConstantWriter());
        addSerializer(Instant.class, new InstantWriter());
    }

    /** The field that says which member of a sealed type a document is. */
    static String tagOf(Class<?> sealedType) {
        return sealedType == Lifetime.class ? "family" : "type";
    }

    @Override
    public void setupModule(SetupContext context) {
        super.setupModule(context);
        context.appendAnnotationIntrospector(new NopAnnotationIntrospector() {
            private static final long serialVersionUID = 1;

            @Override
            public String findTypeName(AnnotatedClass type) {
                return PublicName.of(type.getRawType());
            }

            @Override
            public @Nullable PropertyName findNameForSerialization(Annotated member) {
                PublicName.Field named = member.getAnnotation(PublicName.Field.class);
                return named == null ? null : PropertyName.construct(named.value());
            }
        });
    }

    private static final class InstantWriter extends JsonSerializer<Instant> {
        @Override
        public void serialize(Instant time, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeString(Instants.write(time));
        }
    }

    private static final class ConstantWriter extends JsonSerializer<Object> {
        @Override
        public void serialize(Object constant, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeString(PublicName.of((Enum<?>) constant));
        }
    }
}
