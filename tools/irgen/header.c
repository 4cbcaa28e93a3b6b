/* Writes forms.h: the structs of nodes and variables, and what forms.c defines. */
#include "tools/irgen/model.h"

static void write_choice(const Model *model, const ChoiceModel *choice, FILE *out)
{
    const char *prefix = respell(model, choice->name, '_', true);
    fprintf(out, "typedef unsigned %s;\nenum {\n", choice->name);
    for (int i = 0; i < choice->words.count; i++)
        fprintf(out, "    %s_%s = %d,\n", prefix, respell(model, choice->words.items[i], '_', true),
                choice->is_set ? 1 << i : i);
    fputs("};\n\n", out);
}

static void write_field(const Model *model, const FormModel *form, int index, FILE *out)
{
    Storage storage = model_storage(model, form->fields[index].type);
    fprintf(out, "%s%s", form->fields[index].repeat == '*' ? storage.many : storage.one,
            member_name(model, form->field_names.items[index]));
}

static void write_fields(const Model *model, const FormModel *form, int indent, FILE *out)
{
    for (int i = 0; i < form->field_names.count; i++) {
        fprintf(out, "%*s", indent, "");
        write_field(model, form, i, out);
        fputs(";\n", out);
    }
}

static void write_structs(const Model *model, FILE *out)
{
    fputs("struct Var {\n    VAR_HEADER\n", out);
    write_fields(model, model->forms.items[0], 4, out);
    fputs("};\n\nstruct Node {\n    NODE_HEADER\n    union {\n", out);
    for (int i = 1; i < model->forms.count; i++) {
        const FormModel *form = model->forms.items[i];
        if (form->field_names.count == 0)
            continue;
        fputs("        struct {\n", out);
        write_fields(model, form, 12, out);
        fprintf(out, "        } %s;\n", member_name(model, form->name));
    }
    fputs("    };\n};\n\n", out);
}

void write_constructor_head(const Model *model, const FormModel *form, FILE *out)
{
    fprintf(out, "Node *new_%s(Ir *ir, Pos pos", respell(model, form->name, '_', false));
    if (word_index(form->traits, "typed") >= 0)
        fputs(", const Type *type", out);
    for (int i = 0; i < form->declared; i++) {
        fputs(", ", out);
        write_field(model, form, i, out);
    }
    fputc(')', out);
}

void write_header(const Model *model, FILE *out)
{
    fputs("#ifndef MOCHIC_FORMS_H\n#define MOCHIC_FORMS_H\n\n#include \"ir/schema.h\"\n\n", out);
    EACH (choice, model->choices)
        write_choice(model, choice, out);

    fputs("typedef enum Form {\n", out);
    EACH (form, model->forms)
        fprintf(out, "    FORM_%s,\n", respell(model, (*form)->name, '_', true));
    fputs("    FORM_COUNT\n} Form;\n\n", out);
    fputs("enum {\n", out);
    EACH (category, model->categories)
        fprintf(out, "    CATEGORY_%s,\n", respell(model, *category, '_', true));
    fputs("};\n\n", out);
    write_structs(model, out);

    for (int i = 1; i < model->forms.count; i++) {
        write_constructor_head(model, model->forms.items[i], out);
        fputs(";\n", out);
    }
    fputs("\nextern const FormInfo form_table[FORM_COUNT];\n", out);
    fputs("extern const Language *const language_table[]; /* ends with NULL */\n", out);
    EACH (language, model->languages)
        fprintf(out, "extern const Language %s_language;\n", (*language)->name);
    fputs("\n#endif\n", out);
}
