package io.fettle.domain.message;

/** A way to reach a person. */
public enum Channel {
    MAIL("E-mail"),
    SLACK("Slack"),
    TEAMS("Teams");

    private final String label;

    Channel(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
