/* Reads dumps. The tables of the language say what each form holds, and only what they allow is
 * built; scopes, types and promises are left to the checker. */
#include <ctype.h>
#include <string.h>
#include <unistr.h>

#include "ir/builtin.h"
#include "ir/origin.h"
#include "ir/report.h"
#include "ir/text/dump.h"
#include "ir/text/token.h"
#include "ir/typing.h"

struct DumpReader {
    Scanner scanner;
    Table forms;           /* name -> form */
    Table globals, locals; /* name as written -> variable */
    Table places;          /* node -> Pos * */
    const char *text;
};

static Node *read_node(DumpReader *r, const Rule *rule);
static void read_attributes(DumpReader *r, void *owner, Form form);

static const Rule *rule_of(const DumpReader *r, Form form, const Field *field)
{
    return &r->scanner.ir->language->forms[form].production->rules[field - form_table[form].fields];
}

/* [@]name[.number]. A variable is made when it is first mentioned. */
static Var *read_var(DumpReader *r)
{
    Scanner *s = &r->scanner;
    Pos pos = scan_place(s);
    bool global = scan_attached(s, '@');
    const Symbol *name = scan_name(s);
    const Symbol *key = name;
    if (scan_attached(s, '.'))
        key = intern_printf(s->ir, "%s%c%lld", name->text, '\0', (long long)scan_int(s));

    Table *known = global ? &r->globals : &r->locals;
    Var *var = language_has(s->ir->language, FORM_USE) ? table_get(known, key) : NULL;
    if (!var) {
        var = new_var(s->ir, pos, name, NULL);
        var->global = global;
        table_put(known, key, var);
    }
    return var;
}

/* A variable of no stated type is a label, or belongs to a language that has no types. */
static Var *read_definition(DumpReader *r)
{
    Var *var = read_var(r);
    if (scan_attached(&r->scanner, ':'))
        var->type = scan_type(&r->scanner, false);
    else if (r->scanner.ir->language->typing != TYPING_UNTYPED)
        var->type = VOID_TYPE;
    read_attributes(r, var, FORM_VAR);
    return var;
}

static unsigned read_choice(DumpReader *r, const Field *field)
{
    for (unsigned i = 0; field->words[i]; i++)
        if (scan_keyword(&r->scanner, field->words[i]))
            return i;
    scan_fail(&r->scanner, "expected a word such as `%s`", field->words[0]);
}

static void *read_pointer(DumpReader *r, const Field *field, const Rule *rule)
{
    switch (field->kind) {
    case FIELD_NODE:
        return read_node(r, rule);
    case FIELD_DEF:
        return read_definition(r);
    case FIELD_VAR:
        return read_var(r);
    case FIELD_NAME:
        return (void *)scan_name(&r->scanner);
    case FIELD_TEXT:
        return (void *)scan_quoted(&r->scanner, '"');
    default:
        return (void *)scan_type(&r->scanner, false);
    }
}

/* Whether `label=` or the end of the node comes next. */
static bool positional_fields_end(DumpReader *r)
{
    if (scan_peek(&r->scanner) == ')')
        return true;
    const char *at = r->scanner.at;
    return at[strspn(at, "abcdefghijklmnopqrstuvwxyz_")] == '=';
}

static bool label_follows(DumpReader *r, const Field *field)
{
    size_t length = strlen(field->name);
    return scan_peek(&r->scanner) && strncmp(r->scanner.at, field->name, length) == 0 &&
           r->scanner.at[length] == '=';
}

static NodeList read_list(DumpReader *r, const Node *parent, const Field *field, const Rule *rule)
{
    Scanner *s = &r->scanner;
    NodeList list = {0}; /* all lists are laid out alike */
    bool spread = field_is_spread(field);
    if (!spread)
        scan_expect(s, '[');
    while (spread ? !positional_fields_end(r) : !scan_accept(s, ']')) {
        if (parent && numbers_children_apart(parent))
            r->locals = (Table){.arena = s->ir->scratch};
        PUSH(s->ir->arena, list, read_pointer(r, field, rule));
    }
    return list;
}

