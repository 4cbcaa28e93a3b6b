/* What could tell that loosely typed code has moved. These are finer than effects, because moving a
 * condition or an argument depends on how it can fail, and they include implicit conversions and
 * what known functions do. */
#ifndef MOCHIC_HAZARDS_H
#define MOCHIC_HAZARDS_H

#include "passes/desugar/survey.h"

typedef unsigned Hazards;

enum {
    HAZARD_READS = 1,   /* the contents of a list, map or record */
    HAZARD_WRITES = 2,  /* such contents */
    HAZARD_WATCHES = 4, /* reads a variable that is assigned */
    HAZARD_ASSIGNS = 8, /* to a variable from outside */
    HAZARD_IO = 16,
    HAZARD_NO_OBJECT = 32, /* fails if a record, list or map is none, though its type has no `?` */
    HAZARD_NO_STRING = 64, /* fails if a string is none */
    HAZARD_OVERFLOWS = 128,
    HAZARD_FAILS = 256, /* in any other way, or does not end */

    HAZARD_CHANGES = HAZARD_WRITES | HAZARD_ASSIGNS | HAZARD_IO,
    HAZARD_FAILURES = HAZARD_NO_OBJECT | HAZARD_NO_STRING | HAZARD_OVERFLOWS | HAZARD_FAILS,
    HAZARD_ANY = 511
};

/* Those of the node itself, once its children have been evaluated. */
Hazards own_hazards(Survey *survey, const Node *node);

/* Those of a whole expression. Making a function has none. */
Hazards hazards_of(Survey *survey, const Node *node);

Hazards conversion_hazards(Ir *ir, const Type *from, const Type *to);

/* Whether code with the first hazards can change what code with the second sees. */
bool disturbs(Hazards writer, Hazards reader);

#endif
