/* desugar-grouping: the rows before `group by` are put in a hash table by their key, and the rest
 * of the query runs over the groups, in order of first appearance.
 *
 *     from p in ps                       let by_key = {}; let groups = []
 *     group by p.city into g     =>      from p in ps select add(by_key, groups, p.city, p)
 *     select count(g.items)              from g in groups select count(g.items)
 */
#include "passes/desugar/queries/query.h"

static Node *add_group(Ir *ir, Var *key, Var *rows, void *data)
{
    Var *groups = data;
    Node *group = new_make(ir, key->pos, type_element(groups->type),
                           uses_of(ir, key->pos, VARS(ir, key, rows)));
    return PRIM(ir, key->pos, LIST_PUSH, new_use(ir, key->pos, groups), group);
}

static Node *groups_of(Ir *ir, NodeList clauses, const Node *group)
{
    Pos pos = group->pos;
    const Type *type = group->group.var->type;
    NodeList steps = {0}, each = {0};
    Var *table =
        add_let(ir, &steps, "by_key",
                new_empty_map(ir, pos, type_map(ir, type->args.items[0], type->args.items[1])));
    Var *groups = add_let(ir, &steps, "groups", new_list(ir, pos, type_list(ir, type), NO_NODES));
    Node *row = new_use(ir, pos, hold(ir, &each, "row", group->group.row));
    Node *add =
        new_sequence(ir, each, new_bucket_add(ir, table, group->group.key, row, add_group, groups));
    PUSH(ir->arena, steps, new_query_of(ir, clauses, add));
    return new_sequence(ir, steps, new_use(ir, pos, groups));
}

static Node *rewrite(Ir *ir, Node *node)
{
    for (int i = 1; node->form == FORM_QUERY && i < node->query.clauses.count; i++) {
        const Node *group = node->query.clauses.items[i];
        if (group->form != FORM_GROUP)
            continue;
        Node *groups = groups_of(ir, clauses_between(ir, node, 0, i), group);
        node->query.clauses = clauses_between(ir, node, i, node->query.clauses.count);
        node->query.clauses.items[0] = new_from(ir, group->pos, group->group.var, groups);
        i = 0;
    }
    return node;
}

static void check(Checker *ck, const Node *node)
{
    if (node->form == FORM_QUERY && node->type == VOID_TYPE &&
        type_has_values(node->query.select->type))
        check_failed(ck, node, "it drops what it selects");
}

static void draw(Drawing *drawing, const Node *node)
{
    if (node->form == FORM_QUERY && node->type == VOID_TYPE)
        draw_note(drawing, node, "fills a hash table");
}

const Pass desugar_grouping_pass = {
    .name = "desugar-grouping",
    .summary = "collect the groups of a query in a hash table",
    .input = &conditions_language,
    .output = &ungrouped_language,
    .follows = "separate-stages",
    .rewrite = rewrite,
    .promise = "A query that gives no list selects nothing but effects.",
    .check = check,
    .draw = draw,
};
