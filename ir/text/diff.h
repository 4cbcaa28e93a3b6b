/* Compares two dumps line by line. A block that has only moved in or out counts as unchanged. */
#ifndef MOCHIC_DIFF_H
#define MOCHIC_DIFF_H

#include "ir/base/buffer.h"
#include "ir/base/symbol.h"

/* For each line of `after`, the place of its counterpart in `before`, or -1 if it is new. The
 * places rise. Lines are equal if their symbols are. */
int *diff_match(Arena *arena, SymbolList before, SymbolList after);

/* A line without its indentation, as diff_match should get it. */
const Symbol *diff_key(SymbolTable *keys, const char *line);

/* Writes what `pass` changed as a unified diff. */
void diff_print(Buffer *out, const char *pass, const char *before, const char *after);

#endif
