#include "passes/desugar/hazards.h"

#include "ir/build.h"
#include "ir/builtin.h"
#include "ir/check/checker.h"
#include "ir/effects.h"

enum {
    SUMMARY_STARTED = HAZARD_ANY + 1,
    SUMMARY_DONE = SUMMARY_STARTED * 2
};

typedef struct Walk {
    Survey *survey;
    const Node *function; /* whose body is being summarised, or NULL */
    Table inside;         /* the variables that the code defines itself */
} Walk;

static Hazards gather(Walk *walk, const Node *node);

bool disturbs(Hazards writer, Hazards reader)
{
    return ((writer & HAZARD_WRITES) && (reader & HAZARD_READS)) ||
           ((writer & HAZARD_ASSIGNS) && (reader & HAZARD_WATCHES));
}

Hazards conversion_hazards(Ir *ir, const Type *from, const Type *to)
{
    if (!from || !to || to == ANY_TYPE || type_fits(ir, from, to))
        return 0;
    const Type *target = to->kind == TYPE_OPTIONAL ? type_element(to) : to;
    bool widens = from == INT_TYPE && (target == FLOAT_TYPE || target == BIGINT_TYPE);
    return widens || from == target ? 0 : HAZARD_FAILS | HAZARD_READS;
}

static Hazards if_none(const Node *object)
{
    return object->type->kind == TYPE_OPTIONAL ? HAZARD_FAILS : HAZARD_NO_OBJECT;
}

/* How a node that can fail does so. */
static Hazards failure_of(const Node *node)
{
    if (node->form == FORM_GET)
        return if_none(node->get.object);
    switch (node->form == FORM_PRIM ? node->prim.op->id : BUILTIN_COUNT) {
    case BUILTIN_INT_ADD:
    case BUILTIN_INT_SUB:
    case BUILTIN_INT_MUL:
    case BUILTIN_INT_NEG:
    case BUILTIN_INT_ABS:
        return HAZARD_OVERFLOWS;
    case BUILTIN_STRING_LT:
    case BUILTIN_STRING_LE:
    case BUILTIN_STRING_GT:
    case BUILTIN_STRING_GE:
    case BUILTIN_STRING_LEN:
    case BUILTIN_STRING_MEMBER:
    case BUILTIN_STRING_CONTAINS:
    case BUILTIN_STRING_STARTS_WITH:
    case BUILTIN_STRING_ENDS_WITH:
    case BUILTIN_STRING_CONCAT:
    case BUILTIN_STRING_SLICE:
    case BUILTIN_STRING_SUBSTRING:
    case BUILTIN_STRING_SUBSTR:
    case BUILTIN_STRING_LOWER:
    case BUILTIN_STRING_UPPER:
    case BUILTIN_STRING_TRIM:
        return HAZARD_NO_STRING;
    case BUILTIN_LIST_LEN:
    case BUILTIN_LIST_COUNT:
    case BUILTIN_LIST_EXISTS:
    case BUILTIN_LIST_CONTAINS:
    case BUILTIN_MAP_LEN:
    case BUILTIN_MAP_FIND:
    case BUILTIN_MAP_GET_OR:
    case BUILTIN_MAP_CONTAINS:
        return if_none(node->prim.args.items[0]);
    case BUILTIN_LIST_MEMBER:
    case BUILTIN_MAP_MEMBER:
        return if_none(node->prim.args.items[1]);
    default:
        return HAZARD_FAILS;
    }
}

static Hazards from_effects(const Node *node)
{
    Effect effects = own_effects(node);
    if (effects & EFFECT_CALLS)
        return HAZARD_ANY;
    return (effects & EFFECT_FAILS ? failure_of(node) : 0) |
           (effects & EFFECT_READS ? HAZARD_READS : 0) |
           (effects & EFFECT_WRITES ? HAZARD_WRITES : 0) | (effects & EFFECT_IO ? HAZARD_IO : 0);
}