static void read_field(DumpReader *r, void *owner, Form form, const Field *field)
{
    Scanner *s = &r->scanner;
    const Rule *rule = rule_of(r, form, field);
    void *place = (char *)owner + field->offset;
    if (field->list) {
        NodeList list = read_list(r, form == FORM_VAR ? NULL : owner, field, rule);
        memcpy(place, &list, sizeof list);
    } else if (field->kind == FIELD_INT) {
        *(int64_t *)place = scan_int(s);
    } else if (field->kind == FIELD_FLOAT) {
        *(double *)place = scan_float(s);
    } else if (field->kind == FIELD_BOOL) {
        *(bool *)place = read_choice(r, &(Field){.words = (const char *[]){"false", "true", NULL}});
    } else if (field->kind == FIELD_ENUM) {
        *(unsigned *)place = read_choice(r, field);
    } else if (field->kind == FIELD_SET) {
        for (scan_expect(s, '['); !scan_accept(s, ']');)
            *(unsigned *)place |= 1U << read_choice(r, field);
    } else {
        void *pointer = read_pointer(r, field, rule);
        memcpy(place, &pointer, sizeof pointer);
    }
}

/* name or name=value */
static void read_labelled(DumpReader *r, void *owner, Form form)
{
    Scanner *s = &r->scanner;
    for (const Field *field = form_table[form].fields; field->name; field++) {
        if (!field->labelled || !rule_of(r, form, field)->type || !scan_keyword(s, field->name))
            continue;
        if (field->kind == FIELD_BOOL) {
            *((bool *)owner + field->offset) = true;
        } else {
            scan_expect(s, '=');
            read_field(r, owner, form, field);
        }
        return;
    }
    scan_fail(s, "`%s` has no such field in the language `%s`: %s", form_table[form].name,
              s->ir->language->name, s->ir->language->forms[form].production->text);
}

static void read_attributes(DumpReader *r, void *owner, Form form)
{
    if (scan_accept(&r->scanner, '{'))
        while (!scan_accept(&r->scanner, '}'))
            read_labelled(r, owner, form);
}

/* Starts a node of a form that the field allows. It is where it stands until a margin says more. */
static Node *start_node(DumpReader *r, Form form, const Rule *rule, Pos place)
{
    Scanner *s = &r->scanner;
    const Language *language = s->ir->language;
    if (!language_has(language, form))
        scan_fail(s, "the language `%s` has no `%s`", language->name, form_table[form].name);
    if (form != rule->form && !in_category(language, form, rule->category))
        scan_fail(s, "expected %s here, but found `%s`", rule->type, form_table[form].name);
    Node *node = node_alloc(s->ir, form, place);
    Pos *kept = NEW(s->ir->scratch, Pos);
    *kept = place;
    table_put(&r->places, node, kept);
    PUSH(s->ir->scratch, s->unplaced, &node->pos);
    return node;
}

static Form form_of_atom(DumpReader *r)
{
    Scanner ahead = r->scanner;
    char first = *ahead.at;
    if (first == '"')
        return FORM_STRING;
    if (isdigit((unsigned char)first) || first == '-' || first == '+') {
        char after = ahead.at[strspn(ahead.at, "+-0123456789")];
        return after && strchr(".ein", after) ? FORM_FLOAT : FORM_INT;
    }
    if (scan_keyword(&ahead, "true") || scan_keyword(&ahead, "false"))
        return FORM_BOOL;
    if (strchr(")]}", first))
        scan_fail(&r->scanner, "expected a node");
    return language_has(ahead.ir->language, FORM_USE) ? FORM_USE : FORM_NAME;
}

/* The rest of a node, after its parenthesis. */
static Node *read_form(DumpReader *r, const Rule *rule, Pos place)
{
    Scanner *s = &r->scanner;
    const Symbol *head = scan_word(s);
    const Builtin *builtin = builtin_named(s->ir, head);
    Form form = builtin ? FORM_PRIM : (Form)table_number(&r->forms, head);
    if (form == FORM_VAR) {
        s->at -= head->length;
        scan_fail(s, "`%s` is neither a form nor a built-in", head->text);
    }
    Node *node = start_node(r, form, rule, place);
    if (builtin)
        node->prim.op = builtin;
    if (scan_attached(s, ':'))
        node->type = scan_type(s, false);
    read_attributes(r, node, form);

    for (const Field *field = form_table[form].fields; field->name; field++) {
        if (field->labelled && field->kind == FIELD_NODE && label_follows(r, field))
            read_labelled(r, node, form);
        else if (!field->labelled && field->kind != FIELD_BUILTIN &&
                 !(rule_of(r, form, field)->optional && positional_fields_end(r)))
            read_field(r, node, form, field);
    }
    while (!scan_accept(s, ')')) {
        if (!positional_fields_end(r))
            scan_fail(s, "expected `)` to end this `%s`", head->text);
        read_labelled(r, node, form);
    }
    return node;
}

static Node *read_node(DumpReader *r, const Rule *rule)
{
    Scanner *s = &r->scanner;
    Pos place = scan_place(s);
    if (!scan_attached(s, '(')) {
        Node *atom = start_node(r, form_of_atom(r), rule, place);
        read_field(r, atom, atom->form, form_table[atom->form].fields);
        return atom;
    }
    scan_enter(s);
    Node *node = read_form(r, rule, place);
    scan_leave(s);
    return node;
}

