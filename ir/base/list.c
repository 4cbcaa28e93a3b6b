#include "ir/base/list.h"

#include <string.h>

void *list_grow(Arena *arena, const void *items, int count, int *capacity, size_t item_size)
{
    *capacity = count ? 2 * count : 2;
    void *grown = arena_alloc(arena, (size_t)*capacity * item_size);
    if (count)
        memcpy(grown, items, (size_t)count * item_size);
    return grown;
}
