/* lower-pipelines: a pipeline becomes one loop, with no list between its stages. A lambda that is
 * written in a stage is applied in place, so it costs neither a closure nor a call.
 *
 *     xs.map(x -> x * x)                  var sum = 0
 *       .filter(y -> y > 9)        =>     for x in xs {
 *       .reduce(0, (sum, y) -> sum + y)     let y = x * x
 *                                           if y > 9 { sum = sum + y }
 *                                         }
 */
#include <math.h>

#include "passes/optimize/beta.h"
#include "passes/optimize/pipeline.h"
#include "passes/optimize/usage.h"
#include "passes/pass.h"

/* Where elements go: through a pipeline's stages from `index` on, and then to `next`; or, at the
 * end of the chain, into `consumer`, which is a sink, an aggregate or a `for`. */
typedef struct Route {
    const Node *pipeline;
    int index;
    const struct Route *next;
    Node *consumer;
    Var *result, *found; /* what the consumer has made so far, and whether it has had an element */
} Route;

static Node *feed(Ir *ir, Node *list, Var *label, Route route);

static Route settled(Route route)
{
    while (route.pipeline && route.index == route.pipeline->pipeline.stages.count)
        route = *route.next;
    return route;
}

static Node *first_step(Route route)
{
    route = settled(route);
    return route.pipeline ? route.pipeline->pipeline.stages.items[route.index] : route.consumer;
}

/* A variable for the elements, named as the step that receives them calls them. */
static Var *element_var(Ir *ir, Route route, const Type *type)
{
    Node *step = first_step(route), **function = function_of(step);
    const Symbol *name = step->form == FORM_FOR_EACH ? step->for_each.var->name
                         : function && (*function)->form == FORM_LAMBDA
                             ? LAST((*function)->lambda.params)->name
                             : intern(ir, "element");
    return new_var(ir, step->pos, name, type);
}

static Node *call_step(Ir *ir, Node *step, NodeList args)
{
    Node *function = *function_of(step);
    return function->form == FORM_LAMBDA ? apply_in_place(ir, function, args, step->pos)
                                         : new_call(ir, step->pos, function, args);
}

/* The row that combines an aggregate's result so far with one more number. */
static BuiltinId combiner(const Node *aggregate)
{
    bool is_int = aggregate->type == INT_TYPE;
    switch (aggregate->prim.op->id) {
    case BUILTIN_LIST_MIN:
        return is_int ? BUILTIN_INT_MIN : BUILTIN_FLOAT_MIN;
    case BUILTIN_LIST_MAX:
        return is_int ? BUILTIN_INT_MAX : BUILTIN_FLOAT_MAX;
    case BUILTIN_LIST_SUM_INT:
        return BUILTIN_INT_ADD;
    default:
        return is_int ? BUILTIN_INT_ADD_WRAPPING : BUILTIN_FLOAT_ADD;
    }
}

static Node *aggregate_one(Ir *ir, Route route, Node *element)
{
    Pos pos = route.consumer->pos;
    if (aggregate_of(route.consumer) == AGGREGATE_COUNT)
        element = new_int(ir, pos, 1);
    Node *next = new_prim(ir, pos, &builtins[combiner(route.consumer)],
                          NODES(ir, new_use(ir, pos, route.result), element));
    Node *update = new_assign(ir, pos, route.result, next);
    if (!route.found)
        return update;
    return new_block(ir, pos,
                     NODES(ir, update, new_assign(ir, pos, route.found, new_bool(ir, pos, true))));
}

static Node *consume(Ir *ir, Route route, Node *element)
{
    Node *consumer = route.consumer;
    Pos pos = consumer->pos;
    switch (consumer->form) {
    case FORM_COLLECT:
        return PRIM(ir, pos, LIST_PUSH, new_use(ir, pos, route.result), element);
    case FORM_FOLD:
        return new_assign(
            ir, pos, route.result,
            call_step(ir, consumer, NODES(ir, new_use(ir, pos, route.result), element)));
    case FORM_EACH:
        return call_step(ir, consumer, NODES(ir, element));
    case FORM_FOR_EACH:
        return new_block(
            ir, pos,
            NODES(ir, new_let(ir, pos, consumer->for_each.var, element), consumer->for_each.body));
    default:
        return aggregate_one(ir, route, element);
    }
}

/* The code that takes one element all the way. */
static Node *send(Ir *ir, Route route, Var *element)
{
    route = settled(route);
    Node *step = first_step(route);
    Pos pos = step->pos;
    if (!route.pipeline)
        return consume(ir, route, new_use(ir, pos, element));

    route.index++;
    NodeList statements = {0};
    Node *value =
        open_blocks(ir, &statements, call_step(ir, step, NODES(ir, new_use(ir, pos, element))));
    Node *rest;
    if (step->form == FORM_FILTER) {
        rest = new_if(ir, pos, value, send(ir, route, element), NULL);
    } else if (step->form == FORM_EXPAND) {
        rest = feed(ir, value, NULL, route);
    } else {
        Var *mapped = element_var(ir, route, value->type);
        PUSH(ir->arena, statements, new_let(ir, pos, mapped, value));
        rest = send(ir, route, mapped);
    }
    rest = open_blocks(ir, &statements, rest);
    return new_sequence(ir, statements, rest);
}

/* A loop over a source, which is a `Range` or the list itself. */
static Node *loop_over(Ir *ir, Node *source, Var *label, Route route)
{
    Pos pos = first_step(route)->pos;
    label = label ? label : new_var(ir, pos, intern(ir, "pipeline"), VOID_TYPE);
    if (source->form == FORM_RANGE) {
        Var *number = element_var(ir, route, INT_TYPE);
        return new_for_range(ir, pos, label, number, source->range.from, source->range.to,
                             send(ir, route, number));
    }
    const Type *list = source->type;
    list = list->kind == TYPE_OPTIONAL ? type_element(list) : list;
    Var *element = element_var(ir, route, type_element(list));
    return new_for_each(ir, pos, label, element, source, send(ir, route, element));
}

