package io.fettle.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.model.PublicName;
import io.fettle.store.fleet.Scope;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The forms in which a table can be asked for. */
public enum Format {
    JSON,
    CSV;

    public static final String CSV_TYPE = "text/csv";
    private static final int LONGEST_PART = 40;

    /** The {@code format} parameter decides, and without one the {@code Accept} header. */
    public static Format of(@Nullable String parameter, @Nullable String accept) {
        if (parameter != null) {
            return PublicName.parse(Format.class, "format", parameter);
        }
        return accept != null && accept.contains(CSV_TYPE) && !accept.contains("json") ? CSV : JSON;
    }

    /** Such as "-depot-north", for a file's name. Of a user's text it keeps letters and digits alone. */
    public static String naming(String filter, @Nullable String value) {
        if (value == null || value.equals(Scope.NONE)) {
            return value == null ? "" : "-no-" + filter;
        }
        String plain = value.codePoints()
                .limit(LONGEST_PART)
                .map(it -> Character.isLetterOrDigit(it) ? it : '-')
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
        return StringUtils.stripEnd(("-" + filter + "-" + plain).replaceAll("-+", "-"), "-");
    }

    /** @param name of the file, in letters, digits and hyphens. One that is not ASCII is given in both forms of RFC 6266 */
    public static Response download(String name, Object csv) {
        String ascii = StringUtils.stripAccents(name).replaceAll("[^A-Za-z0-9-]", "_");
        String exact = ascii.equals(name) ? "" : "; filename*=UTF-8''" + URLEncoder.encode(name, UTF_8) + ".csv";
        return Response.ok(csv, CSV_TYPE + "; charset=utf-8")
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + ascii + ".csv\"" + exact)
                .build();
    }
}
