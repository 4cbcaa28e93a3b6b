/* What there is to say about a pass: from the comment that starts its file, its row, and the tables
 * of its languages. --describe-pass, docs/passes.md and `mochic explain` all say this. */
#ifndef MOCHIC_DESCRIBE_H
#define MOCHIC_DESCRIBE_H

#include "tools/mochic/command.h"

typedef struct Description {
    Words purpose;         /* paragraphs, each on one line */
    Words example;         /* lines */
    const char *when;      /* it runs, as a sentence or two */
    const char *languages; /* `captures → cells` */
    Words delta;           /* lines that start with + or - */
} Description;

Description description_of(Ir *ir, const PassRow *row);

void print_description(Ir *ir, Buffer *out, const PassRow *row);

/* All the passes, in Markdown. */
void print_pass_reference(Ir *ir, Buffer *out, PassTable table);

#endif
