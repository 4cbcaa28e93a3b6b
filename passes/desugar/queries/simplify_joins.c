/* simplify-joins: a join is a further source and some conditions, and `&&` separates conditions. So
 * the passes that follow treat `join … on` and `from … where` alike. The source of a join is
 * evaluated once, ahead of the query, unless it depends on the row.
 *
 *     from a in xs                             let ys = f()
 *     join b in f() on p && q        =>        from a in xs from b in ys where p where q
 *     left join c in zs on r                   left join c = (from c in zs where r select c)
 */
#include "passes/desugar/queries/query.h"

static void hoist_source(Ir *ir, NodeList *steps, Node *from)
{
    Node *source = from->from.source;
    const char *name = arena_printf(ir->scratch, "all_%s", from->from.var->name->text);
    from->from.source = new_use(ir, source->pos, hold(ir, steps, name, source));
}

static Node *left_join(Ir *ir, Node *join)
{
    Var *var = join->join.from->from.var;
    NodeList clauses = NODES(ir, new_from_like(ir, var, join->join.from->from.source));
    Node *match = new_use(ir, join->pos, clauses.items[0]->from.var);
    replace_uses(ir, &join->join.on, var, match);
    add_conditions(ir, &clauses, join->join.on);
    return new_left_join(
        ir, join->pos, with_type(new_query_of(ir, clauses, match), type_list(ir, var->type)), var);
}

static Node *rewrite(Ir *ir, Node *node)
{
    if (node->form != FORM_QUERY)
        return node;
    NodeList steps = {0}, clauses = {0};
    for (int i = 0; i < node->query.clauses.count; i++) {
        Node *clause = node->query.clauses.items[i];
        if (clause->form == FORM_JOIN && clause->join.from->from.source->form != FORM_USE &&
            !mentions(clause->join.from, row_vars(ir, node, i))) {
            hoist_source(ir, &steps, clauses.items[0]);
            hoist_source(ir, &steps, clause->join.from);
        }
        if (clause->form == FORM_WHERE) {
            add_conditions(ir, &clauses, clause->where.test);
        } else if (clause->form == FORM_JOIN && clause->join.side == SIDE_INNER) {
            PUSH(ir->arena, clauses, clause->join.from);
            add_conditions(ir, &clauses, clause->join.on);
        } else {
            PUSH(ir->arena, clauses, clause->form == FORM_JOIN ? left_join(ir, clause) : clause);
        }
    }
    node->query.clauses = clauses;
    return new_sequence(ir, steps, node);
}

static void check(Checker *ck, const Node *node)
{
    if (node->form == FORM_WHERE && node->where.test->form == FORM_AND)
        check_failed(ck, node, "it holds two conditions");
}

static void draw(Drawing *drawing, const Node *node)
{
    if (node->form == FORM_QUERY)
        draw_needs(drawing, node);
}

const Pass simplify_joins_pass = {
    .name = "simplify-joins",
    .summary = "turn each join into a source and single conditions",
    .input = &unsorted_language,
    .output = &conditions_language,
    .follows = "desugar-right-joins",
    .rewrite = rewrite,
    .promise = "Each `where` holds one condition.",
    .check = check,
    .holds_until = "plan-joins",
    .draw = draw,
};
