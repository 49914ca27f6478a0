#include "tests/storage/store.h"

#include "storage/base/alloc.h"
#include "storage/folder.h"

#include <sqlite3.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

struct volume *open_folder_volume(struct store *store)
{
    char *path = text_of("%s/A", store->folder);

    mkdir(path, S_IRWXU);
    struct volume *volume = folder_open(&(struct folder_options){
        path, "A", store->database, &store->queue.queue, &store->log.reporter});

    free(path);
    return volume;
}

void store_stop(struct store *store)
{
    if (!store->database)
        return;
    inline_queue_run(&store->queue);
    store->volume->ops->destroy(store->volume);
    inline_queue_run(&store->queue);
    database_close(store->database);
    store->database = NULL;
}

void store_restart(struct store *store)
{
    store_stop(store);
    store->database =
        database_open(store->database_path, &store->queue.queue, &store->log.reporter);
    assert_non_null(store->database);
    store->volume = store->open(store);
    assert_non_null(store->volume);
}

struct store *store_new(volume_opener *open)
{
    struct store *store = allocate(sizeof *store);

    store->folder = temp_folder_make();
    store->database_path = text_of("%s/turbod.db", store->folder);
    store->open = open;
    inline_queue_init(&store->queue);
    collector_init(&store->log);
    store_restart(store);
    return store;
}

int store_setup(void **state)
{
    *state = store_new(open_folder_volume);
    return 0;
}

int store_teardown(void **state)
{
    struct store *store = *state;

    store_stop(store);
    temp_folder_remove(store->folder);
    free(store->database_path);
    free(store);
    return 0;
}

int store_sync(struct store *store)
{
    struct receipt receipt;

    VOLUME(store, sync, receipt_start(&receipt));
    return receipt_wait(&receipt, &store->queue);
}

int store_flush(struct store *store)
{
    struct receipt receipt;

    database_flush(store->database, receipt_start(&receipt));
    return receipt_wait(&receipt, &store->queue);
}

int64_t store_sql(const struct store *store, const char *sql)
{
    sqlite3 *connection;
    sqlite3_stmt *row;

    assert_int_equal(sqlite3_open(store->database_path, &connection), SQLITE_OK);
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

struct file_info info_of(struct store *store, const struct file_name *name)
{
    struct file_info info;

    assert_ok(VOLUME(store, stat, name, &info));
    return info;
}

bool has_file(struct store *store, const struct file_name *name)
{
    struct file_info info;
    enum volume_status status = VOLUME(store, stat, name, &info);

    assert_in_range(status, VOLUME_OK, VOLUME_NOT_FOUND);
    return status == VOLUME_OK;
}

void set_attributes(struct store *store, const struct file_name *name, uint16_t attributes)
{
    struct file_info info = info_of(store, name);

    info.attributes = attributes;
    assert_ok(VOLUME(store, set_info, name, &info));
}

enum volume_status put_record(struct store *store, const struct file_name *name, uint32_t record,
                              uint8_t byte)
{
    uint8_t data[RECORD_SIZE];

    memset(data, byte, sizeof data);
    return VOLUME(store, write, name, record, 1, data);
}

void assert_record(struct store *store, const struct file_name *name, uint32_t record, uint8_t byte)
{
    uint8_t data[RECORD_SIZE], expected[RECORD_SIZE];
    uint32_t count = 1;

    memset(expected, byte, sizeof expected);
    assert_ok(VOLUME(store, read, name, record, &count, data));
    assert_memory_equal(data, expected, sizeof data);
}

void put_file(struct store *store, const struct file_name *name, const char *records)
{
    assert_ok(VOLUME(store, create, name));
    for (uint32_t i = 0; records[i]; i++)
        assert_ok(put_record(store, name, i, (uint8_t)records[i]));
}

void assert_listing(struct store *store, unsigned user, const char *expected)
{
    struct bytes listing = {0};
    struct file_name *names;
    size_t count;

    assert_ok(VOLUME(store, list, user, &names, &count));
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
