/* Writing HTML and JSON, such that text stays text. */
#ifndef MOCHIC_MARKUP_H
#define MOCHIC_MARKUP_H

#include "ir/base/buffer.h"

void html_add(Buffer *out, const char *text, size_t length);
const char *html_text(Arena *arena, const char *text);

/* The same for a sentence in which `backquotes` mark code. */
const char *html_prose(Arena *arena, const char *text);

/* A JSON string that is safe inside a script element. */
void json_add(Buffer *out, const char *text, size_t length);

typedef struct Slot {
    const char *name, *html;
} Slot;

/* Writes a template with each `{{name}}` replaced. The slots end with an empty one. */
void fill_template(Buffer *out, const unsigned char *template, const Slot *slots);

#endif
