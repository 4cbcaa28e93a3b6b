#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): for anonymous mappings */
#include "ir/base/arena.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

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
    SMALL_CHUNK = 64 << 10,
    HUGE_PAGE = 2 << 20,
    LARGE_CHUNK = 2 * HUGE_PAGE,
    ALIGNMENT = 8
};

struct ArenaChunk {
    ArenaChunk *previous;
    void *mapping; /* NULL if the chunk is from calloc */
    size_t mapped;
    char bytes[];
};

/* Every pass walks the whole tree, and on huge pages a large one is much quicker to walk. */
static ArenaChunk *map_chunk(size_t size)
{
    size_t mapped = size + HUGE_PAGE;
    char *mapping = mmap(NULL, mapped, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapping == MAP_FAILED)
        return NULL;
    ArenaChunk *chunk = (void *)(mapping + -(uintptr_t)mapping % HUGE_PAGE);
#ifdef MADV_HUGEPAGE
    madvise(chunk, size, MADV_HUGEPAGE);
#endif
    chunk->mapping = mapping;
    chunk->mapped = mapped;
    return chunk;
}

static char *add_chunk(Arena *arena, size_t size)
{
    size_t whole = sizeof(ArenaChunk) + size;
    ArenaChunk *chunk = NULL;
    if (arena->limit == 0 || arena->size + size <= arena->limit)
        chunk = whole >= HUGE_PAGE && !transparent ? map_chunk(whole) : calloc(1, whole);
    if (!chunk)
        longjmp(*arena->escape, ESCAPE_NO_MEMORY);
    chunk->previous = arena->chunks;
    arena->chunks = chunk;
    arena->size += size;
    return chunk->bytes;
}

static void start_chunk(Arena *arena, size_t room)
{
    arena->next = arena->dirty = add_chunk(arena, room);
    arena->end = arena->next + room;
}

void *arena_alloc(Arena *arena, size_t size)
{
    size = transparent ? size : (size + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (!arena->next || (size_t)(arena->end - arena->next) < size) {
        size_t room = (arena->size < HUGE_PAGE ? SMALL_CHUNK : LARGE_CHUNK) - sizeof(ArenaChunk);
        if (transparent || size > room / 4)
            return add_chunk(arena, size);
        start_chunk(arena, room);
    }
    char *bytes = arena->next;
    arena->next += size;
    return bytes < arena->dirty ? memset(bytes, 0, size) : bytes;
}

void arena_recycle(Arena *arena)
{
    size_t size = arena->size;
    if (arena->next && !arena->chunks->previous) {
        arena->dirty = arena->next > arena->dirty ? arena->next : arena->dirty;
        arena->next = arena->chunks->bytes;
        return;
    }
    arena_release(arena);
    if (size && !transparent)
        start_chunk(arena, size);
}

void arena_release(Arena *arena)
{
    while (arena->chunks) {
        ArenaChunk *chunk = arena->chunks;
        arena->chunks = chunk->previous;
        if (chunk->mapping)
            munmap(chunk->mapping, chunk->mapped);
        else
            free(chunk);
    }
    arena->next = arena->end = arena->dirty = NULL;
    arena->size = 0;
}
