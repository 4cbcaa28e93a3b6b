/* Changing random bytes nearly always breaks the syntax, and then no pass runs. So most mutations
 * move whole terms instead: a word with its type arguments, or a bracket with all that it holds. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "tools/fuzz/targets/target.h"

size_t LLVMFuzzerMutate(uint8_t *bytes, size_t length, size_t room);
size_t LLVMFuzzerCustomCrossOver(const uint8_t *bytes, size_t length, const uint8_t *other,
                                 size_t other_length, uint8_t *out, size_t room, unsigned seed);

enum {
    LONGEST_HEADING = 200,
    TRIES = 30 /* to find a term that plays the same part as another */
};

typedef struct Term {
    size_t start, end;
    uint8_t role; /* `:` for a type, `(` for a form or a first argument, and so on; else 0 */
} Term;

static bool is_one_of(uint8_t c, const char *set)
{
    return c && strchr(set, c);
}

static bool in_word(uint8_t c)
{
    return isalnum(c) || is_one_of(c, "_.-@$?'\"");
}

/* Just past the bracket that closes the one at `at`. */
static size_t past_bracket(const uint8_t *bytes, size_t length, size_t at)
{
    const char *opening = bytes[at] == '<' ? "<" : "([{", *closing = bytes[at] == '<' ? ">" : ")]}";
    int depth = 0;
    do
        depth += is_one_of(bytes[at], opening) - is_one_of(bytes[at], closing);
    while (++at < length && depth);
    return at;
}

static uint8_t role_at(const uint8_t *bytes, size_t length, size_t at)
{
    if (at < length && is_one_of(bytes[at], "[{"))
        return bytes[at];
    while (at && bytes[at - 1] == ' ')
        at--;
    uint8_t before = at ? bytes[at - 1] : 0;
    return before == '<' ? ':' : is_one_of(before, ":(=") ? before : 0;
}

/* Where the terms start that are worth moving: in a dump, past its heading. */
static size_t body_start(const uint8_t *bytes, size_t length)
{
    static const char root[] = "\n(program";
    for (size_t end = strlen(root); end <= length && end <= LONGEST_HEADING; end++)
        if (memcmp(bytes + end - strlen(root), root, strlen(root)) == 0)
            return end;
    return 0;
}

/* The first term at or after a random place; empty if there is none. */
static Term pick(const uint8_t *bytes, size_t length, unsigned *seed)
{
    bool bracketed = rand_r(seed) % 2;
    size_t first = body_start(bytes, length);
    size_t at = first + (size_t)rand_r(seed) % (length - first + 1);
    while (at < length && !(bracketed ? is_one_of(bytes[at], "([{") : in_word(bytes[at])))
        at++;
    Term term = {at, at, 0};
    while (!bracketed && term.start && in_word(bytes[term.start - 1]))
        term.start--;
    while (!bracketed && term.end < length && in_word(bytes[term.end]))
        term.end++;
    if (term.end < length && (bracketed || bytes[term.end] == '<'))
        term.end = past_bracket(bytes, length, term.end);
    term.role = role_at(bytes, length, term.start);
    return term;
}

/* Removes a term, or puts one of `other` before it or in its place. */
size_t LLVMFuzzerCustomCrossOver(const uint8_t *bytes, size_t length, const uint8_t *other,
                                 size_t other_length, uint8_t *out, size_t room, unsigned seed)
{
    Term old = pick(bytes, length, &seed), new = pick(other, other_length, &seed);
    for (int i = 0; i < TRIES && new.role != old.role; i++)
        new = pick(other, other_length, &seed);
    int choice = rand_r(&seed) % 6;
    if (choice == 0)
        new.end = new.start;
    if (choice == 1)
        old.end = old.start;

    size_t added = new.end - new.start, changed = length - (old.end - old.start) + added;
    if (changed > room)
        return 0;
    memcpy(out, bytes, old.start);
    memcpy(out + old.start, other + new.start, added);
    memcpy(out + old.start + added, bytes + old.end, length - old.end);
    return changed;
}

size_t move_term(uint8_t *bytes, size_t length, size_t room, unsigned seed)
{
    uint8_t *copy = length && rand_r(&seed) % 8 ? malloc(length) : NULL;
    size_t changed = 0;
    if (copy) {
        memcpy(copy, bytes, length);
        changed = LLVMFuzzerCustomCrossOver(copy, length, copy, length, bytes, room, seed);
        free(copy);
    }
    return changed ? changed : LLVMFuzzerMutate(bytes, length, room);
}
