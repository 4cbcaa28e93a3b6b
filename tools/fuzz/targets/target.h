/* What the libFuzzer targets share. Bad input may give errors, but never a crash or a fault. */
#ifndef MOCHIC_FUZZ_TARGET_H
#define MOCHIC_FUZZ_TARGET_H

#include "passes/runner.h"

/* Gives the program that `ir->source` stands for, and sets the passes that are left to run. */
typedef Node *Start(Ir *ir, Run *run);

/* Makes the input `ir->source`, and gives a run of all passes. */
Run whole_run(Ir *ir, const uint8_t *bytes, size_t length);

/* Does `work` in a compilation of its own, and aborts if mochic faults. */
void fuzz_protect(void (*work)(Ir *ir, void *data), void *data);

/* Compiles the input in that way, with both emitters. */
int fuzz_compile(const uint8_t *bytes, size_t length, Start *start);

/* The mutations: of text, giving its new length, and of a tree. */
size_t move_term(uint8_t *bytes, size_t length, size_t room, unsigned seed);
void edit_tree(Ir *ir, Node *program, unsigned *seed);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t room, unsigned seed);

#endif
