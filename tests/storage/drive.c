#include "tests/storage/drive.h"

#include "storage/base/alloc.h"
#include "storage/folder.h"

#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

struct volume *open_folder_volume(struct drive *drive)
{
    char *path = text_of("%s/A", drive->folder);

    mkdir(path, S_IRWXU);
    struct volume *volume = folder_open(&(struct folder_options){
        path, "A", drive->database, &drive->queue.queue, &drive->log.reporter});

    free(path);
    return volume;
}

void drive_stop(struct drive *drive)
{
    if (!drive->database)
        return;
    inline_queue_run(&drive->queue);
    drive->volume->ops->destroy(drive->volume);
    inline_queue_run(&drive->queue);
    database_close(drive->database);
    drive->database = NULL;
}

void drive_restart(struct drive *drive)
{
    drive_stop(drive);
    drive->database =
        database_open(drive->database_path, &drive->queue.queue, &drive->log.reporter);
    assert_non_null(drive->database);
    drive->volume = drive->open(drive);
    assert_non_null(drive->volume);
}

struct drive *drive_new(volume_opener *open)
{
    struct drive *drive = allocate(sizeof *drive);

    drive->folder = temp_folder_make();
    drive->database_path = text_of("%s/turbod.db", drive->folder);
    drive->open = open;
    inline_queue_init(&drive->queue);
    collector_init(&drive->log);
    drive_restart(drive);
    return drive;
}

int drive_setup(void **state)
{
    *state = drive_new(open_folder_volume);
    return 0;
}

int drive_teardown(void **state)
{
    struct drive *drive = *state;

    drive_stop(drive);
    temp_folder_remove(drive->folder);
    free(drive->database_path);
    free(drive);
    return 0;
}

int drive_sync(struct drive *drive)
{
    struct outcome outcome;

    VOLUME(drive, sync, outcome_start(&outcome));
    return outcome_wait(&outcome, &drive->queue);
}

int drive_flush(struct drive *drive)
{
    struct outcome outcome;

    database_flush(drive->database, outcome_start(&outcome));
    return outcome_wait(&outcome, &drive->queue);
}

int64_t drive_sql(const struct drive *drive, const char *sql)
{
    sqlite3 *connection;
    sqlite3_stmt *row;

    assert_int_equal(sqlite3_open(drive->database_path, &connection), SQLITE_OK);
    assert_int_equal(sqlite3_prepare_v2(connection, sql, -1, &row, NULL), SQLITE_OK);
    int64_t number = sqlite3_step(row) == SQLITE_ROW ? sqlite3_column_int64(row, 0) : 0;

    assert_int_equal(sqlite3_finalize(row), SQLITE_OK);
    sqlite3_close(connection);
    return number;
}

const struct file_name *parse_name(struct file_name *name, unsigned user, const char *text)
{
    assert_true(file_name_parse(name, user, text));
    return name;
}

struct file_info info_of(struct drive *drive, const struct file_name *name)
{
    struct file_info info;

    assert_ok(VOLUME(drive, stat, name, &info));
    return info;
}

bool has_file(struct drive *drive, const struct file_name *name)
{
    struct file_info info;
    enum volume_status status = VOLUME(drive, stat, name, &info);

    assert_in_range(status, VOLUME_OK, VOLUME_NOT_FOUND);
    return status == VOLUME_OK;
}

void set_attributes(struct drive *drive, const struct file_name *name, uint16_t attributes)
{
    struct file_info info = info_of(drive, name);

    info.attributes = attributes;
    assert_ok(VOLUME(drive, set_info, name, &info));
}

enum volume_status put_record(struct drive *drive, const struct file_name *name, uint32_t record,
                              uint8_t byte)
{
    uint8_t data[RECORD_SIZE];

    memset(data, byte, sizeof data);
    return VOLUME(drive, write, name, record, 1, data);
}

void assert_record(struct drive *drive, const struct file_name *name, uint32_t record, uint8_t byte)
{
    uint8_t data[RECORD_SIZE], expected[RECORD_SIZE];
    uint32_t count = 1;

    memset(expected, byte, sizeof expected);
    assert_ok(VOLUME(drive, read, name, record, &count, data));
    assert_memory_equal(data, expected, sizeof data);
}

void put_file(struct drive *drive, const struct file_name *name, const char *records)
{
    assert_ok(VOLUME(drive, create, name));
    for (uint32_t i = 0; records[i]; i++)
        assert_ok(put_record(drive, name, i, (uint8_t)records[i]));
}

void assert_listing(struct drive *drive, unsigned user, const char *expected)
{
    struct bytes listing = {0};
    struct file_name *names;
    size_t count;

    assert_ok(VOLUME(drive, list, user, &names, &count));
    for (size_t i = 0; i < count; i++) {
        char text[FILE_NAME_TEXT_SIZE];

        assert_int_equal(names[i].user, user);
        file_name_format(&names[i], text);
        bytes_append(&listing, text, strlen(text));
        bytes_append(&listing, " ", 1);
    }
    assert_string_equal(count ? listing.data : "", expected);
    bytes_free(&listing);
    free(names);
}
