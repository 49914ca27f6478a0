#include "sessions/terminal_settings.h"

#include <stddef.h>
#include <strings.h>

const char *const emulation_names[] = {"auto",      "ansi", "adm3a", "kaypro",
                                       "televideo", "vt52", "h19",   NULL};
const char *const characters_names[] = {"auto", "ascii", "cp437", "utf8", NULL};
const char *const keys_names[] = {"wordstar", "plain", NULL};

static int find(const char *const *names, const char *name)
{
    for (int i = 0; names[i]; i++)
        if (strcasecmp(names[i], name) == 0)
            return i;
    return -1;
}

bool emulation_parse(const char *name, enum emulation *emulation)
{
    int found = find(emulation_names, name);

    if (found >= 0)
        *emulation = (enum emulation)found;
    return found >= 0;
}

bool characters_parse(const char *name, enum characters *characters)
{
    int found = find(characters_names, name);

    if (found >= 0)
        *characters = (enum characters)found;
    return found >= 0;
}

bool keys_parse(const char *name, enum keys *keys)
{
    int found = find(keys_names, name);

    if (found >= 0)
        *keys = (enum keys)found;
    return found >= 0;
}
