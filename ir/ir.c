#include "ir/ir.h"

#include <stdlib.h>
#include <string.h>

enum {
    ESCAPE_ERRORS = ESCAPE_NO_MEMORY + 1,
    ESCAPE_FAULT
};

Ir *ir_new(FILE *diagnostics)
{
    Ir *ir = calloc(1, sizeof *ir);
    if (!ir)
        return NULL;
    ir->arena = &ir->arenas[0];
    ir->scratch = &ir->arenas[1];
    ir->nodes = &ir->arenas[2];
    ir->spare = &ir->arenas[3];
    for (size_t i = 0; i < sizeof ir->arenas / sizeof *ir->arenas; i++)
        ir->arenas[i].escape = &ir->escape;
    ir->symbols.arena = ir->source_texts.arena = ir->interned.arena = ir->arena;
    ir->builtins_by_name.arena = ir->declarations.arena = ir->shapes.arena = ir->arena;
    ir->diagnostics = diagnostics;
    ir->note_epoch = 1;
    return ir;
}

void ir_free(Ir *ir)
{
    for (size_t i = 0; i < sizeof ir->arenas / sizeof *ir->arenas; i++)
        arena_release(&ir->arenas[i]);
    free(ir);
}

Status ir_protect(Ir *ir, void (*work)(Ir *ir, void *data), void *data)
{
    switch (setjmp(ir->escape)) {
    case 0:
        work(ir, data);
        return ir->errors ? STATUS_ERRORS : STATUS_OK;
    case ESCAPE_NO_MEMORY:
        fputs("mochic: error: out of memory\n", ir->diagnostics);
        return STATUS_ERRORS;
    case ESCAPE_ERRORS:
        return STATUS_ERRORS;
    default:
        return STATUS_FAULT;
    }
}

void ir_abandon(Ir *ir)
{
    longjmp(ir->escape, ESCAPE_ERRORS);
}

void ir_fault(Ir *ir, const char *format, ...)
{
    fprintf(ir->diagnostics, "mochic: internal error in %s: ", ir->pass ? ir->pass : "the driver");
    va_list args;
    va_start(args, format);
    vfprintf(ir->diagnostics, format, args);
    va_end(args);
    fputc('\n', ir->diagnostics);
    longjmp(ir->escape, ESCAPE_FAULT);
}

const Symbol *intern_bytes(Ir *ir, const void *bytes, size_t length)
{
    return symbol_intern(&ir->symbols, bytes, length);
}

const Symbol *intern(Ir *ir, const char *text)
{
    return intern_bytes(ir, text, strlen(text));
}

const Symbol *intern_printf(Ir *ir, const char *format, ...)
{
    Buffer text = {.arena = ir->scratch};
    va_list args;
    va_start(args, format);
    buffer_vprintf(&text, format, args);
    va_end(args);
    return intern_bytes(ir, text.bytes, text.length);
}
