/* desugar-right-joins: right and full outer joins become left joins. A right join swaps its sides.
 * A full one marks each row on the right that it matches, and adds the others at the end.
 *
 *     from a in xs                          let left = from a in xs select {a: a}
 *     right join b in ys on a.k == b.k  =>  from b in ys
 *     select f(a, b)                        left join row in left on row.a.k == b.k
 *                                           select f(row?.a, b)
 */
#include "passes/desugar/queries/query.h"

static Node *rewrite(Ir *ir, Node *node);

/* Gives the query new clauses in place of those up to and including number `at`. */
static void replace_front(Ir *ir, Node *query, int at, NodeList front)
{
    query->query.clauses =
        join_nodes(ir, front, clauses_between(ir, query, at + 1, query->query.clauses.count));
}

/* The join's variable becomes a new one, which holds records with a field for each of `vars`. */
static Var *join_records(Ir *ir, Node *join, VarList vars, Var *records, const char *name)
{
    Var *row = new_var(ir, join->pos, intern(ir, name), type_element(records->type));
    join->join.from = new_from(ir, join->pos, row, new_use(ir, join->pos, records));
    join->join.side = SIDE_LEFT;
    unpack_row(ir, join, vars, row);
    row->type = type_of_element(ir, TYPE_OPTIONAL, row->type);
    return row;
}

static void swap_sides(Ir *ir, NodeList *steps, Node *query, int at)
{
    Node *join = query->query.clauses.items[at], *right = join->join.from;
    VarList vars = row_vars(ir, query, at);
    Node *front =
        new_query_of(ir, clauses_between(ir, query, 0, at), pack_row(ir, join->pos, vars));
    Var *row = join_records(ir, join, vars, add_let(ir, steps, "left", rewrite(ir, front)), "row");
    replace_front(ir, query, at, NODES(ir, right, join));
    unpack_row(ir, query, vars, row);
}

/* The rows for the unmatched records in `marked`: none for every variable but the last. */
static Node *unmatched(Ir *ir, Pos pos, Var *marked, const Type *pair)
{
    SymbolList slots = type_element(marked->type)->labels;
    Node *from = new_from_like(ir, marked, new_use(ir, pos, marked));
    Node *test = PRIM(ir, pos, BOOL_NOT, new_field(ir, pos, from->from.var, slots.items[1]));
    NodeList fields = {0};
    while (fields.count < pair->args.count - 1)
        PUSH(ir->arena, fields, new_none(ir, pos, NONE_TYPE));
    PUSH(ir->arena, fields, new_field(ir, pos, from->from.var, slots.items[0]));
    return new_query_of(ir, NODES(ir, from, new_where(ir, pos, test)),
                        new_make(ir, pos, pair, fields));
}

static void keep_both_sides(Ir *ir, NodeList *steps, Node *query, int at)
{
    Node *join = query->query.clauses.items[at], *right = join->join.from,
         *first = query->query.clauses.items[0];
    Pos pos = join->pos;
    VarList vars = row_vars(ir, query, at + 1), own = VARS(ir, right->from.var);
    first->from.source = new_use(ir, pos, hold(ir, steps, "left", first->from.source));
    Node *record = pack_row(
        ir, pos, VARS(ir, right->from.var, new_var(ir, pos, intern(ir, "matched"), BOOL_TYPE)));
    record->make.args.items[1] = new_bool(ir, pos, false);
    Var *marked = add_let(ir, steps, "right", new_query_of(ir, NODES(ir, right), record));
    Var *match = join_records(ir, join, own, marked, "match");

    Node *pair = pack_row(ir, pos, vars);
    unpack_row(ir, pair, own, match);
    Node *mark = new_set(ir, pos, new_use(ir, pos, match), record->type->labels.items[1],
                         new_bool(ir, pos, true));
    mark = new_when(ir, PRIM(ir, pos, BOOL_NOT, new_none_test(ir, pos, match)), mark);
    Node *pairs = new_query_of(ir, clauses_between(ir, query, 0, at + 1),
                               new_sequence(ir, NODES(ir, mark), pair));

    Var *row = new_var(ir, pos, intern(ir, "row"), pair->type);
    Node *from = new_from(ir, pos, row, new_nothing(ir, pos));
    replace_front(ir, query, at, NODES(ir, from));
    unpack_row(ir, query, vars, row);
    pairs = rewrite(ir, pairs);
    from->from.source = PRIM(ir, pos, LIST_CONCAT, pairs, unmatched(ir, pos, marked, pair->type));
}

static bool keeps_right_side(const Node *node)
{
    return node->form == FORM_JOIN &&
           (node->join.side == SIDE_RIGHT || node->join.side == SIDE_OUTER);
}

/* The last join goes first, while the variables before it are those whose types admit none. */
static Node *rewrite(Ir *ir, Node *node)
{
    NodeList steps = {0};
    for (int i = node->form == FORM_QUERY ? node->query.clauses.count - 1 : 0; i > 0; i--) {
        const Node *join = node->query.clauses.items[i];
        if (!keeps_right_side(join))
            continue;
        if (mentions(join->join.from, row_vars(ir, node, i))) {
            report_error(ir, join->join.from->from.source->pos,
                         "the source of a right or outer join cannot depend on the rows before it");
            ir_abandon(ir);
        }
        if (join->join.side == SIDE_RIGHT)
            swap_sides(ir, &steps, node, i);
        else
            keep_both_sides(ir, &steps, node, i);
        break;
    }
    return new_sequence(ir, steps, node);
}

static void check(Checker *ck, const Node *node)
{
    if (keeps_right_side(node))
        check_failed(ck, node, "it keeps the unmatched rows on its right");
}

static void draw(Drawing *drawing, const Node *node)
{
    if (node->form == FORM_JOIN && node->join.side == SIDE_LEFT)
        draw_note(drawing, node, "`%s` may be none", clause_var(node)->name->text);
}

const Pass desugar_right_joins_pass = {
    .name = "desugar-right-joins",
    .summary = "turn right and full outer joins into left joins",
    .input = &unsorted_language,
    .output = &unsorted_language,
    .rewrite = rewrite,
    .promise = "Every join is an inner or a left one.",
    .check = check,
    .draw = draw,
};
