/* expand-coercions: each `Coerce` becomes the code that does it. Numbers widen, are boxed or are
 * checked by one built-in. A list or map stays the same object wherever its elements can; any
 * other conversion of a structure is a hidden function, made once for each pair of types.
 *
 *     coerce(n): any               =>    int.box(n)
 *     coerce(ints): list<any>      =>    cast(ints)
 *     coerce(ints): list<float>    =>    to_list(ints)
 */
#include "passes/coerce/convert.h"
#include "passes/pass.h"

/* The row called OWNER.ACTION, or OWNER.ACTION followed by a type, applied to `value`; or NULL. */
static Node *apply_row(Ir *ir, const Type *owner, const char *action, const Type *to, Node *value)
{
    const Builtin *row = builtin_named(ir, intern_printf(ir, "%s.%s%s", type_text(ir, owner),
                                                         action, to ? type_text(ir, to) : ""));
    return row ? new_prim(ir, value->pos, row, NODES(ir, value)) : NULL;
}

static const char *kind_name(Ir *ir, const Type *type)
{
    switch (type->kind) {
    case TYPE_LIST:
        return "list";
    case TYPE_MAP:
        return "map";
    case TYPE_FUN:
        return "function";
    case TYPE_RECORD:
        return "record";
    case TYPE_OPTIONAL:
        return "optional";
    default:
        return type->name ? type->name->text : type_text(ir, type);
    }
}

/* A function that passes none on, and converts any other value. It is known before its body is
 * made, since a record may contain its own type. */
static Var *make_helper(Converter *cv, Pos pos, const Type *from, const Type *to)
{
    Ir *ir = cv->ir;
    Var *value = new_var(ir, pos, intern(ir, "value"), from);
    Node *fun = new_global_fun(ir, intern_printf(ir, "to_%s", kind_name(ir, to)), VARS(ir, value),
                               to, new_nothing(ir, pos));
    fun->fun.hidden = true;
    table_put(&cv->helpers, fun->fun.var->type, fun->fun.var);
    PUSH(ir->scratch, cv->functions, fun);

    Node *converted;
    if (to->kind == TYPE_OPTIONAL)
        converted = convert(cv, convert(cv, new_use(ir, pos, value), type_element(to)), to);
    else
        converted = convert_structure(cv, value, to);
    Node *is_none = PRIM(ir, pos, ANY_IS_NONE, new_use(ir, pos, value));
    fun->fun.body = with_type(new_if(ir, pos, is_none, new_none(ir, pos, to), converted), to);
    return fun->fun.var;
}

static Node *call_helper(Converter *cv, Node *value, const Type *to)
{
    Ir *ir = cv->ir;
    Var *helper = table_get(&cv->helpers, type_fun(ir, TYPES(ir, value->type), to));
    if (!helper)
        helper = make_helper(cv, value->pos, value->type, to);
    return new_direct_call(ir, value->pos, helper, NODES(ir, value));
}

static Node *convert_primitive(Converter *cv, Node *value, const Type *to)
{
    Ir *ir = cv->ir;
    if (value->form == FORM_INT && to == FLOAT_TYPE)
        return new_float(ir, value->pos, (double)value->int_.value);
    if (to->kind == TYPE_OPTIONAL)
        value = convert(cv, value, type_element(to));
    if (value->type == INT_TYPE && (to == FLOAT_TYPE || to == BIGINT_TYPE || to == BIGRAT_TYPE))
        return apply_row(ir, INT_TYPE, "to-", to, value);
    Node *boxed = apply_row(ir, value->type, "box", NULL, value);
    if (!boxed)
        ir_fault(ir, "the type %s has no box", type_text(ir, value->type));
    return convert(cv, boxed, to);
}

/* To a type without parts. Whatever has no row of its own goes through the check on any. */
static Node *convert_to_basic(Ir *ir, Node *value, const Type *to)
{
    const Type *from = value->type;
    if (from->kind == TYPE_OPTIONAL && type_element(from) == to)
        return apply_row(ir, to, "unbox", NULL, value);
    if ((from == BIGINT_TYPE || from == BIGRAT_TYPE) && to == FLOAT_TYPE)
        return apply_row(ir, from, "to-", to, value);
    Node *checked = apply_row(ir, ANY_TYPE, "to-", to, value);
    return checked ? checked : new_cast(ir, value->pos, to, value);
}

Node *convert(Converter *cv, Node *value, const Type *to)
{
    Ir *ir = cv->ir;
    const Type *from = value->type;
    if (type_fits(ir, from, to))
        return value;
    if (type_is_primitive(from))
        return convert_primitive(cv, value, to);
    if (to->kind < TYPE_LIST)
        return convert_to_basic(ir, value, to);
    if (to->kind == TYPE_NAMED && type_fits(ir, to, from) && from != ANY_TYPE)
        return new_cast(ir, value->pos, to, value);
    if ((to->kind == TYPE_LIST || to->kind == TYPE_MAP) && shares_storage(ir, from, to))
        return view_as(ir, value, to);
    return call_helper(cv, value, to);
}

/* A list that is written out can be made with the right elements at once. */
static Node *expand(Converter *cv, Node *value, const Type *to)
{
    if (value->form != FORM_LIST || to->kind != TYPE_LIST)
        return convert(cv, value, to);
    EACH (element, value->list.elements)
        *element = expand(cv, *element, type_element(to));
    return with_type(value, to);
}

static Node *rewrite(Converter *cv, Node *node)
{
    EACH_CHILD (child, node)
        *child = rewrite(cv, *child);
    return node->form == FORM_COERCE ? expand(cv, node->coerce.value, node->type) : node;
}

static Node *transform(Ir *ir, Node *program)
{
    Converter cv = {ir, {.arena = ir->scratch}, {0}};
    rewrite(&cv, program);
    EACH (function, cv.functions)
        PUSH(ir->arena, program->program.items, *function);
    return program;
}

static void check(Checker *ck, const Node *node)
{
    if (node->form == FORM_CAST && node->cast.value->type == ANY_TYPE &&
        (node->type == STRING_TYPE || node->type->kind == TYPE_OPTIONAL))
        check_failed(ck, node, "a cast cannot say what it found instead of %s",
                     type_text(ck->ir, node->type));
}

static void draw(Drawing *drawing, const Node *node)
{
    if (node->form == FORM_CAST)
        draw_arrow(drawing, node, node->cast.value, "same object");
    else if (node->form == FORM_FUN && node->fun.hidden)
        draw_note(drawing, node, "left out of error reports");
}

const Pass expand_coercions_pass = {
    .name = "expand-coercions",
    .summary = "spell out each coercion as a built-in, a cast or a helper function",
    .input = &coerced_language,
    .output = &core_language,
    .follows = "insert-coercions",
    .transform = transform,
    .promise = "A string or a box leaves any through a check, never through a bare cast.",
    .check = check,
    .draw = draw,
};
