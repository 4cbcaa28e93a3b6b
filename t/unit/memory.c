/* Wherever memory runs out, the compilation ends with a message, and nothing leaks. An arena fails
 * at a new chunk; under AddressSanitizer each object is one, so the failures fall everywhere. */
#include "t/unit/unit.h"

enum {
    STEPS = 150
};

typedef struct Ration {
    int arena; /* the lasting one, scratch, or that of the nodes */
    size_t limit, used;
} Ration;

static const char program[] = "fun counter(): fun(): int {\n"
                              "  var n = 0\n"
                              "  return fun(): int { n = n + 1\n return n }\n"
                              "}\n"
                              "let next = counter()\n"
                              "print([1, 2, 3] | map((x: int) -> x * next()))\n";

static void measure(Ir *ir, const Run *run, int index, const Node *tree)
{
    Ration *ration = run->data;
    size_t size = ir->arenas[ration->arena].size;
    ration->used = size > ration->used ? size : ration->used;
    (void)index;
    (void)tree;
}

static void compile(Ir *ir, void *data)
{
    Ration *ration = data;
    ir->arenas[ration->arena].limit = ration->limit;
    PassTable table = pass_table(ir->arena);
    ir->source_path = "counter.mochi";
    ir->source = intern(ir, program);
    run_passes(ir, &(Run){table, 0, table.count - 1, true, .after = measure, .data = data}, NULL);
}

START_TEST(running_out_of_memory_is_an_error)
{
    Ration plenty = {.arena = _i};
    Outcome outcome = protected(compile, &plenty);
    ck_assert_msg(outcome.status == STATUS_OK, "%s", outcome.messages);
    for (size_t limit = 1; limit < plenty.used; limit += plenty.used / STEPS + 1) {
        outcome = protected(compile, &(Ration){_i, limit});
        ck_assert_int_eq(outcome.status, STATUS_ERRORS);
        ck_assert_str_eq(outcome.messages, "mochic: error: out of memory\n");
    }
}
END_TEST

void memory_tests(TCase *tests)
{
    tcase_add_loop_test(tests, running_out_of_memory_is_an_error, 0, 3);
}
