/* Finds functions by name, in any language, to narrow a dump to them. */
#include <string.h>

#include "ir/check/checker.h"
#include "ir/text/dump.h"

/* A function that a pass has made out of `f` is called `f$...`. Under its Java name it is `f_...`,
 * and has a label that the user's own `f_...` would not need. */
static bool derives_from(const Node *node, const Symbol *name, const char *wanted)
{
    size_t length = strlen(wanted);
    bool has_label = node->form == FORM_FUN && node->fun.label && node->fun.label != name;
    return name && strncmp(name->text, wanted, length) == 0 &&
           (name->length == length || name->text[length] == '$' ||
            (name->text[length] == '_' && has_label && !strchr(name->text, '$')));
}

/* A function, or a variable that starts out as one. */
static bool defines_function(const Node *node)
{
    return is_function(node) ||
           (node->form == FORM_LET && node->let.value && is_function(node->let.value));
}

static const Symbol *name_in(const Node *node, const Field *field)
{
    FieldValues values = field_values(node, field);
    if (values.count != 1 || field->list)
        return NULL;
    if (field->kind == FIELD_NAME || field->kind == FIELD_TEXT)
        return FIELD_AT(const Symbol *, values, 0);
    return field->kind == FIELD_DEF ? FIELD_AT(Var *, values, 0)->name : NULL;
}

const Symbol *definition_name(const Node *node)
{
    for (const Field *field = form_table[node->form].fields; field->name; field++)
        if (name_in(node, field))
            return name_in(node, field);
    return NULL;
}

static void collect(Ir *ir, Node *node, const char *name, NodeList *found)
{
    for (const Field *field = form_table[node->form].fields; field->name; field++) {
        if (defines_function(node) && derives_from(node, name_in(node, field), name)) {
            PUSH(ir->scratch, *found, node);
            return;
        }
    }
    EACH_CHILD (child, node)
        collect(ir, *child, name, found);
}

NodeList functions_named(Ir *ir, const Node *program, const char *name)
{
    NodeList found = {0};
    collect(ir, (Node *)program, name, &found);
    return found;
}
