/* The containers in ir/base. */
#include "ir/base/graph.h"
#include "ir/base/suggest.h"
#include "t/unit/unit.h"

IR_TEST(arenas_give_zeroed_aligned_memory)
{
    for (size_t size = 1; size < 200000; size = size * 3 + 1) {
        unsigned char *bytes = arena_alloc(ir->scratch, size);
        ck_assert_uint_eq((uintptr_t)bytes % sizeof(void *), 0);
        ck_assert(bytes[0] == 0 && bytes[size - 1] == 0);
        memset(bytes, 0xff, size);
    }
    arena_release(ir->scratch);
    ck_assert_uint_eq(ir->scratch->size, 0);
    ck_assert_int_eq(*NEW(ir->scratch, long), 0);
}

IR_TEST(buffers_grow_and_stay_terminated)
{
    Buffer text = {.arena = ir->arena};
    ck_assert_str_eq(buffer_text(&text), "");
    for (int i = 0; i < 10000; i++)
        buffer_printf(&text, "%04d,", i);
    ck_assert_uint_eq(strlen(buffer_text(&text)), 50000);
    ck_assert_str_eq(buffer_text(&text) + 49990, "9998,9999,");
    ck_assert_uint_eq(strlen(arena_printf(ir->arena, "%70000s", "")), 70000);
}

IR_TEST(a_list_that_does_not_own_its_items_copies_them_to_grow)
{
    int items[] = {1, 2, 3, 99};
    IntList list = {items, 3};
    PUSH(ir->arena, list, 4);
    ck_assert_int_eq(items[3], 99);
    int sum = 0;
    EACH (item, list)
        sum += *item;
    ck_assert_int_eq(sum, 10);
}

IR_TEST(equal_symbols_are_the_same)
{
    const Symbol *first = intern(ir, "name0");
    for (int i = 0; i < 5000; i++)
        intern_printf(ir, "name%d", i);
    ck_assert_ptr_eq(intern(ir, "name0"), first);
    ck_assert_ptr_ne(intern_bytes(ir, "a\0b", 3), intern_bytes(ir, "a\0c", 3));
    ck_assert(symbol_is(first, "name0") && !symbol_is(first, "name") && !symbol_is(NULL, ""));
}

IR_TEST(tables_keep_everything_as_they_grow)
{
    Table table = {.arena = ir->arena};
    char keys[3000] = {0};
    ck_assert_int_eq(table_number(&table, keys), 0);
    for (int round = 0; round < 2; round++)
        for (int i = 1; i < 3000; i++)
            table_add(&table, &keys[i], i);
    ck_assert_uint_eq(table.count, 2999);
    for (int i = 0; i < 3000; i++)
        ck_assert_int_eq(table_number(&table, &keys[i]), 2L * i);
}

IR_TEST(components_come_after_those_that_they_point_to)
{
    static const int edges[][2] = {{0, 1}, {1, 2}, {2, 1}, {2, 3}, {3, 3}, {4, 0}};
    Graph graph = {.arena = ir->arena};
    for (int i = 0; i < 5; i++)
        graph_add_vertex(&graph);
    for (int i = 0; i < 6; i++)
        graph_add_edge(&graph, edges[i][0], edges[i][1]);
    Components components = graph_components(&graph);
    ck_assert_int_eq(components.members.count, 4);
    ck_assert_mem_eq(components.of, ((int[]){2, 1, 1, 0, 3}), 5 * sizeof(int));
}

START_TEST(only_a_near_miss_is_suggested)
{
    Suggestion slip = {.wanted = "pirnt"}, stranger = {.wanted = "zebra"};
    for (const char *const *name = (const char *[]){"point", "print", "len", NULL}; *name; name++) {
        suggestion_offer(&slip, *name);
        suggestion_offer(&stranger, *name);
    }
    ck_assert_str_eq(suggestion_likely(&slip), "print");
    ck_assert_ptr_null(suggestion_likely(&stranger));
    ck_assert_ptr_nonnull(stranger.nearest);
}
END_TEST

void base_tests(TCase *tests)
{
    tcase_add_test(tests, arenas_give_zeroed_aligned_memory);
    tcase_add_test(tests, buffers_grow_and_stay_terminated);
    tcase_add_test(tests, a_list_that_does_not_own_its_items_copies_them_to_grow);
    tcase_add_test(tests, equal_symbols_are_the_same);
    tcase_add_test(tests, tables_keep_everything_as_they_grow);
    tcase_add_test(tests, components_come_after_those_that_they_point_to);
    tcase_add_test(tests, only_a_near_miss_is_suggested);
}
