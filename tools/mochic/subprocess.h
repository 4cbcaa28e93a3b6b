/* Runs another program, without a shell, and collects what it writes. */
#ifndef MOCHIC_SUBPROCESS_H
#define MOCHIC_SUBPROCESS_H

#include <stdbool.h>

#include "ir/base/buffer.h"

typedef struct Captured {
    int error;      /* why it could not be started, or 0 */
    int status;     /* its exit status, or 128 plus the signal that ended it */
    bool timed_out; /* or wrote too much, and was stopped */
    Buffer output, errors;
} Captured;

/* Looks for `argv[0]` on the PATH. With `seconds` 0 there is no time limit. */
Captured run_captured(Arena *arena, const char *const *argv, const char *input, size_t length,
                      double seconds);

/* Seconds since some fixed moment. */
double clock_seconds(void);

#endif
