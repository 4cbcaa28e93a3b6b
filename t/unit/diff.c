/* The comparison of dumps. */
#include "ir/text/diff.h"
#include "t/unit/unit.h"

/* Before, after, and the hunks. */
static const char *const cases[][3] = {
    {"", "a\n", "@@ -0,0 +1,1 @@\n+a\n"},
    {"a\n", "", "@@ -1,1 +0,0 @@\n-a\n"},
    {"a\nb\nc\nd\n", "(\n a\n b\n c\n d\n", "@@ -1,2 +1,3 @@\n+(\n  a\n  b\n"},
    {"a\n", "(\n a\n", "@@ -1,1 +1,2 @@\n-a\n+(\n+ a\n"},
    {"a\nb\nc\nd\ne\nf\ng\n", "A\nb\nc\nd\ne\nf\nG\n",
     "@@ -1,3 +1,3 @@\n-a\n+A\n b\n c\n@@ -5,3 +5,3 @@\n e\n f\n-g\n+G\n"},
    {"a\nb\nc\nd\ne\nf\n", "A\nb\nc\nd\ne\nF\n",
     "@@ -1,6 +1,6 @@\n-a\n+A\n b\n c\n d\n e\n-f\n+F\n"},
    {"  (fun f\nb\nc\nd\n", "  (fun f\nb\nc\nD\n", "@@ -2,3 +2,3 @@ (fun f\n b\n c\n-d\n+D\n"},
};

IR_TEST(hunks_are_those_of_a_unified_diff)
{
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        Buffer out = {.arena = ir->scratch};
        diff_print(&out, "p", cases[i][0], cases[i][1]);
        ck_assert_str_eq(buffer_text(&out),
                         arena_printf(ir->scratch, "--- before p\n+++ after p\n%s", cases[i][2]));
    }
}

/* Every seventh line is replaced, among lines that are all different, or very much alike. */
IR_TEST(long_texts_are_matched_soundly_and_well)
{
    for (int variety = 5; variety < 100000; variety *= 100) {
        SymbolList before = {0}, after = {0};
        for (int i = 0; i < 21000; i++) {
            PUSH(ir->arena, before, intern_printf(ir, "%d", i % variety));
            PUSH(ir->arena, after, i % 7 == 3 ? intern(ir, "new") : LAST(before));
        }
        const int *match = diff_match(ir->arena, before, after);
        int kept = 0, last = -1;
        bool sound = true;
        for (int i = 0; i < after.count; i++) {
            if (match[i] >= 0) {
                sound &= match[i] > last && before.items[match[i]] == after.items[i];
                last = match[i];
                kept++;
            }
        }
        ck_assert(sound);
        ck_assert_int_eq(kept, 18000);
    }
}

void diff_tests(TCase *tests)
{
    tcase_add_test(tests, hunks_are_those_of_a_unified_diff);
    tcase_add_test(tests, long_texts_are_matched_soundly_and_well);
}
