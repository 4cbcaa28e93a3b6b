/* How large an input may be. docs/limits.md states these for users. */
#ifndef MOCHIC_LIMITS_H
#define MOCHIC_LIMITS_H

enum {
    LARGEST_SOURCE = 32 << 20, /* bytes */
    LARGEST_DUMP = 512 << 20,
    LAST_COLUMN = (1 << 24) - 1,
    DEEPEST_SOURCE = 50000, /* levels of syntax; each term of a sum or arm of an `else if` is one */
    DEEPEST_TREE = 400000,  /* levels of a dump, which lowering makes deeper than its source */
    LARGEST_TYPE = 10000,   /* how many types one type mentions when written out */
    DEEPEST_INSTANCE = 100, /* generic functions, each instantiated by the one before */
    DEEPEST_IMPORT = 1000,  /* packages, each imported by the one before */
    MOST_SPECIALISED = 2000000, /* nodes in all copies of generic functions together */
    COMPILER_STACK = 1 << 30    /* bytes of stack that let the passes recurse this deep */
};

#endif
