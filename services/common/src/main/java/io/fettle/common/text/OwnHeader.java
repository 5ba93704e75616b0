package io.fettle.common.text;

import io.fettle.model.InvalidField;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A header that another system asks for.
 *
 * @param value a secret; absent in an answer, and to keep the present one
 */
public record OwnHeader(String name, @Nullable String value) {
    /** Stands for a new UUID in each request. */
    public static final String UNIQUE = "{uuid}";

    public static final int MOST = 20;

    private static final Pattern RESERVED = Pattern.compile(
            "(?i)accept(-encoding)?|connection|content-(length|type|encoding)|expect|host|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade");

    public OwnHeader {
        // No complaint quotes either, since a whole header may have been pasted as the name.
        if (!name.matches("[-\\w!#$%&'*+.^`|~]{1,100}")) {
            throw new InvalidField("name", "must be a header's name, such as X-Api-Key");
        }
        if (RESERVED.matcher(name).matches()) {
            throw new InvalidField("name", "is that of a header which Fettle sets itself");
        }
        if (value != null && (value.isBlank() || !value.matches("[ -~]{1,8000}"))) {
            throw new InvalidField("value", "must be one line of at most 8,000 ASCII characters");
        }
    }

    @Override
    public String toString() {
        return "the header " + name;
    }
}
