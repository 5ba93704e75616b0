package io.fettle.gateway.files;

import io.fettle.model.InvalidField;
import io.fettle.model.PublicName;
import io.fettle.platform.text.Text;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file.
 *
 * @param classId the class of assets that are not known yet
 * @param columns the header that holds each field, where it is not the field's own name
 * @param values the event that each text means, where it is not the event's own name
 */
public record Mapping(@Nullable String classId, Map<Field, String> columns, Map<String, Kind> values) {
    public enum Field {
        ASSET,
        DATE,
        EVENT,
        METER,
        COST,
        DESCRIPTION,
        CLASS
    }

    public enum Kind {
        READING,
        FAILURE,
        MAJOR_FAILURE,
        PM,
        REPLACEMENT,
        IGNORE
    }

    /**
     * @param columns each as {@code FIELD=HEADER}
     * @param values each as {@code TEXT=EVENT}
     */
    public static Mapping of(@Nullable String classId, List<String> columns, List<String> values) {
        Map<Field, String> headers = new EnumMap<>(Field.class);
        for (String option : columns) {
            int sign = requireSign("--column", "FIELD=HEADER", option, option.indexOf('='));
            headers.put(
                    PublicName.parse(
                            Field.class,
                            "the field in --column " + Text.brief(option),
                            folded(option.substring(0, sign))),
                    option.substring(sign + 1));
        }
        Map<String, Kind> kinds = new HashMap<>();
        Arrays.stream(Kind.values()).forEach(kind -> kinds.put(PublicName.of(kind), kind));
        for (String option : values) {
            int sign = requireSign("--value", "TEXT=EVENT", option, option.lastIndexOf('='));
            kinds.put(
                    folded(option.substring(0, sign)),
                    PublicName.parse(
                            Kind.class,
                            "the event in --value " + Text.brief(option),
                            folded(option.substring(sign + 1))));
        }
        return new Mapping(classId, headers, kinds);
    }

    /** Headers and event names match whatever their letter case. */
    static String folded(String text) {
        return text.strip().toLowerCase(Locale.ROOT);
    }

    private static int requireSign(String flag, String form, String option, int sign) {
        if (sign < 0) {
            throw new InvalidField(flag, "takes " + form + ", but got " + Text.quoted(option));
        }
        return sign;
    }
}
