/*
 * fill [NAME=TEXT]... <TEMPLATE: a tool of the build. It copies the template, with each @NAME@
 * replaced by the text, or by the part of that name.
 */
#include "admin/usage.h"
#include "server/reference/parts.h"
#include "storage/base/alloc.h"

#include <stdlib.h>
#include <string.h>

#define NAME_LETTERS "abcdefghijklmnopqrstuvwxyz_"

static const struct part {
    const char *name, *text;
    void (*write)(FILE *output);
} parts[] = {
    {"version", .text = PACKAGE_VERSION},
    {"folder_variable", .text = USAGE_FOLDER_VARIABLE},
    {"service_folder", .text = USAGE_SERVICE_FOLDER},
    {"turbod_options", .write = manual_turbod_options},
    {"turboctl_options", .write = manual_turboctl_options},
    {"commands", .write = manual_commands},
    {"settings", .write = manual_settings},
    {"completion_table", .write = completion_table},
};

/* True if it was whole lines, which take the place of the name's line. */
static bool write_named(const char *name, char **definitions)
{
    size_t length = strlen(name);

    for (const struct part *part = parts; part < parts + COUNT_OF(parts); part++) {
        if (strcmp(part->name, name) != 0)
            continue;
        if (part->write)
            part->write(stdout);
        else
            fputs(part->text, stdout);
        return part->write != NULL;
    }
    for (; *definitions; definitions++) {
        if (strncmp(*definitions, name, length) == 0 && (*definitions)[length] == '=') {
            fputs(*definitions + length + 1, stdout);
            return false;
        }
    }
    fprintf(stderr, "fill: the template has @%s@; give its text as %s=TEXT\n", name, name);
    exit(EXIT_FAILURE);
}

static void fill_line(char *line, char **definitions)
{
    while (*line) {
        size_t length = *line == '@' ? strspn(line + 1, NAME_LETTERS) : 0;

        if (length == 0 || line[length + 1] != '@') {
            putchar(*line++);
            continue;
        }
        line[length + 1] = '\0';
        if (write_named(line + 1, definitions))
            return;
        line += length + 2;
    }
}

int main(int count, char **words)
{
    char *line = NULL;
    size_t size = 0;

    (void)count;
    while (getline(&line, &size, stdin) > 0)
        fill_line(line, words + 1);
    free(line);
    return fflush(stdout) == 0 && !ferror(stdout) ? EXIT_SUCCESS : EXIT_FAILURE;
}
