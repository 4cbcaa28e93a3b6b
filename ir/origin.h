/* Origins: which file a position is in, and through which inlined calls its code came to be where
 * it is. They let a run-time error show the frames that the user wrote. */
#ifndef MOCHIC_ORIGIN_H
#define MOCHIC_ORIGIN_H

#include "ir/ir.h"

/* The number of an origin; equal origins have the same. The first one made is the main file. */
uint32_t origin_number(Ir *ir, Origin origin);

const Origin *origin_of(const Ir *ir, Pos pos);

/* Where code of `function` at `pos` is, once it has replaced the call at `call`. If `call` has
 * line 0, the code has only been moved, as when functions are merged. */
Pos pos_moved(Ir *ir, Pos pos, const Symbol *function, Pos call);

#endif
