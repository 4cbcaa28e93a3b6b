/* Gives the compiler its deep stack, and turns a crash into a message that names the pass. */
#ifndef MOCHIC_GUARD_H
#define MOCHIC_GUARD_H

#include "ir/ir.h"

/* Calls `work` on a thread of its own. Returns false if there is no memory for one. */
bool guard_call(void (*work)(void *data), void *data);

/* Says which compilation a crash would belong to, and returns the one that it was before. */
const Ir *guard_watch(const Ir *ir);

#endif
