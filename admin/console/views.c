#include "admin/console/views.h"

#include <limits.h>

enum {
    ALL = INT_MAX
};

static const struct field caller_fields[] = {
    {{"slave", "SLAVE", COLUMN_PLAIN}, 5, .style = FIELD_RIGHT, .sort = "slave"},
    {{"account", "ACCOUNT", COLUMN_PLAIN}, 8, .sort = "account"},
    {{"user", "USER", COLUMN_PLAIN}, 4, .style = FIELD_RIGHT},
    {{"address", "ADDRESS", COLUMN_PLAIN}, 15, .stretch = 24},
    {{"program", "PROGRAM", COLUMN_PLAIN}, 9, .stretch = 3},
    {{"share", "CPU%", COLUMN_PLAIN}, 5, .style = FIELD_PERCENT, .sort = "cpu"},
    {{"cpu", "TIME", COLUMN_DURATION}, 6, .style = FIELD_RIGHT},
    {{"idle", "IDLE", COLUMN_DURATION}, 6, .style = FIELD_RIGHT, .sort = "idle"},
    {{"state", "STATE", COLUMN_PLAIN}, 12, .stretch = ALL, .style = FIELD_STATE},
    {.width = 0},
};

static const struct action caller_actions[] = {
    {'k', "Kick", &command_kick, .question = "Hang up on"},
    {'w', "Watch", .command = &command_watch},
    {'m', "Message", &command_wall, "Message to", "message",
     .help = "Show a line on this caller's screen"},
    {'a', "All", &command_wall, "Message to all callers", "message", .needs_no_row = true},
    {0},
};

static const struct field job_fields[] = {
    {{"job", "JOB", COLUMN_PLAIN}, 6, .style = FIELD_RIGHT},
    {{"queue", "QUEUE", COLUMN_PLAIN}, .width = 5},
    {{"state", "STATE", COLUMN_PLAIN}, 9, .style = FIELD_STATE},
    {{"printer", "PTR", COLUMN_PLAIN}, .width = 3},
    {{"account", "ACCOUNT", COLUMN_PLAIN}, .width = 8},
    {{"file", "FILE", COLUMN_PLAIN}, .width = 16},
    {{"bytes", "BYTES", COLUMN_PLAIN}, 8, .style = FIELD_RIGHT},
    {{"time", "SINCE", COLUMN_TIME}, 8, .style = FIELD_CLOCK},
    {{"note", "NOTE", COLUMN_PLAIN}, 7, .stretch = ALL},
    {.width = 0},
};

static const struct action job_actions[] = {
    {'h', "Hold", .command = &command_queue_hold},
    {'r', "Release", .command = &command_queue_release},
    {'m', "Move", &command_queue_move, "Queue (A-P) for", .asks_for = "queue"},
    {'c', "Cancel", &command_queue_cancel, .question = "Cancel"},
    {'p', "Reprint", &command_queue_reprint, .question = "Print another copy of"},
    {0},
};

static const struct field printer_fields[] = {
    {{"printer", "PRINTER", COLUMN_PLAIN}, .width = 7},
    {{"queue", "QUEUE", COLUMN_PLAIN}, .width = 5},
    {{"state", "STATE", COLUMN_PLAIN}, 8, .style = FIELD_STATE},
    {{"job", "JOB", COLUMN_PLAIN}, 5, .style = FIELD_RIGHT},
    {{"printed", "PRINTED", COLUMN_PLAIN}, 7, .style = FIELD_RIGHT},
    {{"device", "DEVICE", COLUMN_PLAIN}, 18, .stretch = 24},
    {{"fault", "FAULT", COLUMN_PLAIN}, 22, .stretch = ALL},
    {.width = 0},
};

static const struct action printer_actions[] = {
    {'s', "Stop", .command = &command_printer_stop},
    {'g', "Go", .command = &command_printer_go},
    {'b', "Begin", &command_printer_begin, .question = "Stop, and later begin again, the job on"},
    {'t', "Terminate", &command_printer_terminate, .question = "Give up the job on"},
    {'a', "Assign", &command_printer_assign, "Queue (A-P) for", .asks_for = "queue"},
    {'o', "Offline", .command = &command_printer_offline},
    {0},
};

static const struct field lock_fields[] = {
    {{"file", "FILE", COLUMN_PLAIN}, .width = 16},
    {{"slave", "SLAVE", COLUMN_PLAIN}, 5, .style = FIELD_RIGHT},
    {{"account", "ACCOUNT", COLUMN_PLAIN}, .width = 8},
    {{"mode", "MODE", COLUMN_PLAIN}, .width = 10},
    {{"write_lock", "WRITE-LOCK", COLUMN_PLAIN}, .width = 10},
    {{"state", "STATE", COLUMN_PLAIN}, 5, .style = FIELD_STATE},
    {{"records", "RECORDS", COLUMN_PLAIN}, 18, .stretch = ALL},
    {.width = 0},
};

static const struct field log_fields[] = {
    {{"time", "TIME", COLUMN_TIME}, 8, .style = FIELD_CLOCK},
    {{"event", "EVENT", COLUMN_PLAIN}, 8, .style = FIELD_STATE},
    {{"account", "ACCOUNT", COLUMN_PLAIN}, .width = 8},
    {{"slave", "SLAVE", COLUMN_PLAIN}, 5, .style = FIELD_RIGHT},
    {{"address", "ADDRESS", COLUMN_PLAIN}, 15, .stretch = 24},
    {{"detail", "DETAIL", COLUMN_PLAIN}, 29, .stretch = ALL},
    {.width = 0},
};

static const struct action no_actions[] = {{0}};

const struct view views[VIEW_COUNT] = {
    [VIEW_CALLERS] = {"callers", "Callers", "No callers.", "slave", "slave", caller_fields,
                      caller_actions},
    [VIEW_QUEUES] = {"queues", "Queues", "No print jobs.", "job", "job", job_fields, job_actions},
    [VIEW_PRINTERS] = {"printers", "Printers", "No printers.", "printer", "printer", printer_fields,
                       printer_actions},
    [VIEW_LOCKS] = {"locks", "Locks", "No file is open.", .fields = lock_fields,
                    .actions = no_actions},
    [VIEW_LOG] = {"log", "Log", "The log is empty.", .fields = log_fields, .actions = no_actions},
};
