/* Arenas: memory that is handed out piece by piece and released all at once. */
#ifndef MOCHIC_ARENA_H
#define MOCHIC_ARENA_H

#include <setjmp.h>
#include <stddef.h>

/* The value with which an arena leaves through `escape` when memory runs out. */
enum {
    ESCAPE_NO_MEMORY = 1
};

typedef struct ArenaChunk ArenaChunk;

typedef struct Arena {
    ArenaChunk *chunks;
    char *next, *end; /* the free part of the newest chunk */
    char *dirty;      /* in a recycled chunk, where the part that was never used starts */
    size_t size;      /* bytes taken from the system */
    size_t limit;     /* the most it may take; 0 for no limit */
    jmp_buf *escape;
} Arena;

/* Returns zeroed memory, or does not return. */
void *arena_alloc(Arena *arena, size_t size);

/* Frees everything. The arena can be used again. */
void arena_release(Arena *arena);

/* Frees everything, but keeps enough memory to hand out as much again. Fresh pages from the system
 * cost several times more than clearing old ones. */
void arena_recycle(Arena *arena);

#define NEW(arena, T) ((T *)arena_alloc(arena, sizeof(T)))
#define NEW_ARRAY(arena, T, count) ((T *)arena_alloc(arena, sizeof(T) * (size_t)(count)))

#endif
