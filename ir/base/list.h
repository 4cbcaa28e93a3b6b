/* Growable arrays of any element type, kept in an arena. A zeroed list is empty. */
#ifndef MOCHIC_LIST_H
#define MOCHIC_LIST_H

#include "ir/base/arena.h"

#define LIST(T)                                                                                    \
    struct {                                                                                       \
        T *items;                                                                                  \
        int count, capacity;                                                                       \
    }

/* Appends `item`, which is evaluated first and so may itself add to the list. */
#define PUSH(arena, list, item)                                                                    \
    do {                                                                                           \
        __typeof__(*(list).items) pushed_ = (item);                                                \
        if ((list).count >= (list).capacity)                                                       \
            (list).items =                                                                         \
                list_grow(arena, (list).items, (list).count, &(list).capacity, sizeof pushed_);    \
        (list).items[(list).count++] = pushed_;                                                    \
    } while (0)

#define LAST(list) ((list).items[(list).count - 1])

/* Declares `item` as a pointer to each element in turn. The list must not grow meanwhile. */
#define EACH(item, list)                                                                           \
    for (__typeof__(&*(list).items) item = (list).items,                                           \
                                    item##_end = (list).count ? item + (list).count : item;        \
         item != item##_end; item++)

void *list_grow(Arena *arena, const void *items, int count, int *capacity, size_t item_size);

#endif
