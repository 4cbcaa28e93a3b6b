/* Finds the name that a misspelt one was most likely meant to be. Start a search as
 * `Suggestion guess = {.wanted = name}` and offer it every candidate. */
#ifndef MOCHIC_SUGGEST_H
#define MOCHIC_SUGGEST_H

typedef struct Suggestion {
    const char *wanted;
    const char *nearest; /* the best candidate, however far off */
    int distance;
} Suggestion;

void suggestion_offer(Suggestion *guess, const char *candidate);

/* The nearest candidate if it is near enough to be a slip of the hand, else NULL. */
const char *suggestion_likely(const Suggestion *guess);

#endif
