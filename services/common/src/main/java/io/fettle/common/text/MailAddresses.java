package io.fettle.common.text;

import java.util.regex.Pattern;

/** Plain mail addresses: one, in ASCII, with no name, comment or quotes. */
public final class MailAddresses {
    private static final int LONGEST = 254;
    private static final String WORD = "[\\w!#$%&'*+/=?^`{|}~-]+";
    private static final String LABEL = "[A-Za-z\\d-]+";
    private static final Pattern FORM = Pattern.compile(WORD + "(\\." + WORD + ")*@" + LABEL + "(\\." + LABEL + ")*");

    private MailAddresses() {}

    public static boolean isValid(String address) {
        return address.length() <= LONGEST && FORM.matcher(address).matches();
    }
}
