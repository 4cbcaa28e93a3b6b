/* Pairs brackets. Where they do not balance, it guesses which one lacks a partner and pairs the
 * rest, so that one slip gives one error. */
#include "grammar/token.h"

#include "ir/limits.h"
#include "ir/report.h"

/* The bracket that closes this one, or 0 if it opens nothing. */
static int closer_of(const Lexeme *token)
{
    switch (token->kind) {
    case '(':
    case TOKEN_FRESH_PAREN:
    case TOKEN_ARROW_PAREN:
        return ')';
    case '[':
    case TOKEN_FRESH_BRACKET:
    case TOKEN_SAFE_INDEX:
        return ']';
    case '{':
    case TOKEN_ARMS_BRACE:
    case TOKEN_MAP_BRACE:
    case TOKEN_RECORD_BRACE:
        return '}';
    default:
        return 0;
    }
}

bool is_opener(const Lexeme *token)
{
    return closer_of(token) != 0;
}

bool is_closer(const Lexeme *token)
{
    return token->kind == ')' || token->kind == ']' || token->kind == '}';
}

bool starts_only_statements(const Lexeme *token)
{
    switch (token->kind) {
    case TOKEN_LET:
    case TOKEN_VAR:
    case TOKEN_FOR:
    case TOKEN_WHILE:
    case TOKEN_RETURN:
    case TOKEN_EXPECT:
        return token[1].kind != ':';
    case TOKEN_FUN:
        return token[1].kind == TOKEN_NAME;
    default:
        return false;
    }
}

typedef struct Nesting {
    Lexeme *tokens;
    int open; /* the innermost bracket */
    int depth;
} Nesting;

static void leave(Nesting *nesting)
{
    nesting->open = nesting->tokens[nesting->open].inside;
    nesting->depth--;
}

/* Gives up on the `(` and `[` that are open, because statements stand only in braces. */
static void leave_to_brace(Nesting *nesting)
{
    while (nesting->open && nesting->tokens[nesting->open].kind != '{')
        leave(nesting);
}

static void close_bracket(Nesting *nesting, int index)
{
    Lexeme *tokens = nesting->tokens, *closer = &tokens[index];
    const Lexeme *innermost = &tokens[nesting->open];
    if (closer->kind == '}')
        leave_to_brace(nesting);
    else if (closer_of(innermost) != closer->kind &&
             closer_of(&tokens[innermost->inside]) == closer->kind)
        leave(nesting);
    if (closer_of(&tokens[nesting->open]) == closer->kind) {
        closer->partner = nesting->open;
        tokens[nesting->open].partner = index;
        leave(nesting);
    }
}

bool pair_brackets(Tokens *tokens)
{
    Nesting nesting = {.tokens = tokens->list.items};
    for (int i = PADDING; i < tokens->list.count; i++) {
        Lexeme *token = &tokens->list.items[i];
        token->inside = nesting.open;
        if (is_closer(token)) {
            close_bracket(&nesting, i);
        } else if (is_opener(token)) {
            nesting.open = i;
            nesting.depth++;
        } else if (token->starts_line && starts_only_statements(token)) {
            leave_to_brace(&nesting);
            token->inside = nesting.open;
        }
        if (nesting.depth > DEEPEST_SOURCE) {
            report_error(tokens->ir, token->pos, "brackets are nested more than %d deep",
                         DEEPEST_SOURCE);
            return false;
        }
    }
    return true;
}

const Lexeme *blame_brace(const Tokens *tokens, const Lexeme *brace)
{
    const Lexeme *blamed = brace, *line = brace;
    for (const Lexeme *token = brace + 1; token->kind != TOKEN_END; token++) {
        if (token->pos.line != line->pos.line)
            line = token;
        if (closer_of(token) != '}' || !token->partner || line == brace)
            continue;
        const Lexeme *closer = &tokens->list.items[token->partner];
        bool outdented = closer->starts_line && closer->pos.column < line->pos.column;
        if (outdented && (blamed == brace || token->partner < blamed->partner))
            blamed = token;
    }
    return blamed;
}
