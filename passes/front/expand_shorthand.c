/* expand-shorthand: four conveniences are spelled out, so that the type checker has one kind of
 * assignment, of range and of `for` over a collection. Nothing is evaluated twice.
 *
 *     xs[f()] += 1                =>    { let index = f(); xs[index] = xs[index] + 1 }
 *     for i in 0..=n { ... }      =>    for i in 0..n + 1 { ... }
 *     (1..n)                      =>    range(1, n)
 *     for (k, v) in m { ... }     =>    { let map = m; let values = values(map); var at = 0
 *                                         for k in keys(map) { let v = values[at]; at += 1; ... } }
 */
#include "passes/pass.h"

static Node *variable(Ir *ir, NodeList *statements, const char *name, Node *value)
{
    Var *var = new_var(ir, value->pos, intern(ir, name), NULL);
    PUSH(ir->arena, *statements, new_let(ir, value->pos, var, value));
    return new_use(ir, value->pos, var);
}

/* Whether evaluating it twice in a row is as good as once. */
static bool is_repeatable(const Node *node)
{
    switch (node->form) {
    case FORM_MEMBER:
        return node->member.target->form == FORM_USE;
    default:
        return node->form == FORM_USE || node->form == FORM_NAME || is_literal(node);
    }
}

static Node *plus_one(Ir *ir, Node *value)
{
    return new_binary(ir, value->pos, intern(ir, "+"), value, new_int(ir, value->pos, 1));
}

static Node *expand_compound(Ir *ir, const Node *node)
{
    Node *target = node->compound.target;
    bool repeatable = true;
    EACH_CHILD (part, target)
        repeatable &= is_repeatable(*part);
    NodeList statements = {0};
    EACH_CHILD (part, target)
        if (!repeatable && !is_literal(*part))
            *part = variable(ir, &statements, statements.count ? "index" : "target", *part);

    Node *old = copy_tree(ir, target, NULL);
    Node *value = new_binary(ir, node->pos, node->compound.op, old, node->compound.value);
    return new_sequence(ir, statements, new_store(ir, target->pos, target, value));
}

static Node *call_builtin(Ir *ir, const char *name, const Node *argument)
{
    Node *callee = new_name(ir, argument->pos, intern(ir, name));
    return new_call(ir, argument->pos, callee, NODES(ir, copy_tree(ir, argument, NULL)));
}

/* The values are listed beforehand, because `map[k]` would make each of them optional. */
static Node *expand_pairs(Ir *ir, const Node *node)
{
    Pos pos = node->pos;
    NodeList before = {0};
    Node *map = variable(ir, &before, "map", node->for_pairs.list);
    Node *values = variable(ir, &before, "values", call_builtin(ir, "values", map));
    Node *at = variable(ir, &before, "at", new_int(ir, pos, 0));
    at->use.var->mutable = true;

    Node *value = new_index(ir, pos, values, copy_tree(ir, at, NULL));
    Node *step = new_store(ir, pos, at, plus_one(ir, copy_tree(ir, at, NULL)));
    Node *let = new_let(ir, pos, node->for_pairs.var, value);
    Node *body = new_block(ir, pos, NODES(ir, let, step, node->for_pairs.body));
    Node *keys = call_builtin(ir, "keys", map);
    return new_sequence(
        ir, before, new_for_each(ir, pos, node->for_pairs.label, node->for_pairs.key, keys, body));
}

static Node *expand_span(Ir *ir, const Node *node)
{
    Node *to = node->span.inclusive ? plus_one(ir, node->span.to) : node->span.to;
    return new_call(ir, node->pos, new_name(ir, node->pos, intern(ir, "range")),
                    NODES(ir, node->span.from, to));
}

static Node *rewrite(Ir *ir, Node *node)
{
    if (node->form == FORM_SPAN)
        return expand_span(ir, node);
    if (node->form == FORM_FOR_RANGE && node->for_range.inclusive)
        node->for_range.to = plus_one(ir, node->for_range.to);
    if (node->form == FORM_COMPOUND)
        return expand_compound(ir, node);
    return node->form == FORM_FOR_PAIRS ? expand_pairs(ir, node) : node;
}

static bool is_same_place(Pos a, Pos b)
{
    return a.line && a.line == b.line && a.column == b.column && a.origin == b.origin;
}

/* The copy of its target that an expanded assignment reads, or NULL. */
static const Node *reread_target(const Node *node)
{
    if (node->form != FORM_STORE || node->store.value->form != FORM_BINARY)
        return NULL;
    const Node *old = node->store.value->binary.left;
    return old->form == node->store.target->form && is_same_place(old->pos, node->store.target->pos)
               ? old
               : NULL;
}

static void check(Checker *ck, const Node *node)
{
    if (reread_target(node))
        EACH_CHILD (part, reread_target(node))
            if (!is_repeatable(*part))
                check_failed(ck, node, "a part of its target is evaluated twice");
}

static void draw(Drawing *drawing, const Node *node)
{
    if (reread_target(node))
        draw_arrow(drawing, reread_target(node), node->store.target, "same place");
}

const Pass expand_shorthand_pass = {
    .name = "expand-shorthand",
    .summary = "spell out `+=`, ranges and `for (key, value)`",
    .input = &renamed_language,
    .output = &resolved_language,
    .rewrite = rewrite,
    .promise = "A target that is both read and assigned has no part with an effect.",
    .check = check,
    .draw = draw,
};
