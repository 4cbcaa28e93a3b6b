/* desugar-pipes: a pipe becomes a call that has the piped value as its first argument, so that no
 * later pass needs to know which of the two was written.
 *
 *     xs | map(f) | len    =>    len(map(xs, f))
 */
#include "passes/pass.h"

/* `A | B` would otherwise turn into the pattern `B(A)`. */
static void refuse_alternatives(Ir *ir, const Node *pattern)
{
    if (pattern->form == FORM_PIPE)
        report_error(ir, pattern->pos, "a pattern has no alternatives; write an arm for each");
    else
        EACH_CHILD (part, pattern)
            refuse_alternatives(ir, *part);
}

static Node *call_with(Ir *ir, Node *value, Node *into)
{
    if (into->form != FORM_CALL)
        return new_call(ir, into->pos, into, NODES(ir, value));
    NodeList args = NODES(ir, value);
    EACH (arg, into->call.args)
        PUSH(ir->arena, args, *arg);
    into->call.args = args;
    return into;
}

static Node *rewrite(Ir *ir, Node *node)
{
    if (node->form == FORM_ARM)
        refuse_alternatives(ir, node->arm.pattern);
    EACH_CHILD (child, node)
        *child = rewrite(ir, *child);
    return node->form == FORM_PIPE ? call_with(ir, node->pipe.value, node->pipe.into) : node;
}

static bool is_before(Pos a, Pos b)
{
    return a.line < b.line || (a.line == b.line && a.column < b.column);
}

/* Only a pipe puts an argument before its function. */
static bool was_piped(const Node *node)
{
    return node->form == FORM_CALL && node->call.args.count &&
           is_before(node->call.args.items[0]->pos, node->call.callee->pos);
}

static void check(Checker *ck, const Node *node)
{
    if (!was_piped(node))
        return;
    Form first = node->call.args.items[0]->form;
    if (first == FORM_HOLE || first == FORM_NAMED || first == FORM_SPREAD)
        check_failed(ck, node, "what was piped into it is not a plain value");
}

static void draw(Drawing *drawing, const Node *node)
{
    if (was_piped(node))
        draw_arrow(drawing, node->call.args.items[0], node->call.callee, "piped into");
}

const Pass desugar_pipes_pass = {
    .name = "desugar-pipes",
    .summary = "turn `x | f(a)` into the call `f(x, a)`",
    .input = &linked_language,
    .output = &pipeless_language,
    .transform = rewrite,
    .promise = "An argument that was written before its function is a plain value, and the first.",
    .check = check,
    .draw = draw,
};
