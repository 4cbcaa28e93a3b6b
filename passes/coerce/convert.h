/* The code that converts a value from one type to another, for expand-coercions. */
#ifndef MOCHIC_CONVERT_H
#define MOCHIC_CONVERT_H

#include "ir/build.h"

typedef struct Converter {
    Ir *ir;
    Table helpers;      /* fun(from): to -> the variable of the function that converts */
    NodeList functions; /* those functions, for the top level */
} Converter;

Node *convert(Converter *cv, Node *value, const Type *to);

/* Converts between lists, maps, records, unions and functions, and from any to those. `value` is
 * not none. */
Node *convert_structure(Converter *cv, Var *value, const Type *to);

/* Whether a list or map of `from` can be looked at as one of `to`, without copying. */
bool shares_storage(Ir *ir, const Type *from, const Type *to);

/* The same list or map as `value`, seen as one of another type. */
Node *view_as(Ir *ir, Node *value, const Type *to);

#endif
