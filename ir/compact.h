/* Keeping a large tree together in memory. */
#ifndef MOCHIC_COMPACT_H
#define MOCHIC_COMPACT_H

#include "ir/node.h"

/* Returns the program, or a copy of it. Then every other pointer to a node is invalid. */
Node *compact_tree(Ir *ir, Node *program);

#endif
