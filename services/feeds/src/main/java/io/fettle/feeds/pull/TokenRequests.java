package io.fettle.feeds.pull;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fettle.feeds.spec.Auth;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.entity.UrlEncodedFormEntity;
import org.apache.hc.core5.http.NameValuePair;
import org.apache.hc.core5.http.message.BasicNameValuePair;
import org.jspecify.annotations.Nullable;

/** The requests that buy a token. */
record TokenRequests(@Nullable String clientSecret) {
    /** @param secret the feed's, or its newest refresh token */
    HttpPost of(Auth.Exchanged auth, String secret) {
        var post = new HttpPost(auth.tokenAddress());
        if (auth instanceof Auth.Grant grant) {
            fill(post, grant, secret);
        } else if (auth instanceof Auth.BareToken bare) {
            post.setHeader("Authorization", basic(bare.user(), secret));
        }
        return post;
    }

    static String basic(String user, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
    }

    /** RFC 6749, section 2.3.1, has the client's id and secret form-encoded before they become Basic's. A client without a secret names itself in the form. */
    private void fill(HttpPost post, Auth.Grant grant, String secret) {
        List<NameValuePair> form = new ArrayList<>();
        BiConsumer<String, @Nullable String> add = (name, value) -> {
            if (value != null) {
                form.add(new BasicNameValuePair(name, value));
            }
        };
        String clientId = grant.clientId();
        String clientsOwn = clientSecret;
        if (grant instanceof Auth.Password password) {
            add.accept("grant_type", "password");
            add.accept("username", password.user());
            add.accept("password", secret);
        } else if (grant instanceof Auth.RefreshToken) {
            add.accept("grant_type", "refresh_token");
            add.accept("refresh_token", secret);
        } else {
            add.accept("grant_type", "client_credentials");
            clientsOwn = secret;
        }
        add.accept("scope", grant.scope());
        if (clientId == null || clientsOwn == null || Boolean.TRUE.equals(grant.inBody())) {
            add.accept("client_id", clientId);
            add.accept("client_secret", clientsOwn);
        } else {
            post.setHeader(
                    "Authorization", basic(URLEncoder.encode(clientId, UTF_8), URLEncoder.encode(clientsOwn, UTF_8)));
        }
        post.setHeader("Accept", "application/json");
        post.setEntity(new UrlEncodedFormEntity(form, UTF_8));
    }

    @Override
    public String toString() {
        return "requests for tokens";
    }
}
