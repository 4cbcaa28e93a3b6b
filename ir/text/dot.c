#include "ir/text/dot.h"

#include <string.h>

#include "ir/check/checker.h"
#include "ir/text/dump.h"

enum {
    LONGEST_LABEL = 60 /* bytes */
};

struct Drawing {
    Ir *ir;
    Buffer *out;
    const Snapshot *before;
    Illustrate *illustrate;
    const Node *function;
    VarNames names;
    Table numbers;  /* node -> its number in the graph */
    Table definers; /* variable -> node */
    Table notes;    /* node -> Buffer */
    Buffer arrows;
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

/* Program text must stay text: dot gives a meaning to backslashes and to entities. */
static void print_escaped(Buffer *out, const char *text)
{
    for (const char *c = text; *c; c++) {
        if (c - text >= LONGEST_LABEL && (*c & 0xc0) != 0x80) {
            buffer_puts(out, "…");
            return;
        }
        if (*c == '"' || *c == '\\')
            buffer_putc(out, '\\');
        buffer_putc(out, *c);
        buffer_puts(out, *c == '&' ? "amp;" : "");
    }
}

void draw_note(Drawing *drawing, const Node *node, const char *format, ...)
{
    Buffer note = {.arena = drawing->ir->scratch};
    va_list args;
    va_start(args, format);
    buffer_vprintf(&note, format, args);
    va_end(args);
    if (!table_get(&drawing->notes, node)) {
        Buffer *first = NEW(note.arena, Buffer);
        first->arena = note.arena;
        table_put(&drawing->notes, node, first);
    }
    Buffer *notes = table_get(&drawing->notes, node);
    buffer_puts(notes, "\\n▸ ");
    print_escaped(notes, buffer_text(&note));
}

void draw_arrow(Drawing *drawing, const Node *from, const Node *to, const char *label)
{
    if (!to || !table_number(&drawing->numbers, from) || !table_number(&drawing->numbers, to))
        return;
    buffer_printf(&drawing->arrows, "  n%ld -> n%ld [xlabel=\"",
                  table_number(&drawing->numbers, from), table_number(&drawing->numbers, to));
    print_escaped(&drawing->arrows, label);
    buffer_puts(&drawing->arrows, "\"];\n");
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

static void number_nodes(Drawing *drawing, const Node *node)
{
    table_add(&drawing->numbers, node, (long)drawing->numbers.count + 1);
    EACH_DEF (var, node)
        table_put(&drawing->definers, *var, node);
    EACH_CHILD (child, node)
        number_nodes(drawing, *child);
}

static void illustrate_tree(Drawing *drawing, const Node *node, const Node *function)
{
    drawing->function = function;
    drawing->illustrate(drawing, node);
    EACH_CHILD (child, node)
        illustrate_tree(drawing, *child, is_function(node) ? node : function);
}

static void print_tree(Drawing *drawing, const Node *node)
{
    Buffer *out = drawing->out;
    long number = table_number(&drawing->numbers, node);
    Buffer label = {.arena = drawing->ir->scratch};
    dump_print_label(&drawing->names, &label, node);
    Buffer *notes = table_get(&drawing->notes, node);
    buffer_printf(out, "  n%ld [label=\"", number);
    print_escaped(out, buffer_text(&label));
    buffer_printf(out, "%s\"%s%s%s];\n", notes ? buffer_text(notes) : "",
                  snapshot_differs(drawing->before, node) ? ", fillcolor=\"#ffe9a8\"" : "",
                  notes ? ", color=\"#2563eb\"" : "", is_function(node) ? ", penwidth=2" : "");
    EACH_CHILD (child, node) {
        if (numbers_children_apart(node))
            var_names_restart(&drawing->names);
        buffer_printf(out, "  n%ld -> n%ld;\n", number, table_number(&drawing->numbers, *child));
        print_tree(drawing, *child);
    }
}

void dot_print(Ir *ir, Buffer *out, const Node *program, const char *title, const Snapshot *before,
               Illustrate *illustrate)
{
    Table empty = {.arena = ir->scratch};
    Drawing drawing = {ir,     out,
                       before, illustrate,
                       NULL,   var_names(ir, program),
                       empty,  empty,
                       empty,  {.arena = ir->scratch}};
    number_nodes(&drawing, program);
    forget_notes(ir);
    if (illustrate)
        illustrate_tree(&drawing, program, NULL);

    buffer_puts(out, "digraph ir {\n  label=\"");
    print_escaped(out, title);
    buffer_puts(out, "\"; labelloc=t; fontname=Helvetica;\n"
                     "  ordering=out; nodesep=0.15; ranksep=0.3;\n"
                     "  node [shape=box, style=\"rounded,filled\", fillcolor=white, height=0.25,"
                     " width=0.3, color=\"#8a94a6\", fontname=Courier, fontsize=10];\n"
                     "  edge [arrowhead=none, color=\"#8a94a6\"];\n");
    print_tree(&drawing, program);
    buffer_printf(out,
                  "  edge [constraint=false, style=dashed, arrowhead=vee, color=\"#2563eb\","
                  " fontcolor=\"#2563eb\", fontname=Helvetica, fontsize=9];\n%s}\n",
                  buffer_text(&drawing.arrows));
}