/* A function that calls itself may not end. One in a larger cycle may do anything. */
static Hazards summary_of(Walk *caller, const Node *function)
{
    Survey *survey = caller->survey;
    if (!function || function == caller->function)
        return function ? HAZARD_FAILS : HAZARD_ANY;
    if (!table_number(&survey->summaries, function)) {
        table_add(&survey->summaries, function, SUMMARY_STARTED);
        Walk walk = {survey, function, {.arena = survey->ir->scratch}};
        VarList params = declared_params(function);
        EACH (param, params)
            table_put(&walk.inside, *param, *param);
        const Node *body = function->form == FORM_FUN ? function->fun.body : function->lambda.body;
        Hazards hazards = gather(&walk, body) |
                          conversion_hazards(survey->ir, body->type, function_result(function));
        table_add(&survey->summaries, function, SUMMARY_DONE + hazards);
    }
    long summary = table_number(&survey->summaries, function);
    return summary & SUMMARY_DONE ? (Hazards)summary & HAZARD_ANY : HAZARD_ANY;
}

static Hazards form_hazards(Walk *walk, const Node *node)
{
    switch (node->form) {
    case FORM_USE:
        if (node->use.var->lazy)
            return HAZARD_ANY;
        return !table_get(&walk->inside, node->use.var) && is_assigned(walk->survey, node->use.var)
                   ? HAZARD_WATCHES
                   : 0;
    case FORM_ASSIGN:
        return table_get(&walk->inside, node->assign.var) ? 0 : HAZARD_ASSIGNS;
    case FORM_CALL:
        return summary_of(walk, function_behind(walk->survey, callee_of(node)));
    case FORM_CAST:
        return conversion_hazards(walk->survey->ir, node->cast.value->type, node->type);
    case FORM_FROM:
        return HAZARD_READS | if_none(node->from.source);
    case FORM_GROUP:
        return HAZARD_READS;
    case FORM_SORT:
        return HAZARD_READS | HAZARD_FAILS;
    case FORM_QUERY:
    case FORM_JOIN:
    case FORM_LEFT_JOIN:
    case FORM_WHERE:
    case FORM_SORT_KEY:
    case FORM_SKIP:
    case FORM_TAKE:
    case FORM_BLANK:
        return 0;
    default:
        return from_effects(node);
    }
}

static Hazards node_hazards(Walk *walk, const Node *node)
{
    Ir *ir = walk->survey->ir;
    Hazards hazards = form_hazards(walk, node);
    if (is_function(node))
        return hazards;
    const Type *result = walk->function ? function_result(walk->function) : NULL;
    EACH_CHILD (child, node) {
        bool is_condition = node->form == FORM_AND || node->form == FORM_OR ||
                            (node->form == FORM_IF && child == &node->if_.test);
        if (!is_condition)
            hazards |=
                conversion_hazards(ir, (*child)->type, operand_type(ir, node, child, result));
    }
    if (node->form == FORM_USE || node->form == FORM_GET || node->form == FORM_CALL ||
        node->form == FORM_PRIM)
        hazards |= conversion_hazards(ir, evident_type(ir, node), node->type);
    return hazards;
}

static Hazards gather(Walk *walk, const Node *node)
{
    if (node->form == FORM_LAMBDA || node->form == FORM_FUNS)
        return 0;
    EACH_DEF (var, node)
        table_put(&walk->inside, *var, *var);
    Hazards hazards = node_hazards(walk, node);
    EACH_CHILD (child, node) {
        if (hazards != HAZARD_ANY)
            hazards |= gather(walk, *child);
    }
    return hazards;
}

Hazards own_hazards(Survey *survey, const Node *node)
{
    return node_hazards(&(Walk){survey, NULL, {.arena = survey->ir->scratch}}, node);
}

Hazards hazards_of(Survey *survey, const Node *node)
{
    return gather(&(Walk){survey, NULL, {.arena = survey->ir->scratch}}, node);
}
