package io.fettle.domain.order;

/** What keeps a job out of its depot's schedule, or is wrong with its place in it. */
public enum Obstacle {
    NO_ROOM("No bay or van is free at any time at which it could be done."),
    CLOSED("The depot is not open for long enough in the days that are scheduled."),
    HELD("Its pin or deferral leaves no time at which the depot is open."),
    ON_MISSION("The asset is on a mission whenever it could be done."),
    LIMIT("It cannot be done in the depot without passing a limit or breaking a requirement of the policy."),
    LIMIT_PASSED("A limit or a requirement of the policy is already broken, so it goes first."),
    CLASH(
            "It is pinned or started, and stays, though it clashes with a mission, a limit, the depot's hours or another job.");

    private final String words;

    Obstacle(String words) {
        this.words = words;
    }

    public String inWords() {
        return words;
    }
}
