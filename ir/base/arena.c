#include "ir/base/arena.h"

#include <stdbool.h>
#include <stdlib.h>

/* Under AddressSanitizer each object is an allocation of its own, so that overruns show. */
#if defined(__SANITIZE_ADDRESS__)
#define ARENA_TRANSPARENT
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define ARENA_TRANSPARENT
#endif
#endif

#ifdef ARENA_TRANSPARENT
static const bool transparent = true;
#else
static const bool transparent = false;
#endif

enum {
    CHUNK_SIZE = 64 * 1024,
    ALIGNMENT = 8
};

struct ArenaChunk {
    ArenaChunk *previous;
    char bytes[];
};

static char *add_chunk(Arena *arena, size_t size)
{
    bool allowed = arena->limit == 0 || arena->size + size <= arena->limit;
    ArenaChunk *chunk = allowed ? calloc(1, sizeof(ArenaChunk) + size) : NULL;
    if (!chunk)
        longjmp(*arena->escape, ESCAPE_NO_MEMORY);
    chunk->previous = arena->chunks;
    arena->chunks = chunk;
    arena->size += size;
    return chunk->bytes;
}

void *arena_alloc(Arena *arena, size_t size)
{
    if (transparent || size > CHUNK_SIZE / 8)
        return add_chunk(arena, size);
    size = (size + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (!arena->next || (size_t)(arena->end - arena->next) < size) {
        arena->next = add_chunk(arena, CHUNK_SIZE);
        arena->end = arena->next + CHUNK_SIZE;
    }
    arena->next += size;
    return arena->next - size;
}

void arena_release(Arena *arena)
{
    while (arena->chunks) {
        ArenaChunk *previous = arena->chunks->previous;
        free(arena->chunks);
        arena->chunks = previous;
    }
    arena->next = arena->end = NULL;
    arena->size = 0;
}
