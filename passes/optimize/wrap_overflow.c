/* wrap-overflow: under --overflow=wrap, each built-in that fails on overflow gives way to its twin
 * that wraps. This comes first, so that the optimiser knows that such arithmetic cannot fail.
 *
 *     int.add(a, b)    =>    int.add-wrapping(a, b)
 */
#include <string.h>

#include "passes/pass.h"

/* For each row, its twin or NULL. */
static const Builtin **find_twins(Ir *ir)
{
    const Builtin **twins = NEW_ARRAY(ir->scratch, const Builtin *, BUILTIN_COUNT);
    for (int id = 0; id < BUILTIN_COUNT; id++)
        twins[id] = builtin_named(ir, intern_printf(ir, "%s-wrapping", builtins[id].name));
    return twins;
}

static void wrap(const Builtin **twins, Node *node)
{
    if (node->form == FORM_PRIM && twins[node->prim.op->id])
        node->prim.op = twins[node->prim.op->id];
    EACH_CHILD (child, node)
        wrap(twins, *child);
}

static Node *transform(Ir *ir, Node *program)
{
    wrap(find_twins(ir), program);
    return program;
}

static bool applies(const Options *options)
{
    return options->wrap;
}

static void check(Checker *ck, const Node *node)
{
    if (!ck->state)
        ck->state = (void *)find_twins(ck->ir);
    const Builtin **twins = (const Builtin **)ck->state;
    if (node->form == FORM_PRIM && twins[node->prim.op->id])
        check_failed(ck, node, "it fails on overflow");
}

static void draw(Drawing *drawing, const Node *node)
{
    if (node->form == FORM_PRIM && strstr(node->prim.op->name, "-wrapping"))
        draw_note(drawing, node, "modulo 2^64");
}

const Pass wrap_overflow_pass = {
    .name = "wrap-overflow",
    .summary = "make int arithmetic wrap, under --overflow=wrap",
    .input = &core_language,
    .output = &core_language,
    .applies = applies,
    .transform = transform,
    .promise = "No built-in fails on overflow if it has a twin that wraps.",
    .check = check,
    .holds_until = "lower-pipelines",
    .draw = draw,
};
