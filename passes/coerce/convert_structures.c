/* Conversions of lists, maps, records and functions. */
#include "passes/coerce/convert.h"

static bool is_collection(const Type *type)
{
    return type->kind == TYPE_LIST || type->kind == TYPE_MAP;
}

/* Whether a value in an any can stand for one of this type without being one: a map for a record,
 * a record for a map, an int for a bigint. */
static bool has_stand_ins(Ir *ir, const Type *type)
{
    return shape_of(ir, type) || type->kind == TYPE_MAP || type == BIGINT_TYPE ||
           type == BIGRAT_TYPE;
}

/* Collections store boxed and unboxed elements alike, and check each as it is read. */
static bool holds_as(Ir *ir, const Type *from, const Type *to)
{
    if (to == ANY_TYPE || type_fits(ir, from, to) || type_fits(ir, to, from) || from == ANY_TYPE)
        return true;
    if (from->kind == TYPE_OPTIONAL || to->kind == TYPE_OPTIONAL)
        return from == type_of_element(ir, TYPE_OPTIONAL, to) ||
               to == type_of_element(ir, TYPE_OPTIONAL, from);
    if (!is_collection(from) || from->kind != to->kind)
        return false;
    for (int i = 0; i < to->args.count; i++)
        if (!holds_as(ir, from->args.items[i], to->args.items[i]))
            return false;
    return true;
}

bool shares_storage(Ir *ir, const Type *from, const Type *to)
{
    bool from_any = from == ANY_TYPE || (is_collection(from) && LAST(from->args) == ANY_TYPE);
    if (to->kind == TYPE_LIST && from_any && has_stand_ins(ir, type_element(to)))
        return false;
    return holds_as(ir, from, to);
}

static Node *type_name(Ir *ir, Pos pos, const Type *type)
{
    return new_string(ir, pos, intern(ir, type_text(ir, type)));
}

static bool needs_check(const Type *from, const Type *to)
{
    for (int i = 0; i < to->args.count && from->kind == to->kind; i++) {
        const Type *part = to->args.items[i];
        if (part != from->args.items[i] && (type_is_primitive(part) || part == STRING_TYPE))
            return true;
    }
    return from->kind != to->kind;
}

Node *view_as(Ir *ir, Node *value, const Type *to)
{
    Pos pos = value->pos;
    if (!needs_check(value->type, to))
        return new_cast(ir, pos, to, value);
    Node *first = type_name(ir, pos, to->args.items[0]);
    if (to->kind == TYPE_LIST)
        return with_type(PRIM(ir, pos, ANY_TO_LIST_OF, value, first), to);
    Node *second = type_name(ir, pos, to->args.items[1]);
    return with_type(PRIM(ir, pos, ANY_TO_MAP_OF, value, first, second), to);
}

static Node *use(Ir *ir, Var *var)
{
    return new_use(ir, var->pos, var);
}

static Node *mismatch(Ir *ir, Var *value, const Type *to)
{
    return PRIM(ir, value->pos, ANY_MISMATCH, use(ir, value), type_name(ir, value->pos, to));
}

static Node *choose(Ir *ir, const Type *type, Node *test, Node *then, Node *otherwise)
{
    return with_type(new_if(ir, test->pos, test, then, otherwise), type);
}

/* Whether type_of gives `name` for the value. */
static Node *is_called(Ir *ir, Var *value, const char *name)
{
    Pos pos = value->pos;
    return PRIM(ir, pos, STRING_EQ, PRIM(ir, pos, ANY_TYPE_OF, use(ir, value)),
                new_string(ir, pos, intern(ir, name)));
}

static Node *copy_list(Converter *cv, Var *list, const Type *to)
{
    Ir *ir = cv->ir;
    Pos pos = list->pos;
    Var *element = new_var(ir, pos, intern(ir, "element"), type_element(list->type));
    Node *each = new_lambda(ir, pos, type_of_function(ir, VARS(ir, element), type_element(to)),
                            VARS(ir, element), convert(cv, use(ir, element), type_element(to)));
    return new_pipeline(ir, pos, to, new_elements(ir, pos, use(ir, list)),
                        NODES(ir, new_map(ir, pos, each)), new_collect(ir, pos));
}

/* A list of any is taken as it is unless its first element is a stand-in. */
static Node *list_from_any(Converter *cv, Var *value, const Type *to)
{
    Ir *ir = cv->ir;
    Pos pos = value->pos;
    NodeList statements = {0};
    Var *list = add_let(ir, &statements, "list", PRIM(ir, pos, ANY_TO_LIST, use(ir, value)));
    Var *first = add_let(ir, &statements, "first", PRIM(ir, pos, LIST_FIRST, use(ir, list)));
    Node *as_it_is = new_or(ir, pos, PRIM(ir, pos, ANY_IS_NONE, use(ir, first)),
                            new_is(ir, pos, use(ir, first), type_element(to)));
    Node *copy = copy_list(cv, list, to);
    return new_sequence(ir, statements,
                        choose(ir, to, as_it_is, new_cast(ir, pos, to, use(ir, list)), copy));
}

static Node *set_entry(Converter *cv, Var *map, Node *key, Node *value)
{
    key = convert(cv, key, map->type->args.items[0]);
    value = convert(cv, value, map->type->args.items[1]);
    return PRIM(cv->ir, map->pos, MAP_SET, use(cv->ir, map), key, value);
}

