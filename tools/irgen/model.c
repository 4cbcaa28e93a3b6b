#include "tools/irgen/model.h"

#include <ctype.h>
#include <string.h>

static const Storage scalars[] = {
    {"Def", "FIELD_DEF", "Var *", "VarList "},
    {"Var", "FIELD_VAR", "Var *", "VarList "},
    {"Name", "FIELD_NAME", "const Symbol *", "SymbolList "},
    {"Text", "FIELD_TEXT", "const Symbol *", "SymbolList "},
    {"Type", "FIELD_TYPE", "const Type *", "TypeList "},
    {"Signature", "FIELD_SIGNATURE", "const Type *", NULL},
    {"Builtin", "FIELD_BUILTIN", "const Builtin *", NULL},
    {"int", "FIELD_INT", "int64_t ", NULL},
    {"float", "FIELD_FLOAT", "double ", NULL},
    {"bool", "FIELD_BOOL", "bool ", NULL},
};

static const char *const keywords[] = {"bool",   "break",  "case",   "continue", "default", "do",
                                       "else",   "extern", "float",  "for",      "if",      "int",
                                       "return", "static", "switch", "union",    "while"};

int word_index(Words words, const char *word)
{
    for (int i = 0; i < words.count; i++)
        if (strcmp(words.items[i], word) == 0)
            return i;
    return -1;
}

int model_form(const Model *model, const char *name)
{
    for (int i = 0; i < model->forms.count; i++)
        if (strcmp(model->forms.items[i]->name, name) == 0)
            return i;
    return -1;
}

const ChoiceModel *model_choice(const Model *model, const char *name)
{
    EACH (choice, model->choices)
        if (strcmp(choice->name, name) == 0)
            return choice;
    return NULL;
}

Storage model_storage(const Model *model, const char *type)
{
    for (size_t i = 0; i < sizeof scalars / sizeof *scalars; i++)
        if (strcmp(scalars[i].type, type) == 0)
            return scalars[i];
    const ChoiceModel *choice = model_choice(model, type);
    if (choice)
        return (Storage){type, choice->is_set ? "FIELD_SET" : "FIELD_ENUM",
                         arena_printf(model->arena, "%s ", type), NULL};
    return (Storage){type, "FIELD_NODE", "Node *", "NodeList "};
}

const char *respell(const Model *model, const char *name, char separator, bool upper)
{
    Buffer out = {.arena = model->arena};
    for (const unsigned char *c = (const unsigned char *)name; *c; c++) {
        if (out.length && isupper(*c))
            buffer_putc(&out, separator);
        buffer_putc(&out, (char)(upper ? toupper(*c) : tolower(*c)));
    }
    return buffer_text(&out);
}

const char *member_name(const Model *model, const char *name)
{
    name = respell(model, name, '_', false);
    for (size_t i = 0; i < sizeof keywords / sizeof *keywords; i++)
        if (strcmp(keywords[i], name) == 0)
            return arena_printf(model->arena, "%s_", name);
    return name;
}
