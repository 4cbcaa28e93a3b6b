/* The drawings of the page. A large tree is slow to lay out and no use to look at, so of a large
 * program only the parts are drawn in which a pass did most. */
#ifndef MOCHIC_FIGURES_H
#define MOCHIC_FIGURES_H

#include "ir/base/graph.h"
#include "passes/pass.h"

typedef struct Figure {
    int pass; /* its place in the table */
    const char *caption;
    const char *svg; /* NULL if it could not be rendered */
} Figure;

typedef struct Figures {
    Buffer graphs; /* all of them, for one run of dot */
    LIST(Figure) all;
    const char *trouble; /* why some have no SVG */
} Figures;

/* Chooses and draws what there is to see after the pass at `index`. */
void figures_add(Ir *ir, Figures *figures, int index, Drawing *drawing, const Node *program);

void figures_render(Ir *ir, Figures *figures);

#endif
