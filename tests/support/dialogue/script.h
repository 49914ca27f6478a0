/* A dialogue file, cut into steps. docs/testing.md gives the language. */
#ifndef TESTS_SUPPORT_DIALOGUE_SCRIPT_H
#define TESTS_SUPPORT_DIALOGUE_SCRIPT_H

#include "tests/support/bytes.h"

/* One line: "[caller:] verb [rest]". */
struct step {
    int line;
    const char *caller; /* NULL if the line names none. */
    const char *verb;
    const char *rest;
};

struct script {
    const char *path;
    struct bytes text;
    struct step *steps;
    size_t count;
};

/* Returns false, with errno set, if the file cannot be read. */
bool script_load(struct script *script, const char *path);
void script_free(struct script *script);

/* Takes the next word off `*rest`, for free(). A word in double quotes may hold spaces. */
char *script_take_word(const char **rest);

/* The bytes that `rest` stands for, without enclosing quotes, for bytes_free(). */
struct bytes script_text(const char *rest);
/* The same, but a backslash that starts no control character is left for the expression. */
struct bytes script_pattern(const char *rest);

#endif
