/* What turbod.conf can say. The reader and the default file both come from this table. */
#ifndef SERVER_SETTINGS_H
#define SERVER_SETTINGS_H

#include "server/config.h"
#include "server/value.h"

struct setting {
    const char *name;
    const struct value_type *type;
    size_t offset; /* In its section's struct. */
    const char *help;
};

struct section {
    const char *kind;
    const char *example; /* A name that could follow the kind; empty if it takes none. */
    const char *naming;  /* The rule for names. */
    const char *help;
    const struct setting *settings; /* Ends with an empty one. */
    bool optional;                  /* The default file has even its heading as a comment. */

    /* The struct of the section with that name, added with its defaults if new. NULL if bad. */
    void *(*find)(struct config *config, const char *name);
};

/* Ends with NULL. The first holds whatever comes before any heading. */
extern const struct section *const settings_sections[];

/* The defaults, before any section is added. */
void settings_begin(struct config *config);

/* Adds what a configuration cannot do without. */
void settings_finish(struct config *config);

#endif
