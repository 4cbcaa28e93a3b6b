/* Writes dumps. A node goes on one line if it fits; otherwise its children get a line each. The
 * positions of the nodes that start on a line stand in its margin, out of the reader's way. */
#include <inttypes.h>
#include <string.h>

#include "ir/builtin.h"
#include "ir/origin.h"
#include "ir/text/dump.h"
#include "ir/text/token.h"
#include "ir/typing.h"

enum {
    LINE_WIDTH = 78,
    LEAST_WIDTH = 40,   /* of a line's text, however far it is indented */
    DEEPEST_INDENT = 60 /* so that a dump's size is linear in the tree's */
};

typedef struct Printer {
    Ir *ir;
    Buffer *out;
    DumpStyle style;
    VarNames *names;
    int depth;
    size_t line_start, line_limit;
    Pos pos; /* of the node that was started last */
    LIST(Pos) margin;
    uint32_t *origin_numbers; /* by origin: its number in this dump */
    LIST(Origin) origins;
} Printer;

typedef enum Layout {
    LAYOUT_LABEL, /* without the children */
    LAYOUT_LINE,
    LAYOUT_BROKEN
} Layout;

static bool print_node(Printer *p, const Node *node, Layout layout);

/* Origins are numbered in the order in which the dump needs them. */
static Pos renumbered(Printer *p, Pos pos)
{
    if (pos.origin && !p->origin_numbers[pos.origin]) {
        Origin origin = *origin_of(p->ir, pos);
        origin.call = renumbered(p, origin.call);
        PUSH(p->ir->scratch, p->origins, origin);
        p->origin_numbers[pos.origin] = (uint32_t)p->origins.count;
    }
    pos.origin = p->origin_numbers[pos.origin];
    return pos;
}

static void end_line(Printer *p)
{
    if (p->margin.count && !p->style.omit_positions) {
        size_t width = p->out->length - p->line_start;
        buffer_printf(p->out, "%*s |", width < LINE_WIDTH ? LINE_WIDTH - (int)width : 0, "");
        Pos previous = {0};
        EACH (pos, p->margin) {
            buffer_putc(p->out, ' ');
            print_pos(p->out, renumbered(p, *pos), previous);
            previous = renumbered(p, *pos);
        }
    }
    p->margin.count = 0;
    buffer_putc(p->out, '\n');
    p->line_start = p->out->length;
}

static void start_line(Printer *p)
{
    if (p->out->length > p->line_start)
        end_line(p);
    int indent = 2 * p->depth < DEEPEST_INDENT ? 2 * p->depth : DEEPEST_INDENT;
    buffer_printf(p->out, "%*s", indent, "");
    p->line_limit =
        p->line_start + (indent + LEAST_WIDTH > LINE_WIDTH ? indent + LEAST_WIDTH : LINE_WIDTH);
}

static void print_attributes(Printer *p, const void *owner, Form form);

static void mark(Printer *p, Mark mark)
{
    if (p->style.marks)
        PUSH(p->ir->scratch, *p->style.marks, mark);
}

static void print_var(Printer *p, const Var *var)
{
    size_t start = p->out->length;
    var_names_print(p->names, p->out, var);
    mark(p, (Mark){start, p->out->length, p->pos, var});
}

static void print_definition(Printer *p, const Var *var)
{
    print_var(p, var);
    if (var->type && var->type != VOID_TYPE) {
        buffer_puts(p->out, ": ");
        print_type(p->out, var->type, &p->names->imports);
    }
    print_attributes(p, var, FORM_VAR);
}

static void print_set(Printer *p, const Field *field, unsigned set)
{
    const char *separator = "";
    buffer_putc(p->out, '[');
    for (int i = 0; field->words[i]; i++) {
        if (set >> i & 1) {
            buffer_printf(p->out, "%s%s", separator, field->words[i]);
            separator = " ";
        }
    }
    buffer_putc(p->out, ']');
}

