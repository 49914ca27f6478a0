#include "sessions/typeahead.h"

#include "storage/base/alloc.h"

#include <stdlib.h>
#include <string.h>

void typeahead_add(struct typeahead *typeahead, struct terminal *terminal, const uint8_t *bytes,
                   size_t count)
{
    typeahead->bytes = reallocate(typeahead->bytes, typeahead->count + count, 1);

    uint8_t *end = memcpy(typeahead->bytes + typeahead->count, bytes, count);

    typeahead->count += terminal_input(terminal, end, count);
}

void typeahead_deliver(struct typeahead *typeahead, struct slave *slave)
{
    size_t taken = typeahead->count ? slave_receive(slave, typeahead->bytes, typeahead->count) : 0;

    typeahead->count -= taken;
    if (typeahead->count == 0)
        typeahead_clear(typeahead);
    else
        memmove(typeahead->bytes, typeahead->bytes + taken, typeahead->count);
}

void typeahead_clear(struct typeahead *typeahead)
{
    free(typeahead->bytes);
    *typeahead = (struct typeahead){0};
}
