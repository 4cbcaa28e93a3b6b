/* lower-conversions: `as`, int() and float() truncate or parse through the built-in for the two
 * types. Any other conversion could also have happened implicitly, and is left to the same pass.
 *
 *     "12" as int        =>    string.to-int("12")
 *     value as Point     =>    cast(value)
 */
#include "passes/pass.h"
#include "passes/types/operands.h"

static const Builtin *row_for(Ir *ir, const Type *from, const Type *to)
{
    if (to->kind >= TYPE_ANY || from->kind > TYPE_ANY)
        return NULL;
    const char *action = from == ANY_TYPE ? "convert-to" : "to";
    if (to == BOOL_TYPE || to == STRING_TYPE)
        return NULL;
    return builtin_named(
        ir, intern_printf(ir, "%s.%s-%s", type_text(ir, from), action, type_text(ir, to)));
}

static Node *rewrite(Ir *ir, Node *node)
{
    if (node->form != FORM_CONVERT)
        return node;
    Pos pos = node->pos;
    Node *value = node->convert.value;
    const Type *from = inner_type(value), *to = node->convert.to;
    if (value->type == to)
        return value;
    if (from == BOOL_TYPE && to == INT_TYPE)
        return new_if(ir, pos, value, new_int(ir, pos, 1), new_int(ir, pos, 0));
    const Builtin *row = row_for(ir, from, to);
    return row ? new_prim(ir, pos, row, NODES(ir, value)) : new_cast(ir, pos, to, value);
}

static void check(Checker *ck, const Node *node)
{
    if (node->form == FORM_CAST && node->type == INT_TYPE &&
        (node->cast.value->type == FLOAT_TYPE || node->cast.value->type == STRING_TYPE))
        check_failed(ck, node, "a cast neither truncates nor parses");
}

static void draw(Drawing *drawing, const Node *node)
{
    if (node->form == FORM_CAST)
        draw_note(drawing, node, "from %s", type_text(drawing_ir(drawing), node->cast.value->type));
}

const Pass lower_conversions_pass = {
    .name = "lower-conversions",
    .summary = "turn `as`, int() and float() into built-ins or casts",
    .input = &printed_language,
    .output = &converted_language,
    .rewrite = rewrite,
    .promise = "No cast is asked to truncate a float or to parse a string.",
    .check = check,
    .draw = draw,
};
