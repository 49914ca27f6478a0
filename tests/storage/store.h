/* A database and a volume in a temporary folder, with short ways to use them. */
#ifndef TESTS_STORAGE_STORE_H
#define TESTS_STORAGE_STORE_H

#include "storage/database.h"
#include "storage/volume.h"
#include "tests/storage/host.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

struct store;

/* Opens a volume of one kind in the store's folder, empty the first time. */
typedef struct volume *volume_opener(struct store *store);

struct store {
    char *folder;
    char *database_path;
    struct inline_queue queue;
    struct collector log;
    struct database *database; /* NULL while stopped. */
    volume_opener *open;
    struct volume *volume;
};

/* Its files are under A/. */
struct volume *open_folder_volume(struct store *store);

struct store *store_new(volume_opener *open);
void store_stop(struct store *store);
void store_restart(struct store *store);

/* For cmocka. The first gives a folder volume. */
int store_setup(void **state);
int store_teardown(void **state);
#define STORE_TEST(test) cmocka_unit_test_setup_teardown(test, store_setup, store_teardown)

/* Both wait, and return the completion's error. */
int store_sync(struct store *store);
int store_flush(struct store *store);

/* Runs SQL on a connection of its own, and returns the first number that comes, or 0. */
int64_t store_sql(const struct store *store, const char *sql);

#define NAME_IN(user, text) (parse_name(&(struct file_name){0}, user, text))
#define NAME(text) NAME_IN(5, text)
const struct file_name *parse_name(struct file_name *name, unsigned user, const char *text);

#define VOLUME(store, operation, ...) (store)->volume->ops->operation((store)->volume, __VA_ARGS__)
#define assert_ok(call) assert_int_equal(call, VOLUME_OK)

struct file_info info_of(struct store *store, const struct file_name *name);
bool has_file(struct store *store, const struct file_name *name);
void set_attributes(struct store *store, const struct file_name *name, uint16_t attributes);

/* A record here is one byte, repeated. */
enum volume_status put_record(struct store *store, const struct file_name *name, uint32_t record,
                              uint8_t byte);
void assert_record(struct store *store, const struct file_name *name, uint32_t record,
                   uint8_t byte);

/* Creates the file, with a record for each character. */
void put_file(struct store *store, const struct file_name *name, const char *records);

/* `expected` has a space after each name. */
void assert_listing(struct store *store, unsigned user, const char *expected);

#endif
