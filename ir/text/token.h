/* The tokens of a dump: names, strings and numbers, and how each is written and read. */
#ifndef MOCHIC_TOKEN_H
#define MOCHIC_TOKEN_H

#include "ir/ir.h"

/* A name is written between backticks if it could be taken for anything else. */
void print_name(Buffer *out, const Symbol *name);
void print_quoted(Buffer *out, const Symbol *text, char quote);
void print_float(Buffer *out, double value);

/* The Java classes that a dump calls by their simple names. */
typedef struct Imports {
    Ir *ir;
    Table classes; /* simple name -> dotted name */
    SymbolList dotted_names;
} Imports;

/* Imports each class that the type mentions, unless its simple name is taken. */
void print_type(Buffer *out, const Type *type, Imports *imports);
void print_imports(Buffer *out, Imports *imports);

typedef struct Scanner {
    Ir *ir;
    const char *at;
    const char *line_start;
    uint32_t line;
    const Symbol *file; /* for errors */
    int depth;
    Table imports; /* simple name -> dotted name */

    /* Positions still to be filled in from the margin of this line. */
    LIST(Pos *) unplaced;
    uint32_t last_origin; /* the highest that a margin has mentioned */
} Scanner;

Scanner scanner_open(Ir *ir, const Symbol *file, const char *text);

/* Where the next token is in the text itself. */
Pos scan_place(Scanner *scanner);

/* Reports an error at the next token and gives up. */
_Noreturn void scan_fail(Scanner *scanner, const char *format, ...) PRINTF_LIKE(2);

/* Brackets a nested construct, to refuse nesting that would overflow the stack. */
void scan_enter(Scanner *scanner);
void scan_leave(Scanner *scanner);

/* These first skip white space, commas, comments and margins. */
char scan_peek(Scanner *scanner);
bool scan_accept(Scanner *scanner, char c);
void scan_expect(Scanner *scanner, char c);
bool scan_keyword(Scanner *scanner, const char *word);
const Symbol *scan_name(Scanner *scanner);
const Symbol *scan_quoted(Scanner *scanner, char quote);
int64_t scan_int(Scanner *scanner);
double scan_float(Scanner *scanner);

/* A run of name characters, dots and dashes, as in `for-each` or `int.add`. May be empty. */
const Symbol *scan_word(Scanner *scanner);

/* Takes `c` only if nothing comes between the last token and it. */
bool scan_attached(Scanner *scanner, char c);

/* line:column[@origin], or :column for the line and origin of `previous`. */
Pos scan_pos(Scanner *scanner, Pos previous);
void print_pos(Buffer *out, Pos pos, Pos previous);

/* The dotted name after `import`. */
void scan_import(Scanner *scanner);

/* With `letters_are_params`, `T` is read as `'T`, the way the built-in table writes it. */
const Type *scan_type(Scanner *scanner, bool letters_are_params);

#endif
