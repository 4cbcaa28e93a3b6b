/* The input is Mochi source. It goes through every pass and every checker, under options that its
 * hash picks. */
#include "tools/fuzz/targets/target.h"

static Node *start(Ir *ir, Run *run)
{
    uint32_t hash = ir->source->hash;
    ir->options.closures = (Closures)(hash & 3);
    ir->options.unoptimized = (hash >> 2 & 3) == 0;
    ir->options.streams = (hash >> 4 & 3) == 0;
    ir->options.wrap = (hash >> 6 & 3) == 0;
    ir->options.testing = (hash >> 8 & 3) == 0;
    run->check = true;
    return NULL;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    return fuzz_compile(bytes, length, start);
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t room, unsigned seed)
{
    return move_term(bytes, length, room, seed);
}
