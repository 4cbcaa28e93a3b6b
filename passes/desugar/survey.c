#include "passes/desugar/survey.h"

Survey survey_of(Ir *ir, const Node *program)
{
    Table empty = {.arena = ir->scratch};
    return (Survey){ir, program, false, empty, empty, empty};
}

Survey *survey_for(Checker *ck)
{
    if (!ck->state) {
        Survey *survey = ck->state = NEW(ck->ir->scratch, Survey);
        *survey = survey_of(ck->ir, ck->program);
    }
    return ck->state;
}

static void visit(Survey *survey, const Node *node)
{
    if (node->form == FORM_FUN)
        table_put(&survey->functions, node->fun.var, node);
    else if (node->form == FORM_LET && node->let.value->form == FORM_LAMBDA &&
             !node->let.var->lazy && node->let.var->type == node->let.value->type)
        table_put(&survey->functions, node->let.var, node->let.value);
    else if (node->form == FORM_ASSIGN)
        table_put(&survey->assigned, node->assign.var, node);
    EACH_CHILD (child, node)
        visit(survey, *child);
}

bool is_assigned(Survey *survey, const Var *var)
{
    if (!survey->done)
        visit(survey, survey->program);
    survey->done = true;
    return table_get(&survey->assigned, var);
}

Node *function_behind(Survey *survey, const Var *var)
{
    return !var || is_assigned(survey, var) ? NULL : table_get(&survey->functions, var);
}

VarList declared_params(const Node *function)
{
    if (!function)
        return NO_VARS;
    return function->form == FORM_FUN ? function->fun.params : function->lambda.params;
}

static Node *rewrite_below(Survey *survey, Node *node, SurveyedRewrite *rewrite)
{
    EACH_CHILD (child, node)
        *child = rewrite_below(survey, *child, rewrite);
    return rewrite(survey, node);
}

Node *rewrite_surveyed(Ir *ir, Node *program, SurveyedRewrite *rewrite)
{
    Survey survey = survey_of(ir, program);
    return rewrite_below(&survey, program, rewrite);
}
