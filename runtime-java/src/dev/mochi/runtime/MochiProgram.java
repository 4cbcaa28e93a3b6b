package dev.mochi.runtime;

/**
 * The main class of a compiled program. It is no {@link Runnable}, so that a program can export a
 * function called {@code run}.
 */
public interface MochiProgram {
    void runTopLevel();
}
