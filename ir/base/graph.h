/* Directed graphs over the numbers 0 to count - 1, and their strongly connected components. */
#ifndef MOCHIC_GRAPH_H
#define MOCHIC_GRAPH_H

#include "ir/base/list.h"

typedef LIST(int) IntList;

/* Start one as `Graph graph = {.arena = arena}`. */
typedef struct Graph {
    Arena *arena;
    LIST(IntList) edges; /* for each vertex, the vertices that it points to */
} Graph;

typedef struct Components {
    LIST(IntList) members; /* in rising order; a component comes after all that it points to */
    int *of;               /* for each vertex, the number of its component */
} Components;

int graph_add_vertex(Graph *graph);
void graph_add_edge(Graph *graph, int from, int to);
Components graph_components(const Graph *graph);

#endif
