#include "ir/base/file.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

bool file_read(Buffer *into, const char *path, size_t limit)
{
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!file)
        return false;
    char block[16 * 1024];
    size_t total = 0;
    while (total <= limit && !feof(file) && !ferror(file)) {
        size_t length = fread(block, 1, sizeof block, file);
        buffer_add(into, block, length);
        total += length;
    }
    int error = ferror(file) ? errno : total > limit ? EFBIG : 0;
    if (file != stdin)
        fclose(file);
    errno = error;
    return error == 0;
}
