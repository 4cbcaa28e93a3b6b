/* Which calls may assign a growing variable that belongs to someone else. */
#ifndef MOCHIC_REUSE_WRITERS_H
#define MOCHIC_REUSE_WRITERS_H

#include "ir/base/graph.h"
#include "passes/pass.h"

typedef struct Writers {
    Table vertices; /* a function's variable -> its vertex; vertex 0 is every unknown function */
    bool *writes;   /* by vertex */
} Writers;

/* Needs the notes that find_growth leaves. */
Writers find_writers(Ir *ir, const Node *program);
bool may_write(const Writers *writers, const Node *node);

#endif
