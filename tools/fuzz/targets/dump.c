/* The input is a dump, resumed after the pass that its heading names, as a user would resume it. */
#include <stdlib.h>
#include <string.h>

#include "ir/text/dump.h"
#include "tools/fuzz/targets/target.h"

static Node *start(Ir *ir, Run *run)
{
    static const char heading[] = "; after ";
    const char *text = ir->source->text, *after = strstr(text, heading);
    const char *name = after ? after + strlen(heading) : "";
    int index =
        pass_index(run->table, arena_printf(ir->arena, "%.*s", (int)strcspn(name, ","), name));
    run->first = index < 0 ? 1 : index + 1;
    return run_load_dump(ir, run, "input.ir", text, ir->source->length);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    return fuzz_compile(bytes, length, start);
}

typedef struct Mutation {
    uint8_t *bytes;
    size_t length, room;
    unsigned seed;
    bool done;
} Mutation;

/* Mostly edits the tree; now and then says that it comes from a later pass instead. */
static void edit_dump(Ir *ir, void *data)
{
    Mutation *mutation = data;
    Run run = whole_run(ir, mutation->bytes, mutation->length);
    Node *program = start(ir, &run);
    int after = run.first - 1;
    if (rand_r(&mutation->seed) % 16)
        edit_tree(ir, program, &mutation->seed);
    else
        after = (after + 1 + rand_r(&mutation->seed) % 8) % run.table.count;

    Buffer text = {.arena = ir->arena};
    dump_print(ir, &text, program, (DumpStyle){run.table.items[after].pass->name, true});
    mutation->done = text.length <= mutation->room;
    if (mutation->done)
        memcpy(mutation->bytes, text.bytes, mutation->length = text.length);
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t room, unsigned seed)
{
    Mutation mutation = {bytes, length, room, seed, false};
    if (rand_r(&mutation.seed) % 4)
        fuzz_protect(edit_dump, &mutation);
    return mutation.done ? mutation.length : move_term(bytes, length, room, seed);
}
