/* A database and a volume in a temporary folder, with short ways to use them. */
#ifndef TESTS_STORAGE_DRIVE_H
#define TESTS_STORAGE_DRIVE_H

#include "storage/database.h"
#include "storage/volume.h"
#include "tests/storage/host.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

struct drive;

/* Opens a volume of one kind in the drive's folder, empty the first time. */
typedef struct volume *volume_opener(struct drive *drive);

struct drive {
    char *folder;
    char *database_path;
    struct inline_queue queue;
    struct collector log;
    struct database *database; /* NULL while stopped. */
    volume_opener *open;
    struct volume *volume;
};

/* Its files are under A/. */
struct volume *open_folder_volume(struct drive *drive);

struct drive *drive_new(volume_opener *open);
void drive_stop(struct drive *drive);
void drive_restart(struct drive *drive);

/* For cmocka. The first gives a folder volume. */
int drive_setup(void **state);
int drive_teardown(void **state);
#define DRIVE_TEST(test) cmocka_unit_test_setup_teardown(test, drive_setup, drive_teardown)

/* Both wait, and return the completion's error. */
int drive_sync(struct drive *drive);
int drive_flush(struct drive *drive);

/* Runs SQL on a connection of its own, and returns the first number that comes, or 0. */
int64_t drive_sql(const struct drive *drive, const char *sql);

#define NAME_IN(user, text) (parse_name(&(struct file_name){0}, user, text))
#define NAME(text) NAME_IN(5, text)
const struct file_name *parse_name(struct file_name *name, unsigned user, const char *text);

#define VOLUME(drive, operation, ...) (drive)->volume->ops->operation((drive)->volume, __VA_ARGS__)
#define assert_ok(call) assert_int_equal(call, VOLUME_OK)

struct file_info info_of(struct drive *drive, const struct file_name *name);
bool has_file(struct drive *drive, const struct file_name *name);
void set_attributes(struct drive *drive, const struct file_name *name, uint16_t attributes);

/* A record here is one byte, repeated. */
enum volume_status put_record(struct drive *drive, const struct file_name *name, uint32_t record,
                              uint8_t byte);
void assert_record(struct drive *drive, const struct file_name *name, uint32_t record,
                   uint8_t byte);

/* Creates the file, with a record for each character. */
void put_file(struct drive *drive, const struct file_name *name, const char *records);

/* `expected` has a space after each name. */
void assert_listing(struct drive *drive, unsigned user, const char *expected);

#endif
