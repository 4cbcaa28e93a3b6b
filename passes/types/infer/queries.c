/* The types of queries, updates and data files. */
#include "passes/types/infer/infer.h"

const Type *infer_query(Infer *in, Node **place, const Type *hint)
{
    (void)hint;
    complain(in, (*place)->pos, "this has no type");
    return UNKNOWN_TYPE;
}

bool resolve_query_name(Infer *in, Node **place)
{
    (void)in;
    (void)place;
    return false;
}

bool resolve_query_member(Infer *in, Node **place)
{
    (void)in;
    (void)place;
    return false;
}
