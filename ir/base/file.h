/* Reading a whole file. */
#ifndef MOCHIC_FILE_H
#define MOCHIC_FILE_H

#include <stdbool.h>

#include "ir/base/buffer.h"

/* Appends the file at `path`, or standard input for "-". On failure sets errno, to EFBIG if there
 * are more than `limit` bytes. */
bool file_read(Buffer *into, const char *path, size_t limit);

#endif
