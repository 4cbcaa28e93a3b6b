#include "ir/schema.h"

#include <string.h>

static size_t value_size(const Field *field)
{
    switch (field->kind) {
    case FIELD_INT:
        return sizeof(int64_t);
    case FIELD_FLOAT:
        return sizeof(double);
    case FIELD_BOOL:
        return sizeof(bool);
    case FIELD_ENUM:
    case FIELD_SET:
        return sizeof(unsigned);
    default:
        return sizeof(void *);
    }
}

FieldValues field_values(const void *owner, const Field *field)
{
    char *place = (char *)owner + field->offset;
    if (field->list) {
        NodeList list; /* all lists are laid out alike */
        memcpy(&list, place, sizeof list);
        return (FieldValues){(char *)list.items, list.count, sizeof(void *)};
    }
    bool missing = field->kind < FIELD_INT && field_is_default(owner, field);
    return (FieldValues){place, missing ? 0 : 1, value_size(field)};
}

bool field_is_default(const void *owner, const Field *field)
{
    static const char zeros[sizeof(int64_t)];
    const char *place = (const char *)owner + field->offset;
    if (field->list)
        return memcmp(place + offsetof(NodeList, count), zeros, sizeof(int)) == 0;
    return memcmp(place, zeros, value_size(field)) == 0;
}

void field_reset(void *owner, const Field *field)
{
    memset((char *)owner + field->offset, 0, field->list ? sizeof(NodeList) : value_size(field));
}

bool field_is_spread(const Field *field)
{
    return field->list && field->kind == FIELD_NODE && !field->labelled &&
           (!field[1].name || field[1].labelled);
}
