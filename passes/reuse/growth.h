/* Finds the variables that grow: those that are extended, as in `v = v + more`, by code that can
 * run many times for one variable. That is a loop inside its scope, or another function. */
#ifndef MOCHIC_REUSE_GROWTH_H
#define MOCHIC_REUSE_GROWTH_H

#include "passes/pass.h"

typedef struct Growth {
    const Node *owner; /* the function that it is local to, or NULL */
    int loops;         /* how many are around its definition */
    bool grows;
    bool shared;     /* a function other than its owner assigns it */
    int assignments; /* those that a rewrite has passed */
} Growth;

/* Whether an Assign extends its own variable. */
typedef bool Extends(const Node *assignment);

/* Leaves a Growth as the NOTE of each variable, and tells whether any grows. */
bool find_growth(Ir *ir, const Node *program, Extends *extends);

static inline bool calls_out(const Node *node)
{
    return node->form == FORM_CALL || node->form == FORM_FOREIGN ||
           (node->form == FORM_PRIM && (node->prim.op->effects & EFFECT_CALLS));
}

#endif
