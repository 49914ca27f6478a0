/* What each of the console's views shows, and what its keys do. */
#ifndef ADMIN_CONSOLE_VIEWS_H
#define ADMIN_CONSOLE_VIEWS_H

#include "admin/command.h"

enum field_style {
    FIELD_LEFT,
    FIELD_RIGHT,
    FIELD_PERCENT,
    FIELD_CLOCK, /* The time of day, or the date if it is not today. */
    FIELD_STATE, /* In the colour of what it says. */
};

struct field {
    struct column column;
    int width, stretch; /* On 80 columns, and the most that it takes of any more. */
    enum field_style style;
    const char *sort; /* The order in which it is the key. */
};

/* A key that runs a command, with those of its arguments that the chosen row has. */
struct action {
    int key;
    const char *label;
    const struct command *command;
    const char *question; /* Followed by the row's name. Without `asks_for`, a yes-or-no one. */
    const char *asks_for; /* The argument that the operator types. */
    bool needs_no_row;
    const char *help; /* If the command's summary does not fit. */
};

struct view {
    const char *name, *title, *empty;
    const char *noun, *identity; /* A row's name is the noun, and its value for this key. */
    const struct field *fields;  /* Both lists end with an empty item. */
    const struct action *actions;
};

enum {
    VIEW_CALLERS,
    VIEW_QUEUES,
    VIEW_PRINTERS,
    VIEW_LOCKS,
    VIEW_LOG,
    VIEW_COUNT,
};

extern const struct view views[VIEW_COUNT];

#endif
