/* Symbols: byte strings stored once, so that equal ones have the same address. */
#ifndef MOCHIC_SYMBOL_H
#define MOCHIC_SYMBOL_H

#include <stdbool.h>
#include <stdint.h>

#include "ir/base/list.h"

typedef struct Symbol {
    uint32_t hash;
    uint32_t length; /* the text may hold NULs, and one more follows it */
    char text[];
} Symbol;

typedef LIST(const Symbol *) SymbolList;

typedef struct SymbolTable {
    Arena *arena;
    const Symbol **slots;
    size_t count, capacity;
} SymbolTable;

const Symbol *symbol_intern(SymbolTable *table, const void *bytes, size_t length);

/* Whether `symbol` is there and reads `text`. */
bool symbol_is(const Symbol *symbol, const char *text);

#endif
