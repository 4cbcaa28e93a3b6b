#include "tools/mochic/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void give_up(Ir *ir, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    fputs("mochic: error: ", stderr);
    vfprintf(stderr, format, args);
    fputc('\n', stderr);
    va_end(args);
    ir_abandon(ir);
}

/* This and the next three return 0 or an error number. */
static int write_all(int descriptor, const char *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        ssize_t written = write(descriptor, bytes + done, length - done);
        if (written < 0 && errno != EINTR)
            return errno;
        done += written > 0 ? (size_t)written : 0;
    }
    return 0;
}

static int write_and_close(int descriptor, const char *bytes, size_t length)
{
    if (descriptor < 0)
        return errno;
    int error = write_all(descriptor, bytes, length);
    return close(descriptor) != 0 && !error ? errno : error;
}

static int write_and_rename(char *draft, const char *path, mode_t mode, const char *bytes,
                            size_t length)
{
    int descriptor = mkstemp(draft);
    if (descriptor < 0)
        return errno;
    fchmod(descriptor, mode);
    int error = write_and_close(descriptor, bytes, length);
    if (!error && rename(draft, path) != 0)
        error = errno;
    if (error)
        unlink(draft);
    return error;
}

/* An interrupt waits until the draft has been renamed or removed. */
static int replace(Ir *ir, const char *path, mode_t mode, const char *bytes, size_t length)
{
    char resolved[PATH_MAX];
    const char *target = realpath(path, resolved) ? resolved : path;
    const char *slash = strrchr(target, '/');
    Buffer draft = {.arena = ir->scratch};
    buffer_printf(&draft, "%.*s.mochic-XXXXXX", slash ? (int)(slash + 1 - target) : 0, target);
    buffer_text(&draft);

    sigset_t all, usual;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &usual);
    int error = write_and_rename(draft.bytes, target, mode, bytes, length);
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
    return error;
}

static mode_t mode_of_new_file(void)
{
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static bool is_source(const Command *command, const struct stat *file)
{
    struct stat source;
    bool piped = strcmp(command->file, "-") == 0;
    return (piped ? fstat(STDIN_FILENO, &source) : stat(command->file, &source)) == 0 &&
           S_ISREG(file->st_mode) && source.st_dev == file->st_dev && source.st_ino == file->st_ino;
}

void write_file(Ir *ir, Command *command, const char *path, const void *bytes, size_t length)
{
    if (strcmp(path, "-") == 0) {
        write_out(ir, &(Buffer){.bytes = (char *)bytes, .length = length});
        return;
    }
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && is_source(command, &old))
        refuse(ir, command, "will not write %s, which is the source file", path);
    int error = exists && !S_ISREG(old.st_mode)
                    ? write_and_close(open(path, O_WRONLY), bytes, length)
                    : replace(ir, path, exists ? old.st_mode : mode_of_new_file(), bytes, length);
    if (error)
        give_up(ir, "cannot write %s: %s", path, strerror(error));
}

void write_out(Ir *ir, const Buffer *text)
{
    int error = write_all(STDOUT_FILENO, text->bytes, text->length);
    if (error && error != EPIPE)
        give_up(ir, "cannot write to standard output: %s", strerror(error));
}

void make_folders(Ir *ir, const char *path)
{
    for (const char *end = path; *end;) {
        end += 1 + strcspn(end + 1, "/");
        const char *folder = arena_printf(ir->scratch, "%.*s", (int)(end - path), path);
        if (mkdir(folder, 0777) != 0 && errno != EEXIST)
            give_up(ir, "cannot make the folder %s: %s", folder, strerror(errno));
    }
}

const char *input_stem(Ir *ir, const Command *command)
{
    const char *slash = strrchr(command->file, '/');
    const char *name = slash ? slash + 1 : command->file;
    const char *dot = strrchr(name, '.');
    if (strcmp(command->file, "-") == 0)
        return "stdin";
    return dot && dot > name ? arena_printf(ir->arena, "%.*s", (int)(dot - name), name) : name;
}

const char *temporary_folder(void)
{
    const char *folder = getenv("TMPDIR");
    return folder && *folder ? folder : "/tmp";
}
