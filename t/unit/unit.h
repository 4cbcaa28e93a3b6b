/* What the Check suites share. CK_RUN_CASE=NAME runs one suite. */
#ifndef MOCHIC_UNIT_H
#define MOCHIC_UNIT_H

#include <check.h>

#include "passes/runner.h"

#define SUITE(name) void name##_tests(TCase *tests);
#include "t/unit/suites.def"
#undef SUITE

/* Starts a test whose body has an `ir` and must end without errors. */
#define IR_TEST(name)                                                                              \
    static void name##_body(Ir *ir, void *unused);                                                 \
    START_TEST(name)                                                                               \
    {                                                                                              \
        Outcome outcome = protected(name##_body, NULL);                                            \
        ck_assert_msg(outcome.status == STATUS_OK, "%s", outcome.messages);                        \
    }                                                                                              \
    END_TEST                                                                                       \
    static void name##_body(Ir *ir, __attribute__((unused)) void *unused)

#define ASSERT_HAS(text, part) ck_assert_msg(strstr(text, part), "no `%s` in: %s", part, text)

typedef struct Outcome {
    Status status;
    char messages[1024];
} Outcome;

/* Runs `work` with an Ir of its own. */
Outcome protected(void (*work)(Ir *ir, void *data), void *data);

/* Reads a dump in the language `core`, without checking it. */
Node *read_core(Ir *ir, const char *dump);

/* The dump, without its heading. */
const char *dump_of(Ir *ir, const Node *program, bool with_positions);

#endif
