/* cancel-division: a pass that is WRONG on purpose, for `mochic bisect` to find. Its output passes
 * every check, but integer division rounds, so the rule holds only for even numbers.
 *
 *     x / 2 * 2    =>    x
 */
#include <mochic.h>

static bool is_by_two(const Node *node, BuiltinId operation)
{
    const Node *right = is_prim(node, operation) ? node->prim.args.items[1] : NULL;
    return right && right->form == FORM_INT && right->int_.value == 2;
}

static Node *rewrite(Ir *ir, Node *node)
{
    (void)ir;
    if (is_by_two(node, BUILTIN_INT_MUL) && is_by_two(node->prim.args.items[0], BUILTIN_INT_DIV))
        return node->prim.args.items[0]->prim.args.items[0];
    return node;
}

static const Pass cancel_division = {
    .name = "cancel-division",
    .summary = "turn x / 2 * 2 into x, which is wrong",
    .input = &direct_language,
    .output = &direct_language,
    .follows = "inline",
    .optional = true,
    .rewrite = rewrite,
};

MOCHIC_PLUGIN(cancel_division);
