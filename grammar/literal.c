#include "grammar/literal.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unictype.h>
#include <uniname.h>
#include <unistr.h>

#include "ir/limits.h"

enum {
    NO_DIGIT = 99,
    ZERO_WIDTH_JOINER = 0x200d,
    BYTE_ORDER_MARK = 0xfeff,
    LAST_CHARACTER = 0x10ffff
};

void make_invalid(Lexeme *token, const char *complaint)
{
    token->kind = TOKEN_INVALID;
    token->complaint = complaint;
}

/* Makes the token INVALID and points its position at one place in it. */
static void invalid_at(Lexeme *token, const char *text, const char *place, const char *complaint)
{
    size_t column = token->pos.column;
    for (const char *at = text; at < place; at++) {
        token->pos.line += *at == '\n';
        column = *at == '\n' ? 1 : column + ((*at & 0xc0) != 0x80);
    }
    token->pos.column = column < LAST_COLUMN ? column : LAST_COLUMN;
    token->pos.length = 1;
    make_invalid(token, complaint);
}

static unsigned digit_value(char c)
{
    if (!isxdigit((unsigned char)c))
        return NO_DIGIT;
    return (unsigned)(isdigit((unsigned char)c) ? c - '0' : tolower((unsigned char)c) - 'a' + 10);
}

void read_integer(Ir *ir, Lexeme *token, const char *text)
{
    int prefix = text[0] == '0' ? tolower((unsigned char)text[1]) : 0;
    unsigned base = prefix == 'x' ? 16 : prefix == 'o' ? 8 : prefix == 'b' ? 2 : 10;
    const uint64_t largest = (uint64_t)INT64_MAX + 1;
    uint64_t value = 0;
    bool valid = false, fits = true;
    for (const char *at = base == 10 ? text : text + 2; *at; at++) {
        if (*at == '_' && at[1])
            continue;
        unsigned digit = digit_value(*at);
        if (!(valid = digit < base))
            break;
        fits = fits && value <= (largest - digit) / base;
        value = value * base + digit;
    }
    if (!valid)
        make_invalid(token, arena_printf(ir->scratch, "`%.40s` is not a valid number", text));
    else if (!fits)
        make_invalid(token, INTEGER_TOO_LARGE);
    else
        token->integer = value == largest ? INT64_MIN : (int64_t)value;
}

void read_float(Ir *ir, Lexeme *token, const char *text)
{
    Buffer digits = {.arena = ir->scratch};
    for (; *text; text++)
        if (*text != '_')
            buffer_putc(&digits, *text);
    token->real = strtod(buffer_text(&digits), NULL);
    if (isinf(token->real))
        make_invalid(token, "this number is too large for a float");
}

static void add_character(Buffer *out, ucs4_t character)
{
    uint8_t bytes[4];
    buffer_add(out, bytes, (size_t)u8_uctomb(bytes, character, sizeof bytes));
}

/* Adds what the escape at `at`, just after its backslash, stands for. Returns its end, or NULL.
 * `\x` and octal escapes give a byte if `as_bytes` is set, and else the character of that code. */
static const char *add_escape(Buffer *out, const char *at, bool as_bytes)
{
    static const char letters[] = "abfnrtv\\\"'", meanings[] = "\a\b\f\n\r\t\v\\\"'";
    const char *letter = *at ? strchr(letters, *at) : NULL;
    if (letter) {
        buffer_putc(out, meanings[letter - letters]);
        return at + 1;
    }
    int digits = *at == 'x' ? 2 : *at == 'u' ? 4 : *at == 'U' ? 8 : 3;
    unsigned base = digits == 3 ? 8 : 16;
    bool is_byte = digits <= 3;
    uint32_t code = 0;
    for (at += base == 16; digits > 0; digits--, at++) {
        if (digit_value(*at) >= base)
            return NULL;
        code = code * base + digit_value(*at);
    }
    if (code > (is_byte ? 0xff : LAST_CHARACTER) || (code >= 0xd800 && code <= 0xdfff))
        return NULL;
    if (is_byte && as_bytes)
        buffer_putc(out, (char)code);
    else
        add_character(out, code);
    return at;
}

/* Returns the first escape that is invalid, or NULL. */
static const char *unescape(Buffer *out, const char *at, const char *end, bool as_bytes)
{
    out->length = 0;
    while (at < end) {
        const char *next = at + 1;
        if (*at != '\\')
            buffer_putc(out, *at);
        else if (!(next = add_escape(out, next, as_bytes)))
            return at;
        at = next;
    }
    return NULL;
}

void read_string(Ir *ir, Lexeme *token, const char *text)
{
    const char *start = text + 1, *end = text + token->length - 1;
    if (!memchr(start, '\\', (size_t)(end - start))) {
        token->symbol = intern_bytes(ir, start, (size_t)(end - start));
        return;
    }
    Buffer value = {.arena = ir->scratch};
    const char *invalid = unescape(&value, start, end, true);
    if (invalid) {
        invalid_at(token, text, invalid, "this escape is not valid; a backslash is written `\\\\`");
        return;
    }
    if (u8_check((const uint8_t *)value.bytes, value.length))
        unescape(&value, start, end, false);
    token->symbol = intern_bytes(ir, value.bytes, value.length);
}

static bool belongs_in_name(ucs4_t character, bool is_first)
{
    if (character == '_' ||
        uc_is_general_category_withtable(character, UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_So))
        return true;
    const uint32_t later = UC_CATEGORY_MASK_N | UC_CATEGORY_MASK_M;
    return !is_first &&
           (character == ZERO_WIDTH_JOINER || uc_is_general_category_withtable(character, later));
}

static const char *describe_stray(Ir *ir, ucs4_t character)
{
    if (character == '\'' || character == '`')
        return "a string is written between double quotes, as in \"text\"";
    if (character > ' ' && character < 0x7f)
        return arena_printf(ir->scratch, "`%c` has no meaning in Mochi", (int)character);
    if (character >= 0x2018 && character <= 0x201f)
        return arena_printf(ir->scratch, "a curly quote (U+%04X) cannot mark a string; type `\"`",
                            character);
    if (character == BYTE_ORDER_MARK)
        return "a byte-order mark (U+FEFF) belongs only at the start of a file; delete it";

    char name[UNINAME_MAX];
    if (!unicode_character_name(character, name))
        return arena_printf(ir->scratch, "the character U+%04X cannot be used in code", character);
    for (char *at = name; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    return arena_printf(ir->scratch, "the character U+%04X, %s, cannot be used in code%s",
                        character, name,
                        uc_is_property_white_space(character) ? "; type an ordinary space" : "");
}

void read_unusual(Ir *ir, Lexeme *token, const char *text)
{
    const char *end = text + token->length;
    for (const char *at = text; at < end;) {
        ucs4_t character;
        int size = u8_mbtouc(&character, (const uint8_t *)at, (size_t)(end - at));
        if (!belongs_in_name(character, at == text)) {
            invalid_at(token, text, at, describe_stray(ir, character));
            return;
        }
        at += size;
    }
}
