/* The command line, once it is understood. */
#ifndef MOCHIC_COMMAND_H
#define MOCHIC_COMMAND_H

#include "passes/runner.h"

typedef enum Verb {
    VERB_COMPILE,
    VERB_RUN,
    VERB_CHECK,
    VERB_TEST
} Verb;

typedef struct Command {
    Verb verb;
    const char *file;
    const char *output;    /* -o */
    const char *emit;      /* jar, classes or java */
    const char *backend;   /* direct or javac */
    const char *classpath; /* or NULL */
    Status status;         /* what mochic exits with if the compilation succeeds */

    const char *dump_after, *dump_format, *dump_dir;
    const char *start_after, *stop_after, *only_pass;
    bool no_positions, list_passes;
    Run run;
    Snapshot before;
} Command;

/* Writes or runs the finished program, as the command asks, and sets its status. */
void deliver(Ir *ir, Command *command, const Node *program);

#endif