/* From another map, or from a record. */
static Node *copy_map(Converter *cv, Var *value, const Type *to)
{
    Ir *ir = cv->ir;
    Pos pos = value->pos;
    NodeList statements = {0};
    Node *empty = with_type(new_prim(ir, pos, &builtins[BUILTIN_MAP_NEW], NO_NODES), to);
    Var *map = add_let(ir, &statements, "map", empty);
    if (value->type->kind == TYPE_MAP) {
        Var *key = new_var(ir, pos, intern(ir, "key"), value->type->args.items[0]);
        Node *body =
            set_entry(cv, map, use(ir, key), PRIM(ir, pos, MAP_GET, use(ir, value), use(ir, key)));
        Var *label = new_var(ir, pos, intern(ir, "for"), VOID_TYPE);
        PUSH(ir->arena, statements,
             new_for_each(ir, pos, label, key, PRIM(ir, pos, MAP_KEYS, use(ir, value)), body));
    } else {
        EACH (label, shape_of(ir, value->type)->labels)
            PUSH(ir->arena, statements,
                 set_entry(cv, map, new_string(ir, pos, *label),
                           new_get(ir, pos, use(ir, value), *label)));
    }
    return new_sequence(ir, statements, use(ir, map));
}

/* A field that holds a number or a truth value must be there; any other is none if it is not. */
static Node *read_field(Converter *cv, Var *source, const Symbol *label, const Type *type)
{
    Ir *ir = cv->ir;
    Pos pos = source->pos;
    if (source->type->kind != TYPE_MAP)
        return slot_type(ir, source->type, label)
                   ? new_get(ir, pos, use(ir, source), label)
                   : PRIM(ir, pos, ANY_FIELD, use(ir, source), new_string(ir, pos, label));
    Node *key = convert(cv, new_string(ir, pos, label), source->type->args.items[0]);
    return type_is_primitive(type) ? PRIM(ir, pos, MAP_GET, use(ir, source), key)
                                   : PRIM(ir, pos, MAP_FIND, use(ir, source), key);
}

/* From another record, or from a map. */
static Node *copy_record(Converter *cv, Var *source, const Type *to)
{
    const Type *shape = shape_of(cv->ir, to);
    NodeList fields = {0};
    for (int i = 0; i < shape->args.count; i++) {
        const Type *type = shape->args.items[i];
        PUSH(cv->ir->arena, fields,
             convert(cv, read_field(cv, source, shape->labels.items[i], type), type));
    }
    return new_make(cv->ir, source->pos, to, fields);
}

static Node *record_from_any(Converter *cv, Var *value, const Type *to)
{
    Ir *ir = cv->ir;
    Pos pos = value->pos;
    Node *otherwise = mismatch(ir, value, to);
    if (shape_of(ir, to)) {
        NodeList statements = {0};
        Var *map = add_let(ir, &statements, "map", PRIM(ir, pos, ANY_TO_MAP, use(ir, value)));
        Node *copy = new_sequence(ir, statements, copy_record(cv, map, to));
        Node *has_keys =
            new_or(ir, pos, is_called(ir, value, "map"), is_called(ir, value, "record"));
        otherwise = choose(ir, to, has_keys, copy, otherwise);
    }
    return choose(ir, to, new_is(ir, pos, use(ir, value), to),
                  new_cast(ir, pos, to, use(ir, value)), otherwise);
}

/* A function that converts its arguments, calls `function` and converts the result. */
static Node *wrap_function(Converter *cv, Var *function, const Type *to)
{
    Ir *ir = cv->ir;
    Pos pos = function->pos;
    const Type *from = function->type;
    bool known = from->kind == TYPE_FUN && from->args.count == to->args.count;
    VarList params = {0};
    NodeList args = {0};
    for (int i = 0; i < to->args.count; i++) {
        PUSH(ir->arena, params, new_var(ir, pos, intern(ir, "argument"), to->args.items[i]));
        PUSH(ir->arena, args,
             convert(cv, use(ir, LAST(params)), known ? from->args.items[i] : ANY_TYPE));
    }
    Node *call = known ? new_direct_call(ir, pos, function, args)
                       : PRIM(ir, pos, ANY_CALL, use(ir, function),
                              new_list(ir, pos, type_list(ir, ANY_TYPE), args));
    if (call->type == VOID_TYPE && to->result != VOID_TYPE)
        call = new_sequence(ir, NODES(ir, call), new_none(ir, pos, ANY_TYPE));
    Node *wrapper = new_lambda(ir, pos, to, params, convert(cv, call, to->result));
    return known ? wrapper
                 : choose(ir, to, is_called(ir, function, "function"), wrapper,
                          mismatch(ir, function, to));
}

Node *convert_structure(Converter *cv, Var *value, const Type *to)
{
    Ir *ir = cv->ir;
    const Type *from = value->type;
    bool has_keys = from->kind == TYPE_MAP || shape_of(ir, from);
    switch (to->kind) {
    case TYPE_LIST:
        return from->kind == TYPE_LIST && type_element(from) != ANY_TYPE ? copy_list(cv, value, to)
               : has_stand_ins(ir, type_element(to)) ? list_from_any(cv, value, to)
                                                     : view_as(ir, use(ir, value), to);
    case TYPE_MAP:
        return has_keys ? copy_map(cv, value, to) : view_as(ir, use(ir, value), to);
    case TYPE_FUN:
        return wrap_function(cv, value, to);
    default:
        return has_keys && shape_of(ir, to) ? copy_record(cv, value, to)
                                            : record_from_any(cv, value, to);
    }
}
