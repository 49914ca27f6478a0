/*
 * The operator's commands. One struct describes each to both ends of the control socket: turboctl
 * takes its options, help and layout from it, and the daemon checks and runs the request.
 */
#ifndef ADMIN_COMMAND_H
#define ADMIN_COMMAND_H

#include <jansson.h>
#include <stdbool.h>

/* How a command ends, and turboctl's exit code. */
enum outcome {
    OUTCOME_DONE,
    OUTCOME_FAILED,
    OUTCOME_BAD_USAGE,
    OUTCOME_NO_DAEMON,
    OUTCOME_NOT_FOUND,
};

enum parameter_kind {
    PARAMETER_TEXT,
    PARAMETER_NUMBER,
    PARAMETER_FLAG,
    PARAMETER_PASSWORD, /* turboctl asks for it, and never takes it as an argument. */
    PARAMETER_PATH,     /* On the host: text that turboctl has made absolute, unless it is "-". */
};

struct parameter {
    const char *name; /* Its key in the request, and its --option. */
    enum parameter_kind kind;
    const char *placeholder, *help;
    bool positional; /* And so required, */
    bool optional;   /* unless it says otherwise. */
    json_int_t least, most;
    const char *unless; /* For a password: the flag that does without it. */
};

enum column_kind {
    COLUMN_PLAIN,
    COLUMN_TIME,     /* Unix time. */
    COLUMN_DURATION, /* Seconds. */
};

struct column {
    const char *key, *heading;
    enum column_kind kind;
};

enum layout {
    LAYOUT_MESSAGE, /* One row, which only --json shows; people get the closing message. */
    LAYOUT_RECORD,  /* One row, a line for each column. */
    LAYOUT_TABLE,
    LAYOUT_STREAM, /* Rows shown as they come. */
};

struct request;

struct command {
    const char *name; /* One word or two. */
    const char *summary, *details;
    const struct parameter *parameters; /* Both lists end with an empty item. */
    const struct column *columns;
    enum layout layout;
    bool
        takes_turns; /* It never overlaps another that does, so what it has looked up stays true. */
    enum outcome (*run)(struct request *request); /* In a kernel task, so it may wait. */
};

/* Ends with NULL. */
extern const struct command *const command_table[];

extern const struct command command_status, command_who, command_trace, command_locks, command_log,
    command_user_add, command_user_passwd, command_user_remove, command_user_list;

extern const struct command command_drives, command_mount, command_eject, command_image_create;

extern const struct command command_console, command_kick, command_wall, command_watch, command_run,
    command_put, command_get, command_backup, command_reload, command_shutdown;

extern const struct command command_queue_list, command_queue_hold, command_queue_release,
    command_queue_move, command_queue_cancel, command_queue_reprint, command_printer_list,
    command_printer_assign, command_printer_stop, command_printer_go, command_printer_begin,
    command_printer_terminate, command_printer_offline;

extern const struct command command_ban, command_unban, command_bans;

extern const struct command command_bbs_setup, command_import;

extern const struct command command_metrics;

extern const struct parameter command_no_parameters[];

const struct command *command_find(const char *name);
const struct parameter *command_parameter(const struct command *command, const char *name);

/* Whether a request with these arguments must hold the parameter. */
bool command_requires(const struct parameter *parameter, const json_t *arguments);

/* Whether the value suits the parameter. If not, `problem` says why. */
bool command_check_value(const struct parameter *parameter, const json_t *value, char *problem,
                         size_t size);

/* The same for a whole request's arguments. */
bool command_check(const struct command *command, json_t *arguments, char *problem, size_t size);

#endif
