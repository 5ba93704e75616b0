package io.fettle.app;

import io.fettle.app.cli.Fettle;
import io.quarkus.runtime.annotations.QuarkusMain;

/** The entry point. Only {@code up} and {@code serve} go on to boot Quarkus. */
@QuarkusMain
public final class Main {
    private Main() {}

    public static void main(String... arguments) {
        System.exit(Fettle.commandLine().execute(arguments));
    }
}
