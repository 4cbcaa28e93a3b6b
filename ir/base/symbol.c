#include "ir/base/symbol.h"

#include <string.h>

/* FNV-1a. */
static uint32_t hash_bytes(const unsigned char *bytes, size_t length)
{
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ bytes[i]) * 16777619U;
    return hash ^ hash >> 15;
}

static const Symbol **probe(SymbolTable *table, uint32_t hash, const void *bytes, size_t length)
{
    for (size_t i = hash;; i++) {
        const Symbol **slot = &table->slots[i & (table->capacity - 1)];
        if (!*slot || ((*slot)->hash == hash && (*slot)->length == length &&
                       (length == 0 || memcmp((*slot)->text, bytes, length) == 0)))
            return slot;
    }
}

static void grow(SymbolTable *table)
{
    SymbolTable old = *table;
    table->capacity = old.capacity ? 2 * old.capacity : 512;
    table->slots = NEW_ARRAY(table->arena, const Symbol *, table->capacity);
    for (size_t i = 0; i < old.capacity; i++) {
        const Symbol *symbol = old.slots[i];
        if (symbol)
            *probe(table, symbol->hash, symbol->text, symbol->length) = symbol;
    }
}

const Symbol *symbol_intern(SymbolTable *table, const void *bytes, size_t length)
{
    if (2 * table->count >= table->capacity)
        grow(table);
    uint32_t hash = hash_bytes(bytes, length);
    const Symbol **slot = probe(table, hash, bytes, length);
    if (!*slot) {
        Symbol *symbol = arena_alloc(table->arena, sizeof(Symbol) + length + 1);
        symbol->hash = hash;
        symbol->length = (uint32_t)length;
        if (length)
            memcpy(symbol->text, bytes, length);
        *slot = symbol;
        table->count++;
    }
    return *slot;
}

bool symbol_is(const Symbol *symbol, const char *text)
{
    return symbol && symbol->length == strlen(text) && strcmp(symbol->text, text) == 0;
}
