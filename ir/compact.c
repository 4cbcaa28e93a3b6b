/* Rewriting scatters a tree over memory, and a large one then takes five times as long to walk. So
 * between passes it is copied in the order of a walk, and the memory of the old nodes is reused. */
#include "ir/compact.h"

#include <string.h>

#include "ir/typing.h"

enum {
    LARGE_TREE = 100000, /* nodes; a smaller tree stays in the processor's cache */
    SCATTERED = 8        /* once there is a new node for this many old ones */
};

static Node *move(Ir *ir, const Node *old)
{
    size_t size = form_table[old->form].size;
    Node *node = memcpy(arena_alloc(ir->nodes, size), old, size);
    ir->old_nodes++;
    for (const uint16_t *offset = form_table[node->form].children; *offset; offset++) {
        if (!(*offset & CHILD_LIST))
            continue;
        NodeList *list = (void *)((char *)node + (*offset & ~CHILD_LIST));
        size_t bytes = (size_t)list->count * sizeof *list->items;
        list->items = bytes ? memcpy(arena_alloc(ir->nodes, bytes), list->items, bytes) : NULL;
        list->capacity = 0;
    }
    EACH_CHILD (child, node)
        *child = move(ir, *child);
    return node;
}

Node *compact_tree(Ir *ir, Node *program)
{
    if (ir->old_nodes + ir->new_nodes < LARGE_TREE || ir->new_nodes < ir->old_nodes / SCATTERED)
        return program;
    Arena *old = ir->nodes;
    ir->nodes = ir->spare;
    ir->spare = old;
    ir->old_nodes = ir->new_nodes = 0;
    program = move(ir, program);
    arena_recycle(old);
    ir->declarations = (Table){.arena = ir->nodes};
    index_declarations(ir, program);
    return program;
}