static void print_scalar(Printer *p, const Field *field, FieldValues values, int i)
{
    switch (field->kind) {
    case FIELD_DEF:
        print_definition(p, FIELD_AT(Var *, values, i));
        break;
    case FIELD_VAR:
        print_var(p, FIELD_AT(Var *, values, i));
        break;
    case FIELD_NAME:
        print_name(p->out, FIELD_AT(const Symbol *, values, i));
        break;
    case FIELD_TEXT:
        print_quoted(p->out, FIELD_AT(const Symbol *, values, i), '"');
        break;
    case FIELD_BUILTIN:
        buffer_puts(p->out, FIELD_AT(const Builtin *, values, i)->name);
        break;
    case FIELD_INT:
        buffer_printf(p->out, "%" PRId64, FIELD_AT(int64_t, values, i));
        break;
    case FIELD_FLOAT:
        print_float(p->out, FIELD_AT(double, values, i));
        break;
    case FIELD_BOOL:
        buffer_puts(p->out, FIELD_AT(bool, values, i) ? "true" : "false");
        break;
    case FIELD_ENUM:
        buffer_puts(p->out, field->words[FIELD_AT(unsigned, values, i)]);
        break;
    case FIELD_SET:
        print_set(p, field, FIELD_AT(unsigned, values, i));
        break;
    default:
        print_type(p->out, FIELD_AT(const Type *, values, i), &p->names->imports);
    }
}

static void print_scalars(Printer *p, const void *owner, const Field *field)
{
    FieldValues values = field_values(owner, field);
    buffer_puts(p->out, field->list ? "[" : "");
    for (int i = 0; i < values.count; i++) {
        buffer_puts(p->out, i ? ", " : "");
        print_scalar(p, field, values, i);
    }
    buffer_puts(p->out, field->list ? "]" : "");
}

/* The labelled fields that are not nodes, between braces. A flag is just its name. */
static void print_attributes(Printer *p, const void *owner, Form form)
{
    bool any = false;
    for (const Field *field = form_table[form].fields; field->name; field++) {
        if (!field->labelled || field->kind == FIELD_NODE || field_is_default(owner, field) ||
            (form == FORM_VAR && field->offset == offsetof(Var, global)))
            continue;
        buffer_printf(p->out, "%s%s", any ? " " : " {", field->name);
        any = true;
        if (field->kind != FIELD_BOOL) {
            buffer_putc(p->out, '=');
            print_scalars(p, owner, field);
        }
    }
    buffer_puts(p->out, any ? "}" : "");
}

/* Prints a node on the rest of this line if it fits, and otherwise prints nothing. */
static bool try_on_line(Printer *p, const char *before, const Node *node)
{
    size_t length = p->out->length;
    int margin = p->margin.count;
    buffer_puts(p->out, before);
    if (print_node(p, node, LAYOUT_LINE))
        return true;
    p->out->length = length;
    p->margin.count = margin;
    for (Marks *marks = p->style.marks; marks && marks->count && LAST(*marks).start >= length;)
        marks->count--;
    return false;
}

static bool is_atom(Ir *ir, const Node *node)
{
    if (node->form == FORM_NAME && language_has(ir->language, FORM_USE))
        return false; /* it would read back as a variable */
    if (!(form_table[node->form].traits & TRAIT_BARE) || node->form == FORM_PRIM)
        return false;
    for (const Field *field = form_table[node->form].fields; field->name; field++)
        if (field->labelled && !field_is_default(node, field))
            return false;
    return node->type == evident_type(ir, node);
}

static void print_on_own_line(Printer *p, const char *before, const Node *node)
{
    start_line(p);
    buffer_puts(p->out, before);
    if (!try_on_line(p, "", node))
        print_node(p, node, LAYOUT_BROKEN);
}

/* In a broken node, the first child and any atoms after it stay on the first line. */
static bool stays_on_first_line(Printer *p, const Node *node, const Field *field, const Node *child,
                                size_t first_line)
{
    bool is_first = field->offset == form_table[node->form].children[0];
    return p->line_start == first_line && !field->list && !field->labelled &&
           strcmp(field->name, "body") != 0 && strcmp(field->name, "then") != 0 &&
           (is_first || is_atom(p->ir, child));
}

static bool print_children(Printer *p, const Node *node, const Field *field, Layout layout,
                           size_t first_line)
{
    FieldValues values = field_values(node, field);
    bool bracketed = field->list && !field_is_spread(field);
    const char *before = field->labelled ? arena_printf(p->ir->scratch, "%s=", field->name) : "";
    if (bracketed)
        before = arena_printf(p->ir->scratch, "%s[", before);
    if (bracketed && values.count == 0)
        buffer_printf(p->out, " %s", before);

    for (int i = 0; i < values.count; i++, before = "") {
        const Node *child = FIELD_AT(Node *, values, i);
        if (numbers_children_apart(node))
            var_names_restart(p->names);
        if (layout == LAYOUT_LINE) {
            buffer_printf(p->out, " %s", before);
            if (!print_node(p, child, LAYOUT_LINE))
                return false;
        } else if (!stays_on_first_line(p, node, field, child, first_line) ||
                   !try_on_line(p, " ", child)) {
            print_on_own_line(p, before, child);
        }
    }
    buffer_puts(p->out, bracketed ? "]" : "");
    return true;
}

