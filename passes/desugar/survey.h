/* What the whole program says about a variable. The program is walked when the first question is
 * asked, so a pass that finds nothing to do pays nothing. */
#ifndef MOCHIC_SURVEY_H
#define MOCHIC_SURVEY_H

#include "ir/check/checker.h"

typedef struct Survey {
    Ir *ir;
    const Node *program;
    bool done;
    Table functions; /* variable -> the Fun that it names, or the Lambda that it starts as */
    Table assigned;
    Table summaries; /* for hazards.c */
} Survey;

Survey survey_of(Ir *ir, const Node *program);

/* The one that a promise keeps as its state. */
Survey *survey_for(Checker *ck);

bool is_assigned(Survey *survey, const Var *var);

/* The Fun or Lambda that a variable always stands for, or NULL. `var` may be NULL. */
Node *function_behind(Survey *survey, const Var *var);

/* The parameters of what that returns; none for NULL. */
VarList declared_params(const Node *function);

/* Replaces each node by what `rewrite` makes of it, children first. */
typedef Node *SurveyedRewrite(Survey *survey, Node *node);
Node *rewrite_surveyed(Ir *ir, Node *program, SurveyedRewrite *rewrite);

#endif
