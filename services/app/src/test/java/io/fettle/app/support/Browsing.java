package io.fettle.app.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;

/** Someone at the dashboard, as plain HTTP with cookies. It follows no redirect. */
public final class Browsing {
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .cookieHandler(new CookieManager())
            .build();
    private final int port;
    private String csrf = "";

    public Browsing(int port) {
        this.port = port;
    }

    public Browsing as(String name, String password) {
        assertThat(signIn(name, password).statusCode()).isEqualTo(303);
        csrf = get("/account").body().replaceFirst("(?s).*?name=\"csrf\" value=\"([^\"]*)\".*", "$1");
        return this;
    }

    public HttpResponse<String> signIn(String name, String password) {
        return post("/sign-in", "name", name, "password", password);
    }

    public HttpResponse<String> get(String address) {
        return send("GET", address, "", HttpResponse.BodyHandlers.ofString());
    }

    /** @param fields names and values in turn */
    public HttpResponse<String> post(String address, String... fields) {
        return send("POST", address, form(fields), HttpResponse.BodyHandlers.ofString());
    }

    public String csrf() {
        return csrf;
    }

    /** Posts a form with a file. */
    public HttpResponse<String> upload(String address, String token, String content) {
        String body = "--cut\r\nContent-Disposition: form-data; name=\"csrf\"\r\n\r\n" + token
                + "\r\n--cut\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.csv\"\r\n\r\n" + content
                + "\r\n--cut--\r\n";
        return send(
                "POST",
                address,
                body,
                HttpResponse.BodyHandlers.ofString(),
                "Content-Type",
                "multipart/form-data; boundary=cut");
    }

    public String form(String... fields) {
        var body = new StringBuilder("csrf=" + URLEncoder.encode(csrf, StandardCharsets.UTF_8));
        for (int i = 0; i < fields.length; i += 2) {
            body.append('&')
                    .append(fields[i])
                    .append('=')
                    .append(URLEncoder.encode(fields[i + 1], StandardCharsets.UTF_8));
        }
        return body.toString();
    }

    public <T> HttpResponse<T> send(
            String method, String address, String body, HttpResponse.BodyHandler<T> reading, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + address))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .timeout(Program.PATIENCE)
                .header(
                        "Content-Type",
                        address.startsWith("/api/") ? "application/json" : "application/x-www-form-urlencoded");
        for (int i = 0; i < headers.length; i += 2) {
            request.setHeader(headers[i], headers[i + 1]);
        }
        return client.sendAsync(request.build(), reading).join();
    }
}
