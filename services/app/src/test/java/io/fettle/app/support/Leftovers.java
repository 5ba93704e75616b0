package io.fettle.app.support;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Clears away what a test class has left, newest first, once it has run. JUnit applies it to every class. */
public final class Leftovers implements AfterAllCallback {
    private static final Deque<Runnable> CHORES = new ConcurrentLinkedDeque<>();

    static void add(Runnable chore) {
        CHORES.push(chore);
    }

    @Override
    public void afterAll(ExtensionContext context) {
        if (context.getRequiredTestClass().getEnclosingClass() == null) {
            while (!CHORES.isEmpty()) {
                CHORES.pop().run();
            }
        }
    }
}
