/* Changing random bytes nearly always breaks the syntax, and then no pass runs. So most mutations
 * move whole terms instead: a word, or a bracket with all that it holds. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "tools/fuzz/targets/target.h"

size_t LLVMFuzzerMutate(uint8_t *bytes, size_t length, size_t room);
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t room, unsigned seed);

typedef struct Term {
    size_t start, end;
} Term;

static bool in_word(uint8_t c)
{
    return isalnum(c) || (c && strchr("_.-@$", c));
}

static bool opens(uint8_t c)
{
    return c == '(' || c == '[' || c == '{';
}

/* The first term at or after a random place; empty if there is none. */
static Term pick(const uint8_t *bytes, size_t length, bool bracketed, unsigned *seed)
{
    size_t at = (size_t)rand_r(seed) % length;
    while (at < length && !(bracketed ? opens(bytes[at]) : in_word(bytes[at])))
        at++;
    Term term = {at, at};
    while (!bracketed && term.start && in_word(bytes[term.start - 1]))
        term.start--;
    while (!bracketed && term.end < length && in_word(bytes[term.end]))
        term.end++;
    for (int depth = 0; bracketed && term.end < length && (depth || term.end == at); term.end++)
        depth += opens(bytes[term.end]) - (bytes[term.end] && strchr(")]}", bytes[term.end]));
    return term;
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t room, unsigned seed)
{
    int choice = rand_r(&seed) % 10;
    if (length == 0 || choice < 2)
        return LLVMFuzzerMutate(bytes, length, room);
    bool bracketed = rand_r(&seed) % 2;
    Term old = pick(bytes, length, bracketed, &seed);
    Term new = pick(bytes, length, choice < 4 ? !bracketed : bracketed, &seed);
    if (choice == 8) /* only remove */
        new.end = new.start;
    if (choice == 9) /* only insert */
        old.end = old.start;

    size_t added = new.end - new.start, changed = length - (old.end - old.start) + added;
    uint8_t *copy = changed <= room ? malloc(length) : NULL;
    if (!copy)
        return length;
    memcpy(copy, bytes, length);
    memcpy(bytes + old.start, copy + new.start, added);
    memcpy(bytes + old.start + added, copy + old.end, length - old.end);
    free(copy);
    return changed;
}