/* Fills in what the dump left out because it follows from the rest. */
static Node *complete(Ir *ir, Node *node)
{
    EACH_DEF (var, node)
        (*var)->pos = node->pos;
    return node->type ? node : retype(ir, node);
}

/* origin NUMBER "file" [in "function"] [called-at POSITION] */
static void read_origin(Scanner *s)
{
    int64_t number = scan_int(s);
    Origin origin = {.file = scan_quoted(s, '"')};
    if (scan_keyword(s, "in"))
        origin.function = scan_quoted(s, '"');
    if (scan_keyword(s, "called-at") && scan_peek(s))
        origin.call = scan_pos(s, (Pos){0});
    if (origin.call.origin >= number || number != s->ir->origins.count ||
        origin_number(s->ir, origin) != number)
        scan_fail(s, "origins must differ, be numbered from 1, and refer only to earlier ones");
}

/* Imports follow the program, out of the reader's way, but are needed first. Each starts a line. */
static void read_imports_ahead(Scanner *s)
{
    Scanner ahead = *s;
    ahead.unplaced.count = 0;
    for (const char *at = s->at; (at = strchr(at, '\n'));) {
        ahead.line++;
        ahead.at = ahead.line_start = ++at;
        if (strncmp(at, "import ", strlen("import ")) == 0 && scan_keyword(&ahead, "import"))
            scan_import(&ahead);
    }
    s->imports = ahead.imports;
}

Node *dump_read(DumpReader *r)
{
    Scanner *s = &r->scanner;
    read_imports_ahead(s);
    for (Form form = FORM_VAR + 1; form < FORM_COUNT; form++)
        if (form != FORM_PRIM)
            table_add(&r->forms, intern(s->ir, form_table[form].name), form);
    Node *program = read_node(r, &(Rule){.type = "Program", .form = FORM_PROGRAM});
    while (scan_keyword(s, "import"))
        scan_import(s);
    while (scan_keyword(s, "origin"))
        read_origin(s);
    if (scan_peek(s))
        scan_fail(s, "expected the end of the dump");
    if (s->last_origin >= (uint32_t)s->ir->origins.count)
        scan_fail(s, "origin %u is used but not defined", s->last_origin);
    index_declarations(s->ir, program);
    return rewrite_tree(s->ir, program, complete);
}

static void read_options(Scanner *s)
{
    while (*(s->at += strspn(s->at, " \t")) == '-') {
        int length = (int)strcspn(s->at, " \t\r\n");
        const char *flag = arena_printf(s->ir->arena, "%.*s", length, s->at);
        if (options_apply(&s->ir->options, s->ir->arena, flag) != OPTION_TAKEN)
            scan_fail(s, "unknown option");
        s->at += length;
    }
}

static void refuse_bytes(Scanner *s, const char *bad)
{
    for (; s->at < bad; s->at++) {
        if (*s->at == '\n') {
            s->line++;
            s->line_start = s->at + 1;
        }
    }
    scan_fail(s, "a dump is text in UTF-8, and this is not");
}

DumpReader *dump_open(Ir *ir, const char *path, const char *text, size_t length)
{
    DumpReader *r = NEW(ir->scratch, DumpReader);
    Table empty = {.arena = ir->scratch};
    if (strncmp(text, "\xef\xbb\xbf", 3) == 0) {
        text += 3;
        length -= 3;
    }
    *r = (DumpReader){scanner_open(ir, intern(ir, path), text), empty, empty, empty, empty, text};
    Scanner *s = &r->scanner;
    const char *bad = (const char *)u8_check((const uint8_t *)text, length);
    if (bad || strlen(text) < length)
        refuse_bytes(s, bad ? bad : text + strlen(text));

    if (!scan_keyword(s, "mochic-ir"))
        scan_fail(s, "this is not a dump: it does not start with `mochic-ir`");
    int64_t version = scan_int(s);
    if (version < 1 || version > DUMP_VERSION)
        scan_fail(s, "this mochic reads dumps up to version %d", DUMP_VERSION);
    origin_number(ir, (Origin){.file = scan_keyword(s, "source") ? scan_quoted(s, '"') : s->file});
    if (scan_keyword(s, "options"))
        read_options(s);
    return r;
}

Pos dump_place_of(DumpReader *r, const Node *node)
{
    Pos place = *(Pos *)table_get(&r->places, node);
    place.origin = report_add_source(r->scanner.ir, r->scanner.file, r->text);
    return place;
}
