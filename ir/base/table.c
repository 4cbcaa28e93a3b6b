#include "ir/base/table.h"

#include <stdint.h>

struct TableEntry {
    const void *key;
    union {
        const void *pointer;
        long number;
    };
};

/* The entry that holds `key`, or the empty one where it belongs. */
static TableEntry *probe(const Table *table, const void *key)
{
    size_t mask = table->capacity - 1;
    size_t index = (size_t)((uintptr_t)key * UINT64_C(0x9e3779b97f4a7c15) >> 32) & mask;
    while (table->entries[index].key && table->entries[index].key != key)
        index = (index + 1) & mask;
    return &table->entries[index];
}

static void grow(Table *table)
{
    Table old = *table;
    table->capacity = old.capacity ? 2 * old.capacity : 8;
    table->entries = NEW_ARRAY(table->arena, TableEntry, table->capacity);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].key)
            *probe(table, old.entries[i].key) = old.entries[i];
}

static TableEntry *claim(Table *table, const void *key)
{
    if (2 * table->count >= table->capacity)
        grow(table);
    TableEntry *entry = probe(table, key);
    table->count += !entry->key;
    entry->key = key;
    return entry;
}

void *table_get(const Table *table, const void *key)
{
    return table->count ? (void *)probe(table, key)->pointer : NULL;
}

void table_put(Table *table, const void *key, const void *value)
{
    claim(table, key)->pointer = value;
}

long table_number(const Table *table, const void *key)
{
    return table->count ? probe(table, key)->number : 0;
}

long table_add(Table *table, const void *key, long amount)
{
    return claim(table, key)->number += amount;
}
