#include "storage/import/names.h"

#include "storage/base/alloc.h"
#include "storage/base/table.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#define PUNCTUATION "!#$%&'()+-/@^_`{}~"

struct taken {
    struct table_link link;
    struct file_name name;
    unsigned last_number; /* Given to a name that begins as this one does. */
};

/* False if anything but its case had to change. */
static bool fit_field(char *field, size_t width, const char *text, const char *end)
{
    bool fits = end - text <= (ptrdiff_t)width;

    memset(field, ' ', width);
    for (size_t i = 0; i < width && text + i < end; i++) {
        bool allowed = isascii(text[i]) && (isalnum(text[i]) || strchr(PUNCTUATION, text[i]));

        field[i] = (char)(allowed ? toupper(text[i]) : '_');
        fits &= allowed;
    }
    return fits;
}

static bool fit_name(struct file_name *name, const char *wanted)
{
    const char *end = strchr(wanted, '\0'), *dot = strrchr(wanted, '.');
    bool stem_fits = fit_field(name->text, NAME_LENGTH, wanted, dot ? dot : end);
    bool type_fits = fit_field(name->text + NAME_LENGTH, TYPE_LENGTH, dot ? dot + 1 : end, end);

    return stem_fits && type_fits && file_name_valid(name) && !file_name_is_raw(name);
}

static struct taken *take(struct table *table, const struct file_name *name)
{
    struct taken *taken = allocate(sizeof *taken);

    taken->name = *name;
    table_insert(table, taken);
    return taken;
}

static struct file_name numbered(struct file_name name, unsigned number)
{
    char tail[sizeof "~4294967295"];
    size_t length = (size_t)snprintf(tail, sizeof tail, "~%u", number);

    memcpy(name.text + file_name_field_length(name.text, NAME_LENGTH - length), tail, length);
    return name;
}

/* Counting goes on from where it stopped, so that thousands of like names take no long search. */
static void take_numbered(struct table *table, struct file_name *name)
{
    struct file_name next = numbered(*name, 1);
    struct taken *first = table_find(table, &next);

    for (unsigned number = first ? first->last_number + 1 : 1; first; number++) {
        next = numbered(*name, number);
        first->last_number = number;
        if (!table_find(table, &next))
            break;
    }
    *name = next;
    take(table, name);
}

void names_assign(struct import *import)
{
    struct table table = TABLE_OF(struct taken, link, name);

    for (size_t i = 0; i < import->count; i++) {
        struct member *member = &import->members[i];

        if (member->problem)
            continue;
        member->renamed =
            !fit_name(&member->name, member->wanted) || table_find(&table, &member->name);
        if (!member->renamed)
            take(&table, &member->name);
    }
    for (size_t i = 0; i < import->count; i++)
        if (import->members[i].renamed)
            take_numbered(&table, &import->members[i].name);
    table_free_items(&table);
}