static Node *run_stages(Ir *ir, const Node *pipeline, Var *label, Route route)
{
    Node *source = pipeline->pipeline.source;
    return loop_over(ir, source->form == FORM_ELEMENTS ? source->elements.list : source, label,
                     (Route){.pipeline = pipeline, .next = &route});
}

/* Sends on the elements of a list, without building it if it is fused. */
static Node *feed(Ir *ir, Node *list, Var *label, Route route)
{
    if (!is_fused(list))
        return loop_over(ir, list, label, route);
    NodeList statements = {0};
    bind_operands(ir, &statements, list);
    Node *loop = run_stages(ir, list, label, route);
    return new_sequence(ir, statements, loop);
}

/* `statements`, the loop, and then the consumer's result if it has one. */
static Node *finish(Ir *ir, NodeList statements, Node *loop, Route route, const Type *type)
{
    Pos pos = route.consumer->pos;
    if (!route.result)
        return new_sequence(ir, statements, loop);
    PUSH(ir->arena, statements, loop);
    return keeping_type(ir, new_sequence(ir, statements, new_use(ir, pos, route.result)), type);
}

static Node *lower_pipeline(Ir *ir, Node *node)
{
    NodeList statements = {0};
    Node *sink = node->pipeline.sink;
    Route route = {.consumer = sink};
    const Type *made = evident_type(ir, node);
    bind_operands(ir, &statements, node);
    if (sink->form == FORM_COLLECT) {
        route.result =
            add_let(ir, &statements, "collected", new_list(ir, sink->pos, made, NO_NODES));
    } else if (sink->form == FORM_FOLD) {
        const Node *function = sink->fold.function;
        route.result = add_let(ir, &statements, "accumulator", sink->fold.start);
        route.result->type = made;
        if (function->form == FORM_LAMBDA)
            route.result->name = function->lambda.params.items[0]->name;
    }
    Node *loop = run_stages(ir, node, NULL, route);
    return finish(ir, statements, loop, route, node->type);
}

/* The result that any first element replaces. */
static Node *neutral_value(Ir *ir, const Node *node)
{
    Aggregate aggregate = aggregate_of(node);
    if (aggregate != AGGREGATE_MIN && aggregate != AGGREGATE_MAX)
        return new_zero(ir, node->pos, node->type);
    bool is_min = aggregate == AGGREGATE_MIN;
    return node->type == INT_TYPE ? new_int(ir, node->pos, is_min ? INT64_MAX : INT64_MIN)
                                  : new_float(ir, node->pos, is_min ? INFINITY : -INFINITY);
}

/* If `min` or `max` finds no element, the built-in itself says so, about an empty list. */
static Node *lower_aggregate(Ir *ir, Node *node)
{
    static const char *const names[] = {"", "count", "sum", "least", "greatest"};
    Aggregate aggregate = aggregate_of(node);
    Pos pos = node->pos;
    Node *list = node->prim.args.items[0];
    NodeList statements = {0};
    Route route = {.consumer = node};
    route.result = add_let(ir, &statements, names[aggregate], neutral_value(ir, node));
    if (aggregate == AGGREGATE_COUNT || aggregate == AGGREGATE_SUM)
        return finish(ir, statements, feed(ir, list, NULL, route), route, node->type);

    route.found = add_let(ir, &statements, "found", new_bool(ir, pos, false));
    PUSH(ir->arena, statements, feed(ir, list, NULL, route));
    node->prim.args.items[0] = new_list(ir, pos, list->type, NO_NODES);
    return new_sequence(
        ir, statements,
        new_if(ir, pos, new_use(ir, pos, route.found), new_use(ir, pos, route.result), node));
}

/* From the outside in, so that the body of a lambda moves only once. */
static Node *lower(Ir *ir, Node *node)
{
    if (node->form == FORM_PIPELINE)
        node = lower_pipeline(ir, node);
    else if (is_fused_aggregate(node))
        node = lower_aggregate(ir, node);
    else if (node->form == FORM_FOR_EACH && is_fused(node->for_each.list))
        node = feed(ir, node->for_each.list, node->for_each.label, (Route){.consumer = node});
    EACH_CHILD (child, node)
        *child = lower(ir, *child);
    return node;
}

static void check(Checker *ck, const Node *node)
{
    const Node *body = node->form == FORM_FOR_EACH    ? node->for_each.body
                       : node->form == FORM_FOR_RANGE ? node->for_range.body
                                                      : NULL;
    if (body && body->form == FORM_CALL && body->call.callee->form == FORM_LAMBDA &&
        symbol_is(loop_label(node)->name, "pipeline"))
        check_failed(ck, body, "the loop of a pipeline calls a lambda that is written in it");
}

static void draw(Drawing *drawing, const Node *node)
{
    if (loop_label(node) && symbol_is(loop_label(node)->name, "pipeline"))
        draw_note(drawing, node, "was a pipeline");
    if (is_prim(node, BUILTIN_LIST_PUSH) && node->prim.args.items[0]->form == FORM_USE)
        draw_arrow_to_var(drawing, node, node->prim.args.items[0]->use.var, "collects into");
}

const Pass lower_pipelines_pass = {
    .name = "lower-pipelines",
    .summary = "turn each pipeline into one loop",
    .input = &fused_language,
    .output = &direct_language,
    .transform = lower,
    .promise = "No pipeline is left, and its loop does not call a lambda that was written in it.",
    .check = check,
    .draw = draw,
};
