#include "ir/effects.h"

#include "ir/builtin.h"

enum {
    NODES_EXAMINED = 200
};

static bool is_safe_divisor(const Node *node)
{
    return node->form == FORM_INT && node->int_.value != 0 && node->int_.value != -1;
}

static bool is_surely_string(const Node *node)
{
    return node->form == FORM_STRING || is_prim(node, BUILTIN_STRING_CONCAT) ||
           is_prim(node, BUILTIN_INT_TO_STRING) || is_prim(node, BUILTIN_FLOAT_TO_STRING);
}

/* A row's effects hold for all operands. Some operands rule failure out. */
static Effect prim_effects(const Node *node)
{
    Node *const *args = node->prim.args.items;
    switch (node->prim.op->id) {
    case BUILTIN_INT_DIV:
    case BUILTIN_INT_DIV_WRAPPING:
    case BUILTIN_INT_REM:
        return is_safe_divisor(args[1]) ? 0 : EFFECT_FAILS;
    case BUILTIN_STRING_CONCAT:
        return is_surely_string(args[0]) && is_surely_string(args[1]) ? 0 : EFFECT_FAILS;
    default:
        return node->prim.op->effects;
    }
}

Effect own_effects(const Node *node)
{
    switch (node->form) {
    case FORM_INT:
    case FORM_FLOAT:
    case FORM_BOOL:
    case FORM_STRING:
    case FORM_NONE:
    case FORM_USE:
    case FORM_LET:
    case FORM_FUNS:
    case FORM_LAMBDA:
    case FORM_BLOCK:
    case FORM_LABELLED:
    case FORM_IF:
    case FORM_AND:
    case FORM_OR:
    case FORM_IS:
    case FORM_FOR_RANGE:
        return 0;
    case FORM_PRIM:
        return prim_effects(node);
    case FORM_LIST:
    case FORM_MAKE:
        return EFFECT_ALLOCATES;
    case FORM_GET:
    case FORM_FOR_EACH:
        return EFFECT_FAILS | EFFECT_READS;
    case FORM_SET:
        return EFFECT_FAILS | EFFECT_WRITES;
    case FORM_CAST:
    case FORM_WHILE:
        return EFFECT_FAILS;
    case FORM_ASSIGN:
        return EFFECT_ASSIGNS;
    case FORM_RETURN:
    case FORM_BREAK:
    case FORM_CONTINUE:
        return EFFECT_JUMPS;
    default:
        return EFFECT_ANY & ~EFFECT_JUMPS;
    }
}

/* Stops early once it has met one of the effects in `decisive`. */
static Effect gather(const Node *node, Effect decisive, int *budget)
{
    Effect effects = --*budget < 0 ? EFFECT_ANY : own_effects(node);
    if (node->form == FORM_LAMBDA || node->form == FORM_FUNS)
        return effects;
    EACH_CHILD (child, node) {
        if (*budget < 0 || (effects & decisive))
            break;
        effects |= gather(*child, decisive, budget);
    }
    return effects;
}

Effect effects_of(const Node *node)
{
    return gather(node, 0, &(int){NODES_EXAMINED});
}

bool is_droppable(const Node *node)
{
    const Effect noticeable = EFFECT_ANY & ~(EFFECT_READS | EFFECT_ALLOCATES);
    return !(gather(node, noticeable, &(int){NODES_EXAMINED}) & noticeable);
}
