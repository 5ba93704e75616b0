package io.fettle.imports.table;

/** How a message names a setting: by its flag on the command line, or by its label on a page. */
public enum Wording {
    COMMAND,
    PAGE;

    /** A setting as the subject or the object of a sentence. */
    public String option(String flag, String label) {
        return this == COMMAND ? flag : "the choice “" + label + "”";
    }

    /** Where the two need sentences of their own. */
    public String either(String command, String page) {
        return this == COMMAND ? command : page;
    }
}
