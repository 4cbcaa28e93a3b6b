/* Text or bytes under construction. Start one as `Buffer out = {.arena = arena}`. */
#ifndef MOCHIC_BUFFER_H
#define MOCHIC_BUFFER_H

#include <stdarg.h>

#include "ir/base/arena.h"

/* Has the C compiler check the format string that is parameter number `index`. */
#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))

typedef struct Buffer {
    Arena *arena;
    char *bytes;
    size_t length, capacity;
} Buffer;

void buffer_add(Buffer *buffer, const void *bytes, size_t length);
void buffer_putc(Buffer *buffer, char c);
void buffer_puts(Buffer *buffer, const char *text);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2);
void buffer_vprintf(Buffer *buffer, const char *format, va_list args);

/* The contents, followed by a NUL. */
const char *buffer_text(Buffer *buffer);

/* Formats a string into the arena. */
const char *arena_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2);

#endif
