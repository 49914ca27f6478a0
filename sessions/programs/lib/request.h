/* What a command is asked to do: "file file ;options", from its tail or from the `*` prompt. */
#ifndef PROGRAMS_LIB_REQUEST_H
#define PROGRAMS_LIB_REQUEST_H

#include "sessions/programs/lib/file.h"

enum {
    LETTER_COUNT = 26
};

struct syntax {
    const char *usage;
    uint8_t files_min, files_max;
    /*
     * The letters. `#` follows one that takes a user number, `=` one that takes a letter from A to
     * P, and `+` one that takes a sign. Of two with `|` between them, the one typed later holds.
     * Digits are allowed where listed, but not recorded.
     */
    const char *options;
};

enum option_state {
    OPTION_ABSENT,
    OPTION_ON,
    OPTION_OFF
};

struct request {
    struct file files[2]; /* One that was not given is blank, on the current drive. */
    uint8_t file_count;
    uint8_t states[LETTER_COUNT];
    uint8_t numbers[LETTER_COUNT]; /* For a letter, 0 is A. */
};

#define option(request, letter) ((request)->states[(letter) - 'A'])
#define option_number(request, letter) ((request)->numbers[(letter) - 'A'])

/* Adds to the options that the request has. Fails with a message. It allows too few files. */
bool request_parse(struct request *request, const struct syntax *syntax, const char *text);

/* Fails with the usage. */
bool request_refuse(const struct syntax *syntax);

/* Reads the command tail, and ends the program if it is wrong. */
struct request *request_from_tail(const struct syntax *syntax);

typedef void (*request_handler)(struct request *request);

/*
 * Handles the command tail. If that names no file, it handles each line typed at `*` until an empty
 * one, with the tail's options as defaults.
 */
void request_serve(const struct syntax *syntax, request_handler handle);

#endif
