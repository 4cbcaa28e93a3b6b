#include "t/unit/unit.h"

static void add(Suite *suite, const char *name, void (*list_tests)(TCase *tests))
{
    TCase *tests = tcase_create(name);
    tcase_set_timeout(tests, 120);
    list_tests(tests);
    suite_add_tcase(suite, tests);
}

int main(void)
{
    Suite *suite = suite_create("libmochic");
#define SUITE(name) add(suite, #name, name##_tests);
#include "t/unit/suites.def"
#undef SUITE

    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner), passed = srunner_ntests_run(runner) - failed;
    srunner_free(runner);
    printf("%d passed, %d failed\n", passed, failed);
    return failed > 0 || passed == 0;
}