/* The form's name or the built-in's, the node's type if it is not evident, and its attributes. */
static void print_head(Printer *p, const Node *node)
{
    buffer_puts(p->out,
                node->form == FORM_PRIM ? node->prim.op->name : form_table[node->form].name);
    if (node->type && node->type != evident_type(p->ir, node)) {
        buffer_puts(p->out, ": ");
        print_type(p->out, node->type, &p->names->imports);
    }
    print_attributes(p, node, node->form);
}

static bool print_fields(Printer *p, const Node *node, Layout layout)
{
    size_t first_line = p->line_start;
    for (const Field *field = form_table[node->form].fields; field->name; field++) {
        if (field->kind == FIELD_NODE) {
            if (layout != LAYOUT_LABEL && !(field->labelled && field_is_default(node, field)) &&
                !print_children(p, node, field, layout, first_line))
                return false;
        } else if (!field->labelled && field->kind != FIELD_BUILTIN) {
            buffer_putc(p->out, ' ');
            print_scalars(p, node, field);
        }
    }
    return true;
}

static bool needs_lines(const Node *node)
{
    return (form_table[node->form].traits & TRAIT_ROUTINE) || node->form == FORM_PROGRAM ||
           (node->form == FORM_BLOCK && node->block.body.count > 1);
}

/* With LAYOUT_LINE, stops and returns false as soon as the line is too long. */
static bool print_node(Printer *p, const Node *node, Layout layout)
{
    if (layout == LAYOUT_LINE && (needs_lines(node) || p->out->length > p->line_limit))
        return false;
    p->pos = node->pos;
    PUSH(p->ir->scratch, p->margin, node->pos);
    mark(p, (Mark){.start = p->out->length, .pos = node->pos});
    if (is_atom(p->ir, node)) {
        print_scalars(p, node, form_table[node->form].fields);
        if (node->form == FORM_NAME && p->style.marks)
            LAST(*p->style.marks).end = p->out->length;
        return p->out->length <= p->line_limit;
    }
    buffer_puts(p->out, layout == LAYOUT_LABEL ? "" : "(");
    print_head(p, node);
    p->depth++;
    bool fits = print_fields(p, node, layout);
    p->depth--;
    buffer_puts(p->out, layout == LAYOUT_LABEL ? "" : ")");
    return fits && p->out->length <= p->line_limit;
}

void dump_print_label(VarNames *names, Buffer *out, const Node *node)
{
    print_node(&(Printer){.ir = names->ir, .out = out, .names = names}, node, LAYOUT_LABEL);
}

static void print_origins(Printer *p)
{
    for (int i = 0; i < p->origins.count; i++) {
        const Origin *origin = &p->origins.items[i];
        buffer_printf(p->out, "origin %d ", i + 1);
        print_quoted(p->out, origin->file, '"');
        if (origin->function) {
            buffer_puts(p->out, " in ");
            print_quoted(p->out, origin->function, '"');
        }
        if (origin->call.line) {
            buffer_puts(p->out, " called-at ");
            print_pos(p->out, origin->call, (Pos){0});
        }
        buffer_putc(p->out, '\n');
    }
}

static void print_heading(Ir *ir, Buffer *out, DumpStyle style)
{
    buffer_printf(out, "mochic-ir %d\n; after %s, in the language `%s`\nsource ", DUMP_VERSION,
                  style.after, ir->language->name);
    print_quoted(out, ir->origins.items[0].file, '"');
    Buffer options = {.arena = ir->scratch};
    options_print(&options, &ir->options);
    if (options.length)
        buffer_printf(out, "\noptions%s", buffer_text(&options));
    buffer_puts(out, style.only ? "\n; only a part of the program\n" : "\n");
}

void dump_print(Ir *ir, Buffer *out, const Node *program, DumpStyle style)
{
    VarNames names = var_names(ir, program);
    Printer printer = {.ir = ir, .out = out, .style = style, .names = &names};
    printer.origin_numbers = NEW_ARRAY(ir->scratch, uint32_t, ir->origins.count);
    if (style.after)
        print_heading(ir, out, style);
    printer.line_start = out->length;
    NodeList parts = style.only ? *style.only : (NodeList){(Node **)&program, 1};
    EACH (part, parts) {
        var_names_restart(&names);
        print_on_own_line(&printer, "", *part);
        end_line(&printer);
    }
    if (style.after)
        print_imports(out, &names.imports);
    print_origins(&printer);
}
