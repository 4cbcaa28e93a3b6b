/* Hash tables keyed by address. Start one as `Table table = {.arena = arena}`.
 * There is no way to walk one, so addresses can never decide the order of any output. */
#ifndef MOCHIC_TABLE_H
#define MOCHIC_TABLE_H

#include "ir/base/arena.h"

typedef struct TableEntry TableEntry;

typedef struct Table {
    Arena *arena;
    TableEntry *entries;
    size_t count, capacity;
} Table;

/* The value under `key`, or NULL. */
void *table_get(const Table *table, const void *key);
void table_put(Table *table, const void *key, const void *value);

/* The same, for a table whose values are numbers; a missing key has 0. */
long table_number(const Table *table, const void *key);
long table_add(Table *table, const void *key, long amount);

#endif
