#include "tools/mochic/guard.h"

#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "ir/limits.h"

enum {
    SMALLEST_STACK = 2 << 20,
    FENCE = 1 << 20, /* unmapped bytes below the stack; no frame is larger */
    RESCUE_STACK = 64 << 10
};

static const struct {
    int number;
    const char *text;
} crashes[] = {
    {SIGSEGV, "invalid memory access"}, {SIGBUS, "bus error"}, {SIGFPE, "arithmetic fault"},
    {SIGILL, "illegal instruction"},    {SIGABRT, "aborted"},  {0},
};

/* Global, because a signal handler takes no argument of ours. */
static struct {
    void (*work)(void *data);
    void *data;
    sigset_t usual_mask;
    const Ir *volatile ir;
    uintptr_t stack_top;
    size_t stack_size;
    char rescue_stack[RESCUE_STACK];
} guard;

const Ir *guard_watch(const Ir *ir)
{
    const Ir *previous = guard.ir;
    guard.ir = ir;
    return previous;
}

static void say(const char *text)
{
    if (write(STDERR_FILENO, text, strlen(text)) < 0)
        _exit(STATUS_FAULT);
}

static void on_crash(int number, siginfo_t *info, void *context)
{
    (void)context;
    uintptr_t fence = guard.stack_top - guard.stack_size - FENCE;
    bool overflowed = number == SIGSEGV && (uintptr_t)info->si_addr - fence < (uintptr_t)2 * FENCE;
    if (overflowed && guard.stack_size < COMPILER_STACK) {
        say("mochic: error: out of memory: the program is nested too deeply for the stack that "
            "the memory limit allows\n");
        _exit(STATUS_ERRORS);
    }
    say("mochic: internal error in ");
    say(guard.ir && guard.ir->pass ? guard.ir->pass : "the driver");
    say(": ");
    for (int i = 0; crashes[i].text; i++)
        if (crashes[i].number == number)
            say(overflowed ? "stack overflow" : crashes[i].text);
    say("\n");
    _exit(STATUS_FAULT);
}

/* The handler has been reset, so the signal then ends mochic as it would have. */
static void on_interrupt(int number)
{
    say("mochic: interrupted\n");
    raise(number);
}

static void announce_interrupts(void)
{
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESETHAND}, old;
    for (const int *number = (const int[]){SIGINT, SIGTERM, 0}; *number; number++)
        if (sigaction(*number, NULL, &old) == 0 && old.sa_handler != SIG_IGN)
            sigaction(*number, &action, NULL);
}

static void *guarded(void *unused)
{
    stack_t rescue = {.ss_sp = guard.rescue_stack, .ss_size = RESCUE_STACK}, usual;
    struct sigaction action = {.sa_sigaction = on_crash, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    guard.stack_top = (uintptr_t)__builtin_frame_address(0);
    sigaltstack(&rescue, &usual);
    for (int i = 0; crashes[i].text; i++)
        sigaction(crashes[i].number, &action, NULL);
    announce_interrupts();
    pthread_sigmask(SIG_SETMASK, &guard.usual_mask, NULL);
    guard.work(guard.data);
    sigaltstack(&usual, NULL);
    return unused;
}

/* Under a limit on memory, the stack takes no more than a quarter of it. */
static size_t share_of(int resource, size_t size)
{
    struct rlimit limit;
    while (getrlimit(resource, &limit) == 0 && size > limit.rlim_cur / 4 && size > SMALLEST_STACK)
        size /= 2;
    return size;
}

static bool start_thread(pthread_t *thread)
{
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, guard.stack_size);
    pthread_attr_setguardsize(&attributes, FENCE);
    int error = pthread_create(thread, &attributes, guarded, NULL);
    pthread_attr_destroy(&attributes);
    return error == 0;
}

bool guard_call(void (*work)(void *data), void *data)
{
#ifdef __GLIBC__
    mallopt(M_ARENA_MAX, 1); /* a heap for the thread would reserve 128 MB more */
#endif
    /* A closed pipe and a file that is too large show as failed writes instead. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    /* This thread only waits, so every signal is for the other. */
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &guard.usual_mask);

    guard.work = work;
    guard.data = data;
    guard.stack_size = share_of(RLIMIT_AS, share_of(RLIMIT_DATA, COMPILER_STACK));
    pthread_t thread;
    for (; guard.stack_size >= SMALLEST_STACK; guard.stack_size /= 2)
        if (start_thread(&thread))
            return pthread_join(thread, NULL) == 0;
    return false;
}
