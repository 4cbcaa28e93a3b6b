/* The input is a dump, resumed after the pass that its heading names. It is checked only on the way
 * in, as it is for a user. */
#include <string.h>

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
