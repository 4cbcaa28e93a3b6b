/* What the libFuzzer targets share. Bad input may give errors, but never a crash or a fault. */
#ifndef MOCHIC_FUZZ_TARGET_H
#define MOCHIC_FUZZ_TARGET_H

#include "passes/runner.h"

/* Gives the program that `ir->source` stands for, and sets the passes that are left to run. */
typedef Node *Start(Ir *ir, Run *run);

/* Compiles the input with both emitters, and aborts if mochic faults. */
int fuzz_compile(const uint8_t *bytes, size_t length, Start *start);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

#endif
