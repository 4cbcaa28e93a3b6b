/* The first shared check: the tree is a tree, and has only the forms and fields of its language. */
#include "ir/check/checker.h"

static void check_field(Checker *ck, const Node *node, const void *owner, Form form,
                        const Field *field)
{
    const Language *language = ck->ir->language;
    const Rule *rule = &language->forms[form].production->rules[field - form_table[form].fields];
    FieldValues values = field_values(owner, field);
    if (!rule->type) {
        if (!field_is_default(owner, field))
            check_failed(ck, node, "the language `%s` has no `%s`", language->name, field->name);
        return;
    }
    if (values.count == 0 && !field->list && !rule->optional)
        check_failed(ck, node, "its `%s` is missing", field->name);

    for (int i = 0; i < values.count && field->kind < FIELD_INT && !ck->culprit; i++) {
        const void *value = FIELD_AT(const void *, values, i);
        if (!value) {
            check_failed(ck, node, "one of its `%s` is missing", field->name);
        } else if (field->kind == FIELD_DEF) {
            for (const Field *attribute = form_table[FORM_VAR].fields; attribute->name; attribute++)
                check_field(ck, node, value, FORM_VAR, attribute);
        } else if (field->kind == FIELD_NODE) {
            const Node *child = value;
            check_forms(ck, child);
            if (child->form != rule->form && !in_category(language, child->form, rule->category))
                check_failed(ck, child, "it stands where %s belongs", rule->type);
        }
    }
}

void check_forms(Checker *ck, const Node *node)
{
    if (!language_has(ck->ir->language, node->form)) {
        check_failed(ck, node, "the language `%s` has no such form", ck->ir->language->name);
        return;
    }
    if (node->visit == ck->ir->visit)
        check_failed(ck, node, "it is in the tree twice");
    ((Node *)node)->visit = ck->ir->visit;
    if (node->pos.line == 0)
        check_failed(ck, node, "it has no source position");
    for (const Field *field = form_table[node->form].fields; field->name && !ck->culprit; field++)
        check_field(ck, node, node, node->form, field);
}
