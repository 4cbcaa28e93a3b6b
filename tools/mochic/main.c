/* mochic: the command. */
#include <errno.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>

#include "ir/base/file.h"
#include "ir/limits.h"
#include "ir/text/dump.h"
#include "tools/mochic/command.h"

typedef struct Session {
    char **argv;
    Command command;
} Session;

PRINTF_LIKE(3) static _Noreturn void refuse(Ir *ir, Command *command, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    fputs("mochic: ", stderr);
    vfprintf(stderr, format, args);
    fputc('\n', stderr);
    va_end(args);
    command->status = STATUS_USAGE;
    ir_abandon(ir);
}

static bool valued(const char *arg, const char *flag, const char **value)
{
    if (strncmp(arg, flag, strlen(flag)) != 0)
        return false;
    *value = arg + strlen(flag);
    return true;
}

static bool switched(const char *arg, const char *flag, bool *on)
{
    return strcmp(arg, flag) == 0 && (*on = true);
}

static void read_arguments(Ir *ir, Command *c, char **argv)
{
    static const char *const verbs[] = {"", "run", "check", "test"};
    for (Verb verb = VERB_RUN; *argv && !c->verb && verb <= VERB_TEST; verb++)
        if (strcmp(*argv, verbs[verb]) == 0)
            c->verb = verb;
    bool quiet = c->verb == VERB_RUN || c->verb == VERB_TEST;
    ir->options.testing = c->verb == VERB_TEST;
    for (argv += c->verb != VERB_COMPILE; *argv; argv++) {
        const char *arg = *argv;
        if (arg[0] != '-' || !arg[1])
            c->file = arg;
        else if (strcmp(arg, "-o") == 0 && argv[1])
            c->output = *++argv;
        else if (!valued(arg, "--dump-after=", &c->dump_after) &&
                 !valued(arg, "--dump-format=", &c->dump_format) &&
                 !valued(arg, "--dump-dir=", &c->dump_dir) &&
                 !valued(arg, "--start-after=", &c->start_after) &&
                 !valued(arg, "--stop-after=", &c->stop_after) &&
                 !valued(arg, "--only-pass=", &c->only_pass) && !valued(arg, "--emit=", &c->emit) &&
                 !valued(arg, "--backend=", &c->backend) &&
                 !valued(arg, "--classpath=", &c->classpath) &&
                 !switched(arg, "--check-ir", &c->run.check) &&
                 !switched(arg, "--no-positions", &c->no_positions) &&
                 !switched(arg, "--list-passes", &c->list_passes) &&
                 !switched(arg, "--remarks", &ir->keep_remarks) &&
                 !switched(arg, "-Wno-recursion", &quiet) &&
                 options_apply(&ir->options, ir->arena, arg) != OPTION_TAKEN)
            refuse(ir, c, "unknown option %s", arg);
    }
    ir->note_recursion = !quiet;
}

static int find_pass(Ir *ir, Command *c, const char *name)
{
    int index = pass_index(c->run.table, name);
    if (index < 0)
        refuse(ir, c, "there is no pass `%s`; did you mean `%s`?", name,
               pass_nearest(c->run.table, name));
    return index;
}

static void before_pass(Ir *ir, const Run *run, int index, const Node *program)
{
    Command *c = run->data;
    (void)index;
    if (c->dump_format)
        c->before = snapshot_take(ir->arena, program);
}

static void after_pass(Ir *ir, const Run *run, int index, const Node *program)
{
    Command *c = run->data;
    const Pass *pass = run->table.items[index].pass;
    EACH (item, ir->remarks)
        fprintf(stderr, "%u:%u: remark: %s [%s]\n", item->pos.line, item->pos.column, item->text,
                item->pass);
    ir->remarks.count = 0;
    if (!c->dump_after ||
        (strcmp(c->dump_after, "all") != 0 && strcmp(c->dump_after, pass->name) != 0))
        return;
    Buffer out = {.arena = ir->scratch};
    if (c->dump_format)
        dot_print(ir, &out, program, pass->name, &c->before, pass->draw);
    else
        dump_print(ir, &out, program, (DumpStyle){pass->name, c->no_positions});
    fwrite(out.bytes, 1, out.length, stdout);
    fflush(stdout);
}

static void compile(Ir *ir, void *data)
{
    Session *session = data;
    Command *c = &session->command;
    Run *run = &c->run;
    *run = (Run){pass_table(ir->arena), .before = before_pass, .after = after_pass, .data = c};
    read_arguments(ir, c, session->argv);
    if (c->list_passes) {
        EACH (row, run->table)
            printf("%-26s %s\n", row->pass->name, row->pass->summary);
        return;
    }
    if (!c->file)
        refuse(ir, c, "no input file");
    run->first = c->start_after ? find_pass(ir, c, c->start_after) + 1 : 0;
    run->last = c->stop_after ? find_pass(ir, c, c->stop_after) : run->table.count - 1;
    if (c->only_pass)
        run->first = run->last = find_pass(ir, c, c->only_pass);

    Node *program = NULL;
    ir->source_path = c->file;
    if (c->start_after || run->table.items[run->first].pass->input) {
        Buffer text = {.arena = ir->arena};
        if (!file_read(&text, c->file, LARGEST_DUMP))
            refuse(ir, c, "cannot read %s: %s", c->file, strerror(errno));
        program = run_load_dump(ir, run, c->file, buffer_text(&text), text.length);
    }
    program = run_passes(ir, run, program);
    if (c->verb != VERB_CHECK && !c->stop_after && !c->only_pass && (c->output || !c->dump_after))
        deliver(ir, c, program);
}

static void *session_main(void *data)
{
    Session *session = data;
    Ir *ir = ir_new(stderr);
    ir->colour = isatty(STDERR_FILENO);
    Status status = ir_protect(ir, compile, session);
    if (!session->command.status)
        session->command.status = status;
    ir_free(ir);
    return NULL;
}

int main(int argc, char **argv)
{
    Session session = {.argv = argv + (argc > 0), .command = {.emit = "jar", .backend = "direct"}};
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, COMPILER_STACK);
    if (pthread_create(&thread, &attributes, session_main, &session) != 0)
        return STATUS_FAULT;
    pthread_join(thread, NULL);
    return (int)session.command.status;
}
