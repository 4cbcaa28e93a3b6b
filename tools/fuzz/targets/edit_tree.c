/* Random edits of a tree, driven by the tables of its language. The result keeps to the forms of
 * that language, so it tries the rules of scopes and types, and what the passes assume. */
#include <stdlib.h>
#include <string.h>

#include "ir/builtin.h"
#include "tools/fuzz/targets/target.h"

enum {
    TRIES = 40,       /* to find a node that suits a place */
    DEEPEST_FRESH = 3 /* levels of nodes that are made up */
};

/* What the tree offers to put in another place. */
typedef struct Editor {
    Ir *ir;
    unsigned *seed;
    NodeList nodes;
    VarList vars;
    TypeList types;
    SymbolList names;
    int depth;
} Editor;

static int below(Editor *editor, int bound)
{
    return rand_r(editor->seed) % bound;
}

#define ANY_OF(editor, list) ((list).items[below(editor, (list).count)])

static void gather_type(Editor *editor, const Type *type)
{
    if (!type)
        return;
    PUSH(editor->ir->arena, editor->types, type);
    EACH (label, type->labels)
        PUSH(editor->ir->arena, editor->names, *label);
    EACH (arg, type->args)
        gather_type(editor, *arg);
}

static void gather(Editor *editor, Node *node)
{
    Arena *arena = editor->ir->arena;
    PUSH(arena, editor->nodes, node);
    gather_type(editor, node->type);
    EACH_DEF (var, node) {
        PUSH(arena, editor->vars, *var);
        PUSH(arena, editor->names, (*var)->name);
        gather_type(editor, (*var)->type);
    }
    for (const Field *field = form_table[node->form].fields; field->name; field++)
        if (field->kind == FIELD_NAME && !field_is_default(node, field))
            PUSH(arena, editor->names, FIELD_AT(const Symbol *, field_values(node, field), 0));
    EACH_CHILD (child, node)
        gather(editor, *child);
}

static const Type *any_type(Editor *editor)
{
    int choice = below(editor, 8);
    if (choice < 2 || editor->types.count == 0)
        return &basic_types[below(editor, TYPE_LIST)];
    const Type *type = ANY_OF(editor, editor->types);
    if (choice > 2 || !type_has_values(type))
        return type;
    return type_of_element(editor->ir, below(editor, 2) ? TYPE_LIST : TYPE_OPTIONAL, type);
}

static const Rule *rule_of(const Editor *editor, Form form, const Field *field)
{
    return &editor->ir->language->forms[form].production->rules[field - form_table[form].fields];
}

static bool allows(const Editor *editor, const Rule *rule, Form form)
{
    const Language *language = editor->ir->language;
    return form != FORM_VAR && language_has(language, form) &&
           (form == rule->form || in_category(language, form, rule->category));
}

static bool edit_field(Editor *editor, void *owner, Form form, const Field *field);

static Node *fresh_node(Editor *editor, Form form, const Type *type)
{
    Node *node = node_alloc(editor->ir, form, editor->nodes.items[0]->pos);
    bool complete = ++editor->depth <= DEEPEST_FRESH;
    for (const Field *field = form_table[form].fields; field->name && complete; field++) {
        bool needed = !field->list && !field->labelled;
        for (int n = needed ? 1 : below(editor, 3); n > 0 && rule_of(editor, form, field)->type;
             n--)
            complete &= edit_field(editor, node, form, field);
        complete &= !needed || field_values(node, field).count > 0;
    }
    editor->depth--;
    return complete ? retype(editor->ir, with_type(node, type)) : NULL;
}

/* A copy of a node in the tree, or else a new one. Half of the time it has the type of `old`. */
static Node *any_node(Editor *editor, const Rule *rule, const Node *old)
{
    const Type *type = old && below(editor, 2) ? old->type : NULL;
    int copies = below(editor, 4) || editor->depth ? TRIES : 0;
    for (int i = 0; i < copies; i++) {
        const Node *node = ANY_OF(editor, editor->nodes);
        if (node != old && allows(editor, rule, node->form) && (!type || node->type == type))
            return copy_tree(editor->ir, node, NULL);
    }
    for (int i = 0; i < TRIES * FORM_COUNT; i++) {
        Form form = (Form)below(editor, FORM_COUNT);
        if (allows(editor, rule, form))
            return fresh_node(editor, form, old ? old->type : NULL);
    }
    return NULL;
}

