/* What evaluating an expression may do, judging by the expression alone. A call may do anything,
 * a loop that may not end counts as failing, and reading a variable is no effect: whoever moves
 * code must know which variables are assigned. */
#ifndef MOCHIC_EFFECTS_H
#define MOCHIC_EFFECTS_H

#include "ir/node.h"

/* Beside the effects of the built-in table. */
enum {
    EFFECT_ASSIGNS = EFFECT_CALLS << 1, /* a variable */
    EFFECT_JUMPS = EFFECT_CALLS << 2,   /* by Return, Break or Continue */
    EFFECT_ANY = (EFFECT_JUMPS << 1) - 1
};

/* The effects of the node itself, once its children have been evaluated. */
Effect own_effects(const Node *node);

/* Those of a whole expression; making a function has none. To keep its callers linear, it gives
 * up on an expression of more than a few hundred nodes, which may then do anything. */
Effect effects_of(const Node *node);

/* Whether nobody could tell if the expression were not evaluated. */
bool is_droppable(const Node *node);

#endif
