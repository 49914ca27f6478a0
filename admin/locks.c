/* The command that lists open files and record locks. */
#include "admin/request.h"
#include "admin/rows.h"
#include "admin/wire.h"
#include "kernel/file_ref.h"

#include <stdlib.h>

static const char *const lock_kinds[] = {
    [LOCK_OPEN] = "open",
    [LOCK_HELD] = "holds",
    [LOCK_WAITING] = "waits",
};

static json_t *lock_records(const struct lock_status *lock)
{
    if (lock->kind == LOCK_OPEN)
        return json_null();
    if (lock->all_records)
        return json_string("all");
    if (lock->count == 1)
        return json_sprintf("%u", lock->first);
    return json_sprintf("%u-%u", lock->first, lock->first + lock->count - 1);
}

json_t *lock_row(const struct lock_status *lock)
{
    char file[FILE_REF_TEXT_SIZE];
    json_t *row = json_object();

    file_ref_format(&(struct file_ref){lock->drive, lock->name}, file);
    json_object_set_new(row, "file", wire_text(file));
    json_object_set_new(row, "slave", json_integer(lock->slave));
    json_object_set_new(row, "account", wire_text(lock->account));
    json_object_set_new(row, "mode", lock->mode ? json_string(lock->mode) : json_null());
    json_object_set_new(row, "write_lock", json_boolean(lock->write_lock));
    json_object_set_new(row, "state", json_string(lock_kinds[lock->kind]));
    json_object_set_new(row, "records", lock_records(lock));
    return row;
}

static enum outcome show_locks(struct request *request)
{
    size_t count;
    struct lock_status *locks = lock_status_list(request->host->kernel, &count);

    for (size_t i = 0; i < count && request_send(request, lock_row(&locks[i])); i++)
        continue;
    free(locks);
    return OUTCOME_DONE;
}

const struct command command_locks = {
    .name = "locks",
    .summary = "List open files, and who holds or waits for which records",
    .parameters = command_no_parameters,
    .layout = LAYOUT_TABLE,
    .columns =
        (const struct column[]){
            {"file", "FILE", COLUMN_PLAIN},
            {"slave", "SLAVE", COLUMN_PLAIN},
            {"account", "ACCOUNT", COLUMN_PLAIN},
            {"mode", "MODE", COLUMN_PLAIN},
            {"write_lock", "WRITE-LOCK", COLUMN_PLAIN},
            {"state", "STATE", COLUMN_PLAIN},
            {"records", "RECORDS", COLUMN_PLAIN},
            {0},
        },
    .run = show_locks,
};
