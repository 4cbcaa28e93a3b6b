#include "ir/text/dot.h"

#include <string.h>

#include "ir/check/checker.h"
#include "ir/text/dump.h"

enum {
    LABEL_WIDTH = 28, /* bytes */
    LONGEST_LABEL = 120
};

typedef struct Arrow {
    const Node *from, *to;
    const char *label;
} Arrow;

typedef LIST(Arrow) Arrows;

/* What a pass has added to a node. */
typedef struct Extras {
    Buffer notes;
    Arrows arrows;
} Extras;

/* One graph of a drawing, which may show only some of its nodes. */
typedef struct Sheet {
    Buffer *out;
    Table numbers; /* node -> its number in the graph */
    Arrows arrows;
} Sheet;

struct Drawing {
    Ir *ir;
    const Snapshot *before;
    Illustrate *illustrate;
    const Node *function;
    VarNames names;
    Table definers; /* variable -> node */
    Table extras;   /* node -> Extras */
};

static uint64_t mix(uint64_t digest, const void *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++)
        digest = (digest ^ ((const unsigned char *)bytes)[i]) * UINT64_C(0x100000001b3);
    return digest;
}

/* A digest of all that a node's label shows; its children have their own. */
static uint64_t digest_fields(uint64_t digest, const void *owner, Form form)
{
    for (const Field *field = form_table[form].fields; field->name; field++) {
        FieldValues values = field_values(owner, field);
        digest = mix(digest, &values.count, sizeof values.count);
        if (field->kind != FIELD_NODE)
            digest = mix(digest, values.first, (size_t)values.count * values.size);
        for (int i = 0; field->kind == FIELD_DEF && i < values.count; i++) {
            const Var *var = FIELD_AT(Var *, values, i);
            digest =
                digest_fields(digest ^ (uintptr_t)var->name ^ (uintptr_t)var->type, var, FORM_VAR);
        }
    }
    return digest;
}

static long digest_of(const Node *node)
{
    return (long)(digest_fields((uintptr_t)node->type + node->form, node, node->form) >> 2) + 1;
}

static void record(Snapshot *snapshot, const Node *node)
{
    table_add(&snapshot->digests, node, digest_of(node));
    EACH_CHILD (child, node)
        record(snapshot, *child);
}

Snapshot snapshot_take(Arena *arena, const Node *program)
{
    Snapshot snapshot = {{.arena = arena}};
    if (program)
        record(&snapshot, program);
    return snapshot;
}

bool snapshot_differs(const Snapshot *before, const Node *node)
{
    return table_number(&before->digests, node) != digest_of(node);
}

/* Whether the word that starts after `space` would make the line too long. */
static bool breaks_at(const char *line, const char *space)
{
    return *space == ' ' && space - line + 1 + (long)strcspn(space + 1, " ") > LABEL_WIDTH &&
           space - line > LABEL_WIDTH / 4;
}

/* Wraps a label, since wide boxes make a wide tree. Program text must stay text: dot gives a
 * meaning to backslashes and to entities. */
static void print_escaped(Buffer *out, const char *text)
{
    for (const char *c = text, *line = text; *c; c++) {
        if (c - text >= LONGEST_LABEL && (*c & 0xc0) != 0x80) {
            buffer_puts(out, "…");
            return;
        }
        if (breaks_at(line, c)) {
            buffer_puts(out, "\\n");
            line = c + 1;
            continue;
        }
        if (*c == '"' || *c == '\\')
            buffer_putc(out, '\\');
        buffer_putc(out, *c);
        buffer_puts(out, *c == '&' ? "amp;" : "");
    }
}

static Extras *extras_of(Drawing *drawing, const Node *node)
{
    Extras *extras = table_get(&drawing->extras, node);
    if (!extras) {
        extras = NEW(drawing->ir->scratch, Extras);
        extras->notes.arena = drawing->ir->scratch;
        table_put(&drawing->extras, node, extras);
    }
    return extras;
}

void draw_note(Drawing *drawing, const Node *node, const char *format, ...)
{
    Buffer note = {.arena = drawing->ir->scratch};
    va_list args;
    va_start(args, format);
    buffer_vprintf(&note, format, args);
    va_end(args);
    Buffer *notes = &extras_of(drawing, node)->notes;
    buffer_puts(notes, "\\n▸ ");
    print_escaped(notes, buffer_text(&note));
}

void draw_arrow(Drawing *drawing, const Node *from, const Node *to, const char *label)
{
    if (!from || !to)
        return;
    Extras *extras = extras_of(drawing, from);
    Arena *arena = drawing->ir->scratch;
    PUSH(arena, extras->arrows, ((Arrow){from, to, arena_printf(arena, "%s", label)}));
}

void draw_arrow_to_var(Drawing *drawing, const Node *from, const Var *to, const char *label)
{
    draw_arrow(drawing, from, table_get(&drawing->definers, to), label);
}

