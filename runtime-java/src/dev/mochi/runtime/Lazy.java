package dev.mochi.runtime;

/** What all thunks share: the code that has yet to run, and whether it is running. */
abstract class Lazy<C> {
    private C code;
    private boolean running;

    Lazy(C code) {
        this.code = code;
    }

    final boolean isPending() {
        return code != null;
    }

    final C begin() {
        if (running) {
            throw new MochiError("a lazy value depends on itself");
        }
        running = true;
        return code;
    }

    /** Drops the code, and with it whatever the code captured. */
    final void succeed() {
        code = null;
    }

    final void end() {
        running = false;
    }
}
