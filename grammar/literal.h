/* The values of tokens. Each function reads the token's text, and makes it INVALID if need be. */
#ifndef MOCHIC_LITERAL_H
#define MOCHIC_LITERAL_H

#include "grammar/token.h"

void read_integer(Ir *ir, Lexeme *token, const char *text);
void read_float(Ir *ir, Lexeme *token, const char *text);
void read_string(Ir *ir, Lexeme *token, const char *text);

/* A name with characters outside ASCII, or a character that belongs to no token. */
void read_unusual(Ir *ir, Lexeme *token, const char *text);

void make_invalid(Lexeme *token, const char *complaint);

/* 9223372036854775808 is read as the smallest int, and is valid only after a minus sign. */
#define INTEGER_TOO_LARGE                                                                          \
    "this number is too large for an int; a larger one is written \"123\" as bigint"

#endif
