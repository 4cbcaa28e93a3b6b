/* Types: how they are made, written and substituted. */
#include "ir/text/token.h"
#include "t/unit/unit.h"

static const Type *parsed(Ir *ir, const char *text)
{
    Scanner scanner = scanner_open(ir, intern(ir, "type"), text);
    return scan_type(&scanner, true);
}

IR_TEST(equal_types_are_the_same)
{
    const Type *ints = type_list(ir, INT_TYPE);
    ck_assert_ptr_eq(type_list(ir, INT_TYPE), ints);
    ck_assert_ptr_ne(type_list(ir, FLOAT_TYPE), ints);
    ck_assert_ptr_ne(type_map(ir, INT_TYPE, ints), type_map(ir, ints, INT_TYPE));
    ck_assert_ptr_eq(type_fun(ir, TYPES(ir, ints), BOOL_TYPE), parsed(ir, "fun(list<int>): bool"));
}

IR_TEST(types_read_back_as_written)
{
    static const char *const texts[] = {"int",
                                        "list<string?>",
                                        "map<string, list<float>>",
                                        "fun(): void",
                                        "fun(fun(int): int, any): fun(): bool",
                                        NULL};
    for (const char *const *text = texts; *text; text++)
        ck_assert_str_eq(type_text(ir, parsed(ir, *text)), *text);
}

IR_TEST(an_optional_function_differs_from_one_with_an_optional_result)
{
    const Type *optional = type_of_element(ir, TYPE_OPTIONAL, parsed(ir, "fun(): int"));
    ck_assert_ptr_ne(optional, parsed(ir, "fun(): int?"));
    ck_assert_ptr_eq(parsed(ir, type_text(ir, optional)), optional);
}

IR_TEST(substitution_reaches_every_part_and_never_doubles_an_optional)
{
    const Type *generic = parsed(ir, "fun(list<T>): T?");
    TypeList params = TYPES(ir, parsed(ir, "T"));
    ck_assert(generic->generic);
    ck_assert_ptr_eq(type_substitute(ir, generic, params, TYPES(ir, INT_TYPE)),
                     parsed(ir, "fun(list<int>): int?"));
    ck_assert_ptr_eq(type_substitute(ir, generic, params, TYPES(ir, parsed(ir, "int?"))),
                     parsed(ir, "fun(list<int?>): int?"));
}

IR_TEST(the_size_of_a_type_that_keeps_doubling_does_not_overflow)
{
    const Type *type = INT_TYPE;
    for (int i = 0; i < 100; i++)
        type = type_map(ir, type, type);
    ck_assert_int_ge(type->size, 1000000000);
}

IR_TEST(every_built_in_has_a_function_type_and_a_name_of_its_own)
{
    for (const Builtin *row = builtins; row < builtins + BUILTIN_COUNT; row++) {
        ck_assert_msg(builtin_type(ir, row)->kind == TYPE_FUN, "%s", row->name);
        ck_assert_msg(builtin_named(ir, intern(ir, row->name)) == row, "%s", row->name);
    }
}

void types_tests(TCase *tests)
{
    tcase_add_test(tests, equal_types_are_the_same);
    tcase_add_test(tests, types_read_back_as_written);
    tcase_add_test(tests, an_optional_function_differs_from_one_with_an_optional_result);
    tcase_add_test(tests, substitution_reaches_every_part_and_never_doubles_an_optional);
    tcase_add_test(tests, the_size_of_a_type_that_keeps_doubling_does_not_overflow);
    tcase_add_test(tests, every_built_in_has_a_function_type_and_a_name_of_its_own);
}
