#include "tools/mochic/explain/markup.h"

#include <stdbool.h>
#include <string.h>

void html_add(Buffer *out, const char *text, size_t length)
{
    static const char special[] = "<>&\"";
    static const char *const entities[] = {"&lt;", "&gt;", "&amp;", "&quot;", "&#xfffd;"};
    for (size_t i = 0; i < length; i++) {
        const char *found = strchr(special, text[i]); /* a NUL finds the end */
        if (found)
            buffer_puts(out, entities[found - special]);
        else
            buffer_putc(out, text[i]);
    }
}

const char *html_text(Arena *arena, const char *text)
{
    Buffer out = {.arena = arena};
    html_add(&out, text, strlen(text));
    return buffer_text(&out);
}

const char *html_prose(Arena *arena, const char *text)
{
    Buffer out = {.arena = arena};
    for (const char *open, *close; (open = strchr(text, '`')) && (close = strchr(open + 1, '`'));
         text = close + 1) {
        html_add(&out, text, (size_t)(open - text));
        buffer_puts(&out, "<code>");
        html_add(&out, open + 1, (size_t)(close - open - 1));
        buffer_puts(&out, "</code>");
    }
    html_add(&out, text, strlen(text));
    return buffer_text(&out);
}

void json_add(Buffer *out, const char *text, size_t length)
{
    buffer_putc(out, '"');
    for (size_t i = 0; i < length; i++) {
        unsigned char c = (unsigned char)text[i];
        if (c < ' ' || c == '<')
            buffer_printf(out, "\\u%04x", c);
        else if (c == '"' || c == '\\')
            buffer_printf(out, "\\%c", c);
        else
            buffer_putc(out, (char)c);
    }
    buffer_putc(out, '"');
}

void fill_template(Buffer *out, const unsigned char *template, const Slot *slots)
{
    const char *rest = (const char *)template;
    for (const char *open; (open = strstr(rest, "{{"));) {
        buffer_add(out, rest, (size_t)(open - rest));
        const char *name = open + 2;
        size_t length = strcspn(name, "}");
        for (const Slot *slot = slots; slot->name; slot++)
            if (strlen(slot->name) == length && strncmp(slot->name, name, length) == 0)
                buffer_puts(out, slot->html);
        rest = name + length + 2;
    }
    buffer_puts(out, rest);
}
