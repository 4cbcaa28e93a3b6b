#include "t/unit/unit.h"

#include "ir/text/dump.h"

Outcome protected(void (*work)(Ir *ir, void *data), void *data)
{
    Outcome outcome = {0};
    FILE *messages = fmemopen(outcome.messages, sizeof outcome.messages - 1, "w");
    Ir *ir = ir_new(messages);
    outcome.status = ir_protect(ir, work, data);
    ir_free(ir);
    fclose(messages);
    return outcome;
}

Node *read_core(Ir *ir, const char *dump)
{
    const char *text = arena_printf(ir->arena, "mochic-ir 1\n%s", dump);
    DumpReader *reader = dump_open(ir, "test.ir", text, strlen(text));
    ir->language = &core_language;
    return dump_read(reader);
}

const char *dump_of(Ir *ir, const Node *program, bool with_positions)
{
    Buffer out = {.arena = ir->arena};
    dump_print(ir, &out, program, (DumpStyle){.omit_positions = !with_positions});
    return buffer_text(&out);
}
