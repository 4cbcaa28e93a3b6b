#include "passes/optimize/turn.h"

#include "ir/check/checker.h"
#include "passes/optimize/usage.h"

enum {
    NODES_SEARCHED = 400 /* which keeps nested loops linear */
};

typedef struct Search {
    NodeTest *test;
    const Var *var;
    const Var *loop;
    int budget;
} Search;

bool runs_once(const Node *node, Node *const *place)
{
    switch (node->form) {
    case FORM_IF:
        return place == &node->if_.test;
    case FORM_AND:
        return place == &node->and.left;
    case FORM_OR:
        return place == &node->or.left;
    default:
        return !is_function(node) && !is_repeated(node, place);
    }
}

/* After a jump that stays in the loop, nothing is sure. */
static Node *find_sure(Search *search, Node *node, bool is_sure)
{
    search->budget--;
    EACH_CHILD (child, node) {
        if (search->budget < 0)
            return NULL;
        bool child_is_sure = is_sure && node->form != FORM_LABELLED && runs_once(node, child);
        Node *found = find_sure(search, *child, child_is_sure);
        if (found)
            return found;
    }
    if (node->form == FORM_CONTINUE && node->continue_.label == search->loop)
        search->budget = -1;
    return is_sure && search->budget >= 0 && search->test(node, search->var) ? node : NULL;
}

Node *on_every_turn(const Node *loop, NodeTest *test, const Var *var)
{
    Search search = {test, var, loop_label(loop), NODES_SEARCHED};
    return find_sure(&search, loop_body(loop), true);
}

static bool find_any(Search *search, const Node *node)
{
    if (--search->budget < 0 || search->test(node, search->var))
        return true;
    EACH_CHILD (child, node)
        if (find_any(search, *child))
            return true;
    return false;
}

bool anywhere_in(const Node *node, NodeTest *test, const Var *var, bool otherwise)
{
    Search search = {test, var, .budget = NODES_SEARCHED};
    return find_any(&search, node) && (search.budget >= 0 || otherwise);
}