/* A value for a field that holds pointers, or NULL if none was found. */
static void *any_pointer(Editor *editor, const Field *field, const Rule *rule, const void *old)
{
    bool is_typed = editor->ir->language->typing != TYPING_UNTYPED;
    switch (field->kind) {
    case FIELD_NODE:
        return any_node(editor, rule, old);
    case FIELD_DEF:
        return new_var(editor->ir, editor->nodes.items[0]->pos, ANY_OF(editor, editor->names),
                       is_typed ? any_type(editor) : NULL);
    case FIELD_VAR:
        return editor->vars.count ? ANY_OF(editor, editor->vars) : NULL;
    case FIELD_NAME:
    case FIELD_TEXT:
        return (void *)ANY_OF(editor, editor->names);
    case FIELD_BUILTIN:
        return (void *)&builtins[below(editor, BUILTIN_COUNT)];
    default:
        return (void *)any_type(editor);
    }
}

/* Removes, replaces or adds one item. All lists are laid out alike. */
static bool edit_list(Editor *editor, void *place, const Field *field, const Rule *rule)
{
    NodeList old, list = {0};
    memcpy(&old, place, sizeof old);
    int at = below(editor, old.count + 1);
    bool removes = at < old.count && below(editor, 3);
    void *added = removes && below(editor, 2)
                      ? NULL
                      : any_pointer(editor, field, rule, removes ? old.items[at] : NULL);
    for (int i = 0; i <= old.count; i++) {
        if (i == at && added)
            PUSH(editor->ir->arena, list, added);
        if (i < old.count && !(i == at && removes))
            PUSH(editor->ir->arena, list, old.items[i]);
    }
    memcpy(place, &list, sizeof list);
    return added || removes;
}

static void edit_scalar(Editor *editor, void *place, const Field *field)
{
    static const int64_t edges[] = {0, 1, -1, 2, INT32_MIN, INT32_MAX, INT64_MIN, INT64_MAX};
    int64_t edge = edges[below(editor, sizeof edges / sizeof *edges)];
    int words = 1;
    while (field->words && field->words[words])
        words++;
    if (field->kind == FIELD_INT)
        *(int64_t *)place = edge;
    else if (field->kind == FIELD_FLOAT)
        *(double *)place = (double)edge;
    else if (field->kind == FIELD_BOOL)
        *(bool *)place = !*(bool *)place;
    else if (field->kind == FIELD_ENUM)
        *(unsigned *)place = (unsigned)below(editor, words);
    else
        *(unsigned *)place ^= 1U << below(editor, words);
}

static bool edit_field(Editor *editor, void *owner, Form form, const Field *field)
{
    const Rule *rule = rule_of(editor, form, field);
    void *place = (char *)owner + field->offset, *pointer = NULL;
    if (field->list)
        return edit_list(editor, place, field, rule);
    if (field->kind >= FIELD_INT) {
        edit_scalar(editor, place, field);
        return true;
    }
    memcpy(&pointer, place, sizeof pointer);
    bool clears = pointer && rule->optional && below(editor, 2);
    pointer = clears ? NULL : any_pointer(editor, field, rule, pointer);
    if (clears || pointer)
        memcpy(place, &pointer, sizeof pointer);
    return clears || pointer;
}

/* Changes the type of a node or variable, or one of its fields. */
static bool edit_owner(Editor *editor, void *owner, Form form, const Type **type)
{
    int count = 0;
    while (form_table[form].fields[count].name)
        count++;
    const Field *field = &form_table[form].fields[below(editor, count + 1)];
    if (field->name)
        return rule_of(editor, form, field)->type && edit_field(editor, owner, form, field);
    if (!*type || below(editor, 2))
        return false;
    *type = any_type(editor);
    return true;
}

void edit_tree(Ir *ir, Node *program, unsigned *seed)
{
    Editor editor = {.ir = ir, .seed = seed};
    PUSH(ir->arena, editor.names, intern(ir, "x"));
    gather(&editor, program);
    for (bool edited = false; !edited;) {
        Node *node = ANY_OF(&editor, editor.nodes);
        Var *var =
            editor.vars.count && below(&editor, 6) == 0 ? ANY_OF(&editor, editor.vars) : NULL;
        edited = var ? edit_owner(&editor, var, FORM_VAR, &var->type)
                     : edit_owner(&editor, node, node->form, &node->type);
    }
}
