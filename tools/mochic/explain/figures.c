#include "tools/mochic/explain/figures.h"

#include <stdlib.h>
#include <string.h>

#include "ir/text/dump.h"
#include "tools/mochic/explain/listings.h"
#include "tools/mochic/subprocess.h"

enum {
    MOST_NODES = 120, /* in the figures of one pass */
    MOST_FIGURES = 4,
    DOT_SECONDS = 30
};

/* A subtree that is small enough to draw. */
typedef struct Part {
    Node *root;
    const Symbol *owner; /* the definition that it is, or is in */
    int size, interest, order;
} Part;

typedef LIST(Part) Parts;

static void find_parts(Ir *ir, Parts *parts, const Drawing *drawing, Node *node,
                       const Symbol *owner)
{
    if (is_function(node) && definition_name(node))
        owner = definition_name(node);
    int size = tree_size(node, MOST_NODES);
    if (size <= MOST_NODES && !numbers_children_apart(node)) {
        Part part = {node, owner, size, drawing_interest(drawing, node), parts->count};
        PUSH(ir->scratch, *parts, part);
        return;
    }
    EACH_CHILD (child, node)
        find_parts(ir, parts, drawing, *child, owner);
}

static int by_interest(const void *left, const void *right)
{
    const Part *a = left, *b = right;
    return a->interest != b->interest ? b->interest - a->interest : a->order - b->order;
}

static const char *caption_of(Ir *ir, const Part *part)
{
    Buffer text = {.arena = ir->arena};
    if (part->owner)
        buffer_printf(&text, "%s`%s`, ", is_function(part->root) ? "" : "Part of ",
                      part->owner->text);
    buffer_printf(&text, "%s %u", part->owner ? "line" : "Line",
                  line_in_main_file(ir, part->root->pos));
    return buffer_text(&text);
}

static void add_figure(Ir *ir, Figures *figures, Figure figure, Drawing *drawing, Node *root)
{
    drawing_print(drawing, &figures->graphs, "", NODES(ir, root));
    PUSH(ir->arena, figures->all, figure);
}

void figures_add(Ir *ir, Figures *figures, int index, Drawing *drawing, const Node *program)
{
    if (tree_size(program, MOST_NODES) <= MOST_NODES / 2) {
        add_figure(ir, figures, (Figure){index, "The whole program"}, drawing, (Node *)program);
        return;
    }
    Parts parts = {0};
    find_parts(ir, &parts, drawing, (Node *)program, NULL);
    if (parts.count)
        qsort(parts.items, (size_t)parts.count, sizeof(Part), by_interest);
    int room = MOST_NODES, count = 0;
    EACH (part, parts) {
        if (part->size > room || count == MOST_FIGURES || (count > 0 && part->interest == 0))
            continue;
        add_figure(ir, figures, (Figure){index, caption_of(ir, part)}, drawing, part->root);
        room -= part->size;
        count++;
    }
}

/* Leaves out what has no place inside a page: comments, tooltips, ids and namespaces. In the text
 * of a label dot has escaped every `<` and `"`, so none of these can match there. */
static const char *inline_svg(Arena *arena, const char *start, const char *end)
{
    static const char *const clutter[][2] = {{"<!--", "-->\n"},         {"<title>", "</title>\n"},
                                             {" id=\"", "\""},          {" xmlns=\"", "\""},
                                             {" xmlns:xlink=\"", "\""}, {NULL, NULL}};
    Buffer svg = {.arena = arena};
    for (const char *at = start; at < end;) {
        const char *const(*kind)[2] = clutter;
        while (**kind && strncmp(at, **kind, strlen(**kind)) != 0)
            kind++;
        const char *close = **kind ? strstr(at + strlen(**kind), (*kind)[1]) : NULL;
        if (close)
            at = close + strlen((*kind)[1]);
        else
            buffer_putc(&svg, *at++);
    }
    return buffer_text(&svg);
}

void figures_render(Ir *ir, Figures *figures)
{
    Captured dot = run_captured(ir->scratch, (const char *[]){"dot", "-Tsvg", NULL},
                                figures->graphs.bytes, figures->graphs.length, DOT_SECONDS);
    const char *rest = buffer_text(&dot.output);
    EACH (figure, figures->all) {
        const char *start = strstr(rest, "<svg "), *end = start ? strstr(start, "</svg>") : NULL;
        if (!end) {
            figures->trouble = dot.error       ? "`dot` was not found; install graphviz"
                               : dot.timed_out ? "`dot` took too long"
                                               : "`dot` failed";
            return;
        }
        rest = end + strlen("</svg>");
        figure->svg = inline_svg(ir->arena, start, rest);
    }
}
