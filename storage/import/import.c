#include "storage/base/alloc.h"
#include "storage/import/readers.h"
#include "storage/import/trsdos.h"

#include <stdlib.h>

static const struct reader *const readers[] = {&reader_zip, &reader_floppy, &reader_trsdos,
                                               &reader_lbr, &reader_packed};

bool import_bytes(struct import *import, const char *name, struct span input)
{
    if (input.size == 0)
        return refuse(import->problem, "it is empty");
    for (size_t i = 0; i < COUNT_OF(readers); i++) {
        bool applies = !import->format || readers[i] == &reader_floppy;

        if (applies && readers[i]->recognizes(input))
            return readers[i]->read(import, name, input);
    }
    if (disk_read(import, input, NULL))
        return true;
    if (!import->format) {
        char *reason = duplicate(import->problem);

        refuse(import->problem,
               "it is no ZIP, LBR, IMD, TD0 or packed file (\"turboctl put\" copies a plain one), "
               "and as a raw image: %s",
               reason);
        free(reason);
    }
    return false;
}

void import_free(struct import *import)
{
    for (size_t i = 0; i < import->count; i++) {
        free(import->members[i].origin);
        free(import->members[i].wanted);
        free(import->members[i].problem);
        free(import->members[i].bytes);
    }
    free(import->members);
}
