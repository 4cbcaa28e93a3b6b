/* change_types: one change, applied to every type in a tree. */
#include "ir/node.h"

enum {
    WITH_TYPES = 1 << FIELD_DEF | 1 << FIELD_TYPE | 1 << FIELD_SIGNATURE
};

typedef struct Changer {
    Ir *ir;
    TypeChange *change;
    void *data;
    Table signatures; /* the type of a function -> what it becomes */
    bool closed;      /* the language calls functions only by name, and values through Apply */
} Changer;

static const Type *change_signature(Changer *changer, const Type *type)
{
    const Type *changed = table_get(&changer->signatures, type);
    if (!changed) {
        changed = type_change_parts(changer->ir, type, changer->change, changer->data);
        table_put(&changer->signatures, type, changed);
    }
    return changed;
}

static void change_slot(Changer *changer, const Type **slot, bool is_signature)
{
    if (*slot)
        *slot = is_signature ? change_signature(changer, *slot)
                             : type_change(changer->ir, *slot, changer->change, changer->data);
}

static void change_node(Changer *changer, Node *node, bool is_callee)
{
    change_slot(changer, &node->type, is_callee || node->form == FORM_METHOD);
    const FormInfo *form = &form_table[node->form];
    for (const Field *field = form->fields; (form->kinds & WITH_TYPES) && field->name; field++) {
        if (!(WITH_TYPES >> field->kind & 1))
            continue;
        FieldValues values = field_values(node, field);
        for (int i = 0; i < values.count; i++) {
            if (field->kind != FIELD_DEF) {
                change_slot(changer, &FIELD_AT(const Type *, values, i),
                            field->kind == FIELD_SIGNATURE);
                continue;
            }
            Var *var = FIELD_AT(Var *, values, i);
            change_slot(changer, &var->type,
                        changer->closed && node->form == FORM_FUN && var == node->fun.var);
        }
    }
    EACH_CHILD (child, node)
        change_node(changer, *child,
                    changer->closed && node->form == FORM_CALL && child == &node->call.callee);
}

void change_types(Ir *ir, Node *node, TypeChange *change, void *data)
{
    bool closed = !language_has(ir->language, FORM_FUNS);
    TypeMemo memo = {change, data, {.arena = ir->scratch}}, *outer = ir->type_memo;
    ir->type_memo = &memo;
    change_node(&(Changer){ir, change, data, {.arena = ir->scratch}, closed}, node, false);
    ir->type_memo = outer;
}
