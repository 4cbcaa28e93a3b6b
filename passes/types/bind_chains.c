/* bind-chains: `?.` and `?[` become a plain access to a value that is known not to be none, inside
 * a `Chain`, so that the passes after this one know only one kind of access. The arguments of a
 * method that is called this way are skipped along with the call.
 *
 *     user?.greet(name)    =>    chain present = user { present.greet(name) }
 */
#include "passes/pass.h"

/* The place of the value that may be none, if `node` is such an access; it is then a plain one. */
static Node **make_plain(Node *node)
{
    if (node->form == FORM_CALL && node->call.callee->form == FORM_MEMBER)
        node = node->call.callee;
    if (node->form == FORM_MEMBER && node->member.safe) {
        node->member.safe = false;
        return &node->member.target;
    }
    if (node->form == FORM_INDEX && node->index.safe) {
        node->index.safe = false;
        return &node->index.target;
    }
    return NULL;
}

static Node *transform(Ir *ir, Node *node)
{
    Node **target = make_plain(node);
    if (target) {
        Node *value = *target;
        Var *present = new_var(ir, value->pos, intern(ir, "present"), NULL);
        *target = new_use(ir, value->pos, present);
        node = new_chain(ir, node->pos, present, value, node);
    }
    EACH_CHILD (child, node)
        *child = transform(ir, *child);
    return node;
}

static void check(Checker *ck, const Node *node)
{
    if (node->form != FORM_CHAIN)
        return;
    const Node *access = node->chain.body;
    if (access->form == FORM_CALL)
        access = access->call.callee;
    const Node *target = access->form == FORM_MEMBER  ? access->member.target
                         : access->form == FORM_INDEX ? access->index.target
                                                      : access;
    if (target == access || target->form != FORM_USE || target->use.var != node->chain.var)
        check_failed(ck, node, "its body does not look into its value");
}

static void draw(Drawing *drawing, const Node *node)
{
    if (node->form == FORM_CHAIN)
        draw_arrow(drawing, node->chain.value, node->chain.body, "unless none");
}

const Pass bind_chains_pass = {
    .name = "bind-chains",
    .summary = "separate the test for none in `?.` and `?[` from the access",
    .input = &receivers_language,
    .output = &chained_language,
    .transform = transform,
    .promise = "The body of every chain reads a field or an element of the chain's value.",
    .check = check,
    .draw = draw,
};
