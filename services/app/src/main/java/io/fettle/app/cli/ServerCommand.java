package io.fettle.app.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;

/** A command that asks a running server, and answers in words or as JSON. */
abstract class ServerCommand implements Callable<Integer> {
    @Mixin
    ServerChoice server;

    @Mixin
    Output output;
}
