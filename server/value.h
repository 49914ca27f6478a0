/* The kinds of value that a setting can have. */
#ifndef SERVER_VALUE_H
#define SERVER_VALUE_H

#include <stdbool.h>
#include <stdio.h>

enum {
    CONFIG_NAME_SIZE = 32,
    CONFIG_TEXT_SIZE = 200,
};

struct value_type {
    const char *expected; /* Follows "must be". */
    bool (*parse)(void *value, const char *text);
    void (*print)(const void *value, FILE *file);
};

extern const struct value_type value_count;   /* unsigned */
extern const struct value_type value_few;     /* unsigned */
extern const struct value_type value_port;    /* unsigned */
extern const struct value_type value_switch;  /* bool */
extern const struct value_type value_flags;   /* uint8_t */
extern const struct value_type value_key;     /* uint8_t */
extern const struct value_type value_address; /* union address */
extern const struct value_type value_text;    /* char[CONFIG_TEXT_SIZE] */

#endif
