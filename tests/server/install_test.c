/* Installing the stock files, and upgrading them. */
#include "server/install.h"
#include "storage/base/alloc.h"
#include "storage/folder.h"
#include "tests/storage/host.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

/* Starts and stops a release whose files all hold `version`. Returns DIR.COM's attributes. */
static unsigned run_release(const char *folder, const char *version)
{
    const uint8_t *data = (const uint8_t *)version;
    const struct stock_file files[] = {{"DIR.COM", data, strlen(version)},
                                       {"LOGON.COM", data, strlen(version)}};
    char *path = text_of("%s/turbod.db", folder);
    struct inline_queue queue;
    struct collector said;
    struct file_name name;
    struct file_info info = {0};

    inline_queue_init(&queue);
    collector_init(&said);

    struct kernel_host host = {.database = database_open(path, &queue.queue, &said.reporter),
                               .reporter = &said.reporter};
    struct volume *volume = folder_open(
        &(struct folder_options){folder, "A", host.database, &queue.queue, &said.reporter});

    install_stock(volume, &host, files, COUNT_OF(files));
    inline_queue_run(&queue);
    file_name_parse(&name, GLOBAL_USER, "DIR.COM");
    volume->ops->stat(volume, &name, &info);
    volume->ops->destroy(volume);
    inline_queue_run(&queue);
    database_close(host.database);
    free(path);
    return info.attributes;
}

static void assert_holds(const char *folder, const char *name, const char *text)
{
    struct bytes contents = host_read(folder, name);

    contents.data[strcspn(contents.data, "\x1a")] = '\0';
    assert_string_equal(contents.data, text);
    bytes_free(&contents);
}

static int install_first_release(void **state)
{
    *state = temp_folder_make();
    return run_release(*state, "one") == (ATTRIBUTE_READ_ONLY | ATTRIBUTE_GLOBAL) ? 0 : -1;
}

static int remove_folder(void **state)
{
    temp_folder_remove(*state);
    return 0;
}

static void an_unchanged_file_is_upgraded_each_time(void **state)
{
    assert_holds(*state, "0/DIR.COM", "one");
    run_release(*state, "two");
    assert_int_equal(run_release(*state, "three"), ATTRIBUTE_READ_ONLY | ATTRIBUTE_GLOBAL);
    assert_holds(*state, "0/DIR.COM", "three");
}

static void a_changed_file_is_kept(void **state)
{
    host_write_text(*state, "0/DIR.COM", "mine");
    run_release(*state, "two");
    assert_holds(*state, "0/DIR.COM", "mine");
}

static void a_deleted_file_stays_deleted(void **state)
{
    host_remove(*state, "0/DIR.COM");
    run_release(*state, "two");
    assert_false(host_exists(*state, "0/DIR.COM"));
}

static void logon_is_restored_if_deleted_but_not_if_changed(void **state)
{
    host_remove(*state, "0/LOGON.COM");
    run_release(*state, "one");
    assert_holds(*state, "0/LOGON.COM", "one");
    host_write_text(*state, "0/LOGON.COM", "mine");
    run_release(*state, "one");
    assert_holds(*state, "0/LOGON.COM", "mine");
}

static void files_that_the_database_never_heard_of_are_completed(void **state)
{
    host_remove(*state, "turbod.db");
    host_write_text(*state, "0/STOCK.$$$", "half");
    host_write_text(*state, "0/LOGON.COM", "");
    assert_int_equal(run_release(*state, "one"), ATTRIBUTE_READ_ONLY | ATTRIBUTE_GLOBAL);
    assert_holds(*state, "0/LOGON.COM", "one");
    assert_false(host_exists(*state, "0/STOCK.$$$"));
}

#define FOLDER_TEST(name)                                                                          \
    cmocka_unit_test_setup_teardown(name, install_first_release, remove_folder)

int main(void)
{
    const struct CMUnitTest tests[] = {
        FOLDER_TEST(an_unchanged_file_is_upgraded_each_time),
        FOLDER_TEST(a_changed_file_is_kept),
        FOLDER_TEST(a_deleted_file_stays_deleted),
        FOLDER_TEST(logon_is_restored_if_deleted_but_not_if_changed),
        FOLDER_TEST(files_that_the_database_never_heard_of_are_completed),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
