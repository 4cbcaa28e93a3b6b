#include "ir/origin.h"

uint32_t origin_number(Ir *ir, Origin origin)
{
    uintptr_t parts[] = {(uintptr_t)origin.file, (uintptr_t)origin.function, origin.call.line,
                         origin.call.column,     origin.call.origin,         'o'};
    const Symbol *key = intern_bytes(ir, parts, sizeof parts);
    if (!table_number(&ir->interned, key)) {
        PUSH(ir->arena, ir->origins, origin);
        table_add(&ir->interned, key, ir->origins.count);
    }
    return (uint32_t)table_number(&ir->interned, key) - 1;
}

const Origin *origin_of(const Ir *ir, Pos pos)
{
    return &ir->origins.items[pos.origin];
}

Pos pos_moved(Ir *ir, Pos pos, const Symbol *function, Pos call)
{
    Origin origin = *origin_of(ir, pos);
    origin.call = origin.call.line ? pos_moved(ir, origin.call, function, call) : call;
    if (!origin.function)
        origin.function = function;
    pos.origin = origin_number(ir, origin);
    return pos;
}
