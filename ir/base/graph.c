/* Tarjan's algorithm, with its own stack so that a long chain cannot overflow C's. */
#include "ir/base/graph.h"

typedef struct Vertex {
    int order; /* when the search reached it, from 1 */
    int low;   /* the earliest unfinished vertex that it reaches */
    int next_edge;
} Vertex;

typedef struct Search {
    const Graph *graph;
    Vertex *vertices;
    IntList path, unfinished;
    int reached;
    Components found;
} Search;

enum {
    UNFINISHED = -1
};

int graph_add_vertex(Graph *graph)
{
    PUSH(graph->arena, graph->edges, (IntList){0});
    return graph->edges.count - 1;
}

void graph_add_edge(Graph *graph, int from, int to)
{
    PUSH(graph->arena, graph->edges.items[from], to);
}

static void enter(Search *search, int v)
{
    search->vertices[v].order = search->vertices[v].low = ++search->reached;
    search->found.of[v] = UNFINISHED;
    PUSH(search->graph->arena, search->path, v);
    PUSH(search->graph->arena, search->unfinished, v);
}

static void close_component(Search *search, int root)
{
    while (search->found.of[root] == UNFINISHED) {
        int member = search->unfinished.items[--search->unfinished.count];
        search->found.of[member] = search->found.members.count;
    }
    PUSH(search->graph->arena, search->found.members, (IntList){0});
}

static void explore(Search *search, int root)
{
    enter(search, root);
    while (search->path.count) {
        int v = LAST(search->path);
        Vertex *vertex = &search->vertices[v];
        IntList edges = search->graph->edges.items[v];
        if (vertex->next_edge == edges.count) {
            search->path.count--;
            if (vertex->low == vertex->order)
                close_component(search, v);
            continue;
        }
        int w = edges.items[vertex->next_edge];
        if (!search->vertices[w].order) {
            enter(search, w); /* this edge is looked at again when w is done */
            continue;
        }
        if (search->found.of[w] == UNFINISHED && search->vertices[w].low < vertex->low)
            vertex->low = search->vertices[w].low;
        vertex->next_edge++;
    }
}

Components graph_components(const Graph *graph)
{
    int count = graph->edges.count;
    Search search = {.graph = graph, .vertices = NEW_ARRAY(graph->arena, Vertex, count)};
    search.found.of = NEW_ARRAY(graph->arena, int, count);
    for (int v = 0; v < count; v++)
        if (!search.vertices[v].order)
            explore(&search, v);
    for (int v = 0; v < count; v++)
        PUSH(graph->arena, search.found.members.items[search.found.of[v]], v);
    return search.found;
}
