/* A command of TRSDOS-II's: one of its library, or a program. */
#ifndef KERNEL_TRSDOS_COMMAND_H
#define KERNEL_TRSDOS_COMMAND_H

#include "kernel/trsdos/machine.h"

enum {
    MOST_OPERANDS = 2,
    MOST_OPTIONS = 8,
};

/* NAME operand [TO] operand {option, option}, in capitals. */
struct trs_command {
    struct trsdos *machine;
    const char *operands[MOST_OPERANDS], *options[MOST_OPTIONS];
    size_t operand_count, option_count;
};

typedef enum trs_error library_function(const struct trs_command *command);

/* The text ends at a NUL or a CR. */
enum trs_error trs_command_run(struct trsdos *machine, const char *text);

/* What follows NAME= in an option, "" for a bare NAME, or NULL if it is not given. */
const char *trs_option(const struct trs_command *command, const char *name);

/* Asks, and returns the first letter of the answer in capitals, or NO_KEY after BREAK. */
int trs_command_ask(const struct trs_command *command, const char *question);

/* file_commands.c */
library_function library_attrib, library_copy, library_dir, library_do, library_free, library_kill,
    library_list, library_load, library_rename;

/* system_commands.c */
library_function library_clear, library_cls, library_date, library_error, library_exit,
    library_forms, library_pause, library_time;

#endif
