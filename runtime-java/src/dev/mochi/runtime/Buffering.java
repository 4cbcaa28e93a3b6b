package dev.mochi.runtime;

import java.io.IOException;
import java.util.Locale;

/** The parts of {@link Console} that a short program never loads. */
final class Buffering {
    /** How long an exit waits for a reader that has stopped reading. */
    private static final long PATIENCE_MILLISECONDS = 1000;

    private Buffering() {}

    static boolean isInteractive() {
        if (System.getProperty("mochi.interactive") != null) {
            return true;
        }
        java.io.Console console = System.console();
        try {
            // From Java 22 a console need not be a terminal, and has a method that tells.
            return console != null && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    /** Arranges for buffered output to survive an interrupt; false if the JVM is already exiting. */
    static boolean flushAtExit() {
        try {
            Runtime.getRuntime().addShutdownHook(new ExitHook());
            return true;
        } catch (IllegalStateException e) {
            return false;
        }
    }

    static RuntimeException failure(IOException cause) {
        if (String.valueOf(cause.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
            return new Console.Closed();
        }
        return new MochiError("cannot write to standard output: " + cause.getMessage());
    }

    private static final class ExitHook extends Thread {
        @Override
        public void run() {
            Thread flusher = new Flusher();
            flusher.setDaemon(true);
            flusher.start();
            try {
                flusher.join(PATIENCE_MILLISECONDS);
            } catch (InterruptedException e) {
                interrupt();
            }
        }
    }

    private static final class Flusher extends Thread {
        @Override
        public void run() {
            try {
                Console.flush();
            } catch (Console.Closed | MochiError e) {
                // The program is over, so there is nobody left to tell.
            }
        }
    }
}
