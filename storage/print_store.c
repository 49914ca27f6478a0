#include "storage/print_store.h"

#include "storage/base/hex.h"
#include "storage/statement.h"

#define JOB_COLUMNS                                                                                \
    "id, place, state, queue, printer, drive, library, file, delete_after, kept, is_text, bytes, " \
    "account, user, time, note"

enum job_column {
    ID,
    PLACE,
    STATE,
    QUEUE,
    PRINTER,
    DRIVE,
    LIBRARY,
    FILE_NAME,
    DELETE_AFTER,
    KEPT,
    IS_TEXT,
    BYTES,
    ACCOUNT,
    USER,
    TIME,
    NOTE,
};

enum printer_column {
    PRINTER_NUMBER,
    PRINTER_QUEUE,
    PRINTER_STOPPED,
};

/* A queue or a printer, or else -1, whatever the table holds. */
static int unit_in(sqlite3_stmt *row, int column)
{
    int number = sqlite3_column_int(row, column);

    return number >= 0 && number < PRINTER_COUNT ? number : -1;
}

static void read_job(void *context, sqlite3_stmt *row)
{
    struct print_store *store = context;
    unsigned state = sqlite3_column_int(row, STATE);
    char digits[HEX_SIZE(FILE_NAME_LENGTH)] = "";

    store->jobs = make_room(store->jobs, store->job_count, sizeof *store->jobs);
    struct print_job *job = &store->jobs[store->job_count++];
    *job = (struct print_job){
        .id = sqlite3_column_int64(row, ID),
        .place = sqlite3_column_int64(row, PLACE),
        .state = state <= PRINT_FAILED ? state : PRINT_FAILED,
        .queue = unit_in(row, QUEUE),
        .printer = unit_in(row, PRINTER),
        .drive = sqlite3_column_int(row, DRIVE),
        .file.user = sqlite3_column_int(row, LIBRARY),
        .delete_after = sqlite3_column_int(row, DELETE_AFTER),
        .kept = sqlite3_column_int(row, KEPT),
        .is_text = sqlite3_column_int(row, IS_TEXT),
        .bytes = sqlite3_column_int64(row, BYTES),
        .user = sqlite3_column_int(row, USER) & (USER_COUNT - 1),
        .time = sqlite3_column_int64(row, TIME),
    };
    row_text(row, FILE_NAME, digits, sizeof digits);
    hex_decode(job->file.text, digits, FILE_NAME_LENGTH);
    row_text(row, ACCOUNT, job->account, sizeof job->account);
    row_text(row, NOTE, job->note, sizeof job->note);
}

static void read_printer(void *context, sqlite3_stmt *row)
{
    struct print_store *store = context;
    struct printer_state *state = &store->printers[sqlite3_column_int(row, PRINTER_NUMBER)];

    state->queue = unit_in(row, PRINTER_QUEUE);
    state->stopped = sqlite3_column_int(row, PRINTER_STOPPED);
}

bool print_store_load(struct database *database, struct print_store *store)
{
    *store = (struct print_store){0};
    for (unsigned printer = 0; printer < PRINTER_COUNT; printer++)
        store->printers[printer].queue = (int)printer;
    return database_query_now(database,
                              STATEMENT("SELECT " JOB_COLUMNS " FROM print_jobs WHERE id > ?"
                                        " ORDER BY place",
                                        SQL_NUMBER(0)),
                              read_job, store) &&
           database_query_now(database,
                              STATEMENT("SELECT printer, queue, stopped FROM printers"
                                        " WHERE printer >= 0 AND printer < ?",
                                        SQL_NUMBER(PRINTER_COUNT)),
                              read_printer, store);
}

void print_store_put_job(struct database *database, const struct print_job *job)
{
    /* In hexadecimal, since a name may hold any byte. */
    char digits[HEX_SIZE(FILE_NAME_LENGTH)];

    hex_encode(digits, job->file.text, FILE_NAME_LENGTH);
    database_change(database,
                    STATEMENT("REPLACE INTO print_jobs (" JOB_COLUMNS ")"
                              " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                              SQL_NUMBER(job->id), SQL_NUMBER(job->place), SQL_NUMBER(job->state),
                              SQL_NUMBER(job->queue), SQL_NUMBER(job->printer),
                              SQL_NUMBER(job->drive), SQL_NUMBER(job->file.user), SQL_TEXT(digits),
                              SQL_NUMBER(job->delete_after), SQL_NUMBER(job->kept),
                              SQL_NUMBER(job->is_text), SQL_NUMBER(job->bytes),
                              SQL_TEXT(job->account), SQL_NUMBER(job->user), SQL_NUMBER(job->time),
                              SQL_TEXT(job->note)));
}

void print_store_remove_job(struct database *database, int64_t id)
{
    database_change(database, STATEMENT("DELETE FROM print_jobs WHERE id = ?", SQL_NUMBER(id)));
}

void print_store_put_printer(struct database *database, unsigned printer,
                             const struct printer_state *state)
{
    database_change(database, STATEMENT("REPLACE INTO printers (printer, queue, stopped)"
                                        " VALUES (?, ?, ?)",
                                        SQL_NUMBER(printer), SQL_NUMBER(state->queue),
                                        SQL_NUMBER(state->stopped)));
}
