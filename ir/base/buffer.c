#include "ir/base/buffer.h"

#include <stdio.h>
#include <string.h>

/* Makes room for `length` more bytes and a NUL, and returns where they go. */
static char *reserve(Buffer *buffer, size_t length)
{
    if (!buffer->bytes || buffer->length + length >= buffer->capacity) {
        buffer->capacity = 2 * buffer->capacity + length + 32;
        char *grown = arena_alloc(buffer->arena, buffer->capacity);
        if (buffer->bytes)
            memcpy(grown, buffer->bytes, buffer->length);
        buffer->bytes = grown;
    }
    return buffer->bytes + buffer->length;
}

void buffer_add(Buffer *buffer, const void *bytes, size_t length)
{
    if (length)
        memcpy(reserve(buffer, length), bytes, length);
    buffer->length += length;
}

void buffer_putc(Buffer *buffer, char c)
{
    *reserve(buffer, 1) = c;
    buffer->length++;
}

void buffer_puts(Buffer *buffer, const char *text)
{
    buffer_add(buffer, text, strlen(text));
}

void buffer_vprintf(Buffer *buffer, const char *format, va_list args)
{
    va_list again;
    va_copy(again, args);
    char *end = reserve(buffer, 0);
    size_t room = buffer->capacity - buffer->length;
    size_t length = (size_t)vsnprintf(end, room, format, args);
    if (length >= room)
        vsnprintf(reserve(buffer, length), length + 1, format, again);
    va_end(again);
    buffer->length += length;
}

void buffer_printf(Buffer *buffer, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    buffer_vprintf(buffer, format, args);
    va_end(args);
}

const char *buffer_text(Buffer *buffer)
{
    *reserve(buffer, 0) = '\0';
    return buffer->bytes;
}

const char *arena_printf(Arena *arena, const char *format, ...)
{
    Buffer buffer = {.arena = arena};
    va_list args;
    va_start(args, format);
    buffer_vprintf(&buffer, format, args);
    va_end(args);
    return buffer_text(&buffer);
}
