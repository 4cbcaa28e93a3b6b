/* lower-literals: a map is filled entry by entry, and a record is made from its fields in their
 * declared order, after they have been evaluated in the written one. A variable that is declared
 * without a value gets its type's zero.
 *
 *     {"a": 1}                      =>    map.with(map.new(), "a", 1)
 *     Point { y: f(), x: g() }      =>    { let y = f(); let x = g(); make(x, y) }
 */
#include "passes/pass.h"
#include "passes/types/operands.h"

enum {
    LONGEST_CHAIN =
        8 /* a larger map is filled by statements, which a long method can be split at */
};

/* `parts` are keys and values in turn. */
static Node *make_map(Ir *ir, const Node *literal, NodeList parts)
{
    Pos pos = literal->pos;
    Node *map = with_type(new_prim(ir, pos, &builtins[BUILTIN_MAP_NEW], NO_NODES), literal->type);
    if (parts.count <= 2 * LONGEST_CHAIN) {
        for (int i = 0; i < parts.count; i += 2)
            map = PRIM(ir, pos, MAP_WITH, map, parts.items[i], parts.items[i + 1]);
        return map;
    }
    NodeList statements = {0};
    Var *var = add_let(ir, &statements, "map", map);
    for (int i = 0; i < parts.count; i += 2)
        PUSH(ir->arena, statements,
             PRIM(ir, parts.items[i]->pos, MAP_SET, new_use(ir, pos, var), parts.items[i],
                  parts.items[i + 1]));
    return new_sequence(ir, statements, new_use(ir, pos, var));
}

static Node *lower_map(Ir *ir, const Node *node)
{
    NodeList parts = {0};
    EACH_CHILD (entry, node) {
        bool named = (*entry)->form == FORM_NAMED;
        PUSH(ir->scratch, parts,
             named ? new_string(ir, (*entry)->pos, (*entry)->named.name) : (*entry)->entry.key);
        PUSH(ir->scratch, parts, named ? (*entry)->named.value : (*entry)->entry.value);
    }
    return make_map(ir, node, parts);
}

static Node *lower_record(Ir *ir, const Node *node)
{
    const Symbol *name = node->record_literal.name;
    const Type *type = name ? type_named(ir, name) : inner_type(node), *shape = shape_of(ir, type);
    NodeList fields = node->record_literal.fields, statements = {0};
    bool in_order = true, simple = true;
    for (int i = 0; i < fields.count; i++) {
        in_order = in_order && fields.items[i]->named.name == shape->labels.items[i];
        simple = simple && is_simple(fields.items[i]->named.value);
    }
    NodeList args = {NEW_ARRAY(ir->arena, Node *, fields.count + 1), fields.count, 0};
    for (int i = 0; i < fields.count; i++) {
        const Symbol *label = fields.items[i]->named.name;
        Node *value = fields.items[i]->named.value;
        args.items[in_order ? i : type_field_index(shape, label)] =
            in_order || simple ? value : evaluate_now(ir, &statements, label->text, value);
    }
    return new_sequence(ir, statements, new_make(ir, node->pos, type, args));
}

static Node *rewrite(Ir *ir, Node *node)
{
    if (node->form == FORM_LET && !node->let.value)
        node->let.value = new_blank(ir, node->pos, node->let.var->type);
    if (node->form == FORM_RECORD_LITERAL &&
        (node->record_literal.name || node->type->kind != TYPE_MAP))
        return lower_record(ir, node);
    return node->form == FORM_RECORD_LITERAL || node->form == FORM_MAP_LITERAL ? lower_map(ir, node)
                                                                               : node;
}

static void check(Checker *ck, const Node *node)
{
    if (is_prim(node, BUILTIN_MAP_NEW) && node->type->kind != TYPE_MAP)
        check_failed(ck, node, "it does not say what the map holds");
}

static void draw(Drawing *drawing, const Node *node)
{
    if (node->form != FORM_MAKE)
        return;
    const Type *shape = shape_of(drawing_ir(drawing), node->type);
    for (int i = 0; i < node->make.args.count; i++)
        draw_note(drawing, node->make.args.items[i], "field %s", shape->labels.items[i]->text);
}

const Pass lower_literals_pass = {
    .name = "lower-literals",
    .summary = "build maps entry by entry, and records in the order of their fields",
    .input = &accessed_language,
    .output = &elaborated_language,
    .rewrite = rewrite,
    .promise = "Every new map says what it holds.",
    .check = check,
    .draw = draw,
};