Ir *drawing_ir(const Drawing *drawing)
{
    return drawing->ir;
}

const Node *drawing_function(const Drawing *drawing)
{
    return drawing->function;
}

static void find_definers(Drawing *drawing, const Node *node)
{
    EACH_DEF (var, node)
        table_put(&drawing->definers, *var, node);
    EACH_CHILD (child, node)
        find_definers(drawing, *child);
}

static void illustrate_tree(Drawing *drawing, const Node *node, const Node *function)
{
    drawing->function = function;
    drawing->illustrate(drawing, node);
    EACH_CHILD (child, node)
        illustrate_tree(drawing, *child, is_function(node) ? node : function);
}

Drawing *drawing_new(Ir *ir, const Node *program, const Snapshot *before, Illustrate *illustrate)
{
    Table empty = {.arena = ir->scratch};
    Drawing *drawing = NEW(ir->scratch, Drawing);
    *drawing = (Drawing){ir, before, illustrate, NULL, var_names(ir, program), empty, empty};
    find_definers(drawing, program);
    forget_notes(ir);
    if (illustrate)
        illustrate_tree(drawing, program, NULL);
    return drawing;
}

int drawing_interest(const Drawing *drawing, const Node *node)
{
    int interest = snapshot_differs(drawing->before, node) || table_get(&drawing->extras, node);
    EACH_CHILD (child, node)
        interest += drawing_interest(drawing, *child);
    return interest;
}

/* Returns the node's number. */
static long print_box(Drawing *drawing, Sheet *sheet, const Node *node, const char *notes,
                      const char *style)
{
    long number = table_add(&sheet->numbers, node, (long)sheet->numbers.count + 1);
    Buffer label = {.arena = drawing->ir->scratch};
    dump_print_label(&drawing->names, &label, node);
    buffer_printf(sheet->out, "  n%ld [label=\"", number);
    print_escaped(sheet->out, buffer_text(&label));
    buffer_printf(sheet->out, "%s\"%s%s%s];\n", notes, style, *notes ? ", color=\"#2563eb\"" : "",
                  is_function(node) ? ", penwidth=2" : "");
    return number;
}

static long print_tree(Drawing *drawing, Sheet *sheet, const Node *node)
{
    Extras *extras = table_get(&drawing->extras, node);
    long number =
        print_box(drawing, sheet, node, extras ? buffer_text(&extras->notes) : "",
                  snapshot_differs(drawing->before, node) ? ", fillcolor=\"#ffe9a8\"" : "");
    if (extras)
        EACH (arrow, extras->arrows)
            PUSH(drawing->ir->scratch, sheet->arrows, *arrow);
    EACH_CHILD (child, node) {
        if (numbers_children_apart(node))
            var_names_restart(&drawing->names);
        long child_number = print_tree(drawing, sheet, *child);
        buffer_printf(sheet->out, "  n%ld -> n%ld;\n", number, child_number);
    }
    return number;
}

/* An arrow that leaves the parts on show ends at a dashed box, which stands for its target. */
static void print_arrow(Drawing *drawing, Sheet *sheet, const Arrow *arrow)
{
    bool outside = !table_number(&sheet->numbers, arrow->to);
    if (outside)
        print_box(drawing, sheet, arrow->to, "", ", style=\"rounded,dashed\"");
    buffer_printf(sheet->out, "  n%ld -> n%ld [xlabel=\"",
                  table_number(&sheet->numbers, arrow->from),
                  table_number(&sheet->numbers, arrow->to));
    print_escaped(sheet->out, arrow->label);
    buffer_puts(sheet->out, outside ? "\", constraint=true];\n" : "\"];\n");
}

void drawing_print(Drawing *drawing, Buffer *out, const char *title, NodeList roots)
{
    Sheet sheet = {out, {.arena = drawing->ir->scratch}};
    buffer_puts(out, "digraph ir {\n  label=\"");
    print_escaped(out, title);
    buffer_puts(out, "\"; labelloc=t; fontname=Helvetica;\n"
                     "  ordering=out; nodesep=0.15; ranksep=0.3;\n"
                     "  node [shape=box, style=\"rounded,filled\", fillcolor=white, height=0.25,"
                     " width=0.3, color=\"#8a94a6\", fontname=Courier, fontsize=10];\n"
                     "  edge [arrowhead=none, color=\"#8a94a6\"];\n");
    EACH (root, roots) {
        var_names_restart(&drawing->names);
        print_tree(drawing, &sheet, *root);
    }
    buffer_puts(out, "  edge [constraint=false, style=dashed, arrowhead=vee, color=\"#2563eb\","
                     " fontcolor=\"#2563eb\", fontname=Helvetica, fontsize=9];\n");
    EACH (arrow, sheet.arrows)
        print_arrow(drawing, &sheet, arrow);
    buffer_puts(out, "}\n");
}
