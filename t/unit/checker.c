/* The checks that all passes share: forms, scopes and types. */
#include "t/unit/unit.h"

/* The body of a function, and part of the complaint about it. */
static const char *const cases[][2] = {
    {"(let x: int 1) (io.print-line-int (int.add x 1))", NULL},
    {"(labelled out (break out))", NULL},
    {"(io.print-line-int x) (let x: int 1)", "`x` is not in scope"},
    {"(block (let x: int 1)) (io.print-line-int x)", "`x` is not in scope"},
    {"(let x: int x)", "`x` is not in scope"},
    {"(let x: int 1) (let x: int 2)", "defined twice"},
    {"(let @x: int 1)", "top level"},
    {"(let x: int 1) (break x)", "not a label"},
    {"(labelled out (continue out))", "not a loop"},
    {"(labelled out (call (lambda [] (break out))))", "jumps out of its function"},
    {"(assign @main @main)", "assigns to the function"},
    {"(let x: int 1.5)", "float"},
    {"(if 1 (block))", "bool"},
    {"(io.print-line-int 1 2)", "2"},
    {"(let x: list<long> (list: list<long>))", "long"},
    {"(let x: Ghost? (none: Ghost?))", "Ghost is not declared"},
};

static Node *program_around(Ir *ir, const char *body)
{
    return read_core(
        ir,
        arena_printf(ir->arena, "(program (fun {entry} @main: fun(): void [] (block %s)))", body));
}

static void check_case(Ir *ir, void *data)
{
    const char *const *row = data;
    Checker checker;
    bool sound = check_language(&checker, ir, program_around(ir, row[0]));
    ck_assert_msg(sound == !row[1], "%s: %s", row[0], sound ? "accepted" : checker.complaint);
    if (row[1])
        ASSERT_HAS(checker.complaint, row[1]);
}

START_TEST(the_checker_judges)
{
    Outcome outcome = protected(check_case, (void *)cases[_i]);
    ck_assert_str_eq(outcome.messages, "");
}
END_TEST

IR_TEST(a_node_with_two_parents_is_refused_and_its_copy_is_not)
{
    Node *program = program_around(ir, "(block (let x: int 1) (io.print-line-int x))");
    NodeList *body = &program->program.items.items[0]->fun.body->block.body;
    Checker checker;
    PUSH(ir->arena, *body, body->items[0]);
    ck_assert(!check_language(&checker, ir, program));
    ck_assert_ptr_eq(checker.culprit, body->items[0]);
    LAST(*body) = copy_tree(ir, body->items[0], NULL);
    ck_assert(check_language(&checker, ir, program));
}

IR_TEST(a_form_that_the_language_has_dropped_is_refused)
{
    Node *program = program_around(ir, "(call (lambda [] (block)))");
    Checker checker;
    ir->language = &named_language;
    ck_assert(!check_language(&checker, ir, program));
}

void checker_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_checker_judges, 0, sizeof cases / sizeof *cases);
    tcase_add_test(tests, a_node_with_two_parents_is_refused_and_its_copy_is_not);
    tcase_add_test(tests, a_form_that_the_language_has_dropped_is_refused);
}
