/* put and get. The host's files are in the data folder, which is the working directory. */
#include "admin/wire.h"
#include "storage/base/alloc.h"
#include "storage/folder/directory.h"
#include "tests/admin/ctl.h"
#include "tests/sessions/plain.h"
#include "tests/support/files.h"
#include "tests/system/office.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define DRAFT "A/5/PUT00000.$$$"

static int setup(void **state)
{
    office_setup(state);
    daemon_start(*state);
    return chdir(((struct daemon *)*state)->folder);
}

#define COPY_TEST(test) cmocka_unit_test_setup_teardown(test, setup, daemon_teardown)

static void assert_holds(const char *folder, const char *name, const void *bytes, size_t size)
{
    struct bytes found = host_read(folder, name);

    assert_int_equal(found.size, size);
    assert_memory_equal(found.data, bytes, size);
    bytes_free(&found);
}

static void every_byte_and_length_survives_a_folder_and_an_image(void **state)
{
    static const size_t sizes[] = {0, 1, 127, 128, 129, 8192, 100001};
    static const char *const names[] = {"5B:DATA.BIN", "5C:DATA.BIN"};
    static uint8_t bytes[100001];

    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)(0x1a + i + i / 256);
    assert_answers(*state, WORDS("image", "create", "c.img"), NULL, 0, "");
    assert_answers(*state, WORDS("mount", "C:", "c.img"), NULL, 0, "");
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        host_write(".", "in", bytes, sizes[i]);
        for (size_t j = 0; j < COUNT_OF(names); j++) {
            assert_answers(*state, WORDS("put", "in", names[j]), NULL, 0, names[j]);
            assert_answers(*state, WORDS("get", names[j], "out"), NULL, 0, names[j]);
            assert_holds(".", "out", bytes, sizes[i]);
        }
        assert_holds("drives", "B/5/DATA.BIN", bytes, sizes[i]);
    }
}

static void text_gets_each_sides_line_ends(void **state)
{
    assert_answers(*state, WORDS("put", "-", "5:A.TXT", "--text", "--json"),
                   "\xef\xbb\xbf"
                   "a\nb\r\n\xc3\xa9\n",
                   0, "{\"file\": \"5A:A.TXT\", \"bytes\": 10}");
    assert_holds("drives", "A/5/A.TXT", "a\r\nb\r\n\xc3\xa9\r\n", 10);
    host_write_text("drives", "A/5/B.TXT",
                    "a\r\nb\r\n\x1a"
                    "junk");
    assert_answers(*state, WORDS("get", "5:B.TXT", "--text"), NULL, 0, "4 bytes");
    assert_holds(".", "B.TXT", "a\nb\n", 4);
    assert_answers(*state, WORDS("get", "5:B.TXT", "-", "--text"), NULL, 0, "a\nb\n");
}

static void a_name_is_taken_from_the_other_side(void **state)
{
    host_write_text(".", "note.txt", "x");
    assert_answers(*state, WORDS("put", "note.txt"), NULL, 0, "0A:NOTE.TXT");
    assert_answers(*state, WORDS("put", "note.txt", "6B:"), NULL, 0, "6B:NOTE.TXT");
    host_write_text("drives", "A/0/%2FX%2FY", "z");
    assert_answers(*state, WORDS("get", "/X/Y", "drives"), NULL, 0, "1 bytes");
    assert_holds("drives", "_X_Y", "z", 1);
}

static void each_refusal_names_its_cause_and_changes_nothing(void **state)
{
    host_write_text(".", "far-too-long.txt", "kept");
    assert_answers(*state, WORDS("put", "far-too-long.txt"), NULL, 2, "far-too-long.txt");
    assert_answers(*state, WORDS("put", "absent"), NULL, 4, "No such file");
    assert_answers(*state, WORDS("put", "drives", "5:LEDGER.DAT"), NULL, 1, "Is a directory");
    assert_answers(*state, WORDS("put", "-", "P:X"), "x", 4, "drive not ready");
    assert_answers(*state, WORDS("put", "-", "DIR.COM"), "x", 1, "read-only");
    assert_answers(*state, WORDS("get", "*.COM"), NULL, 2, "no name for one file");
    assert_answers(*state, WORDS("get", "5:DIR.COM", "far-too-long.txt"), NULL, 4, "not found");
    assert_answers(*state, WORDS("get", "DIR.COM", "absent/x"), NULL, 1, "cannot write");
    assert_holds(".", "far-too-long.txt", "kept", 4);
}

static void a_file_with_a_locked_record_is_neither_replaced_nor_read(void **state)
{
    struct bytes before = host_read("drives", LEDGER_PATH);
    struct client *holder = office_get_stuck(*state, "READ", 0);

    assert_answers(*state, WORDS("put", "-", "5:LEDGER.DAT"), "new", 1, "file in use");
    assert_answers(*state, WORDS("get", "5:LEDGER.DAT"), NULL, 1, "file in use");
    assert_holds("drives", LEDGER_PATH, before.data, before.size);
    assert_false(host_exists("drives", DRAFT));
    assert_false(host_exists(".", "LEDGER.DAT"));
    client_hang_up(holder);
    bytes_free(&before);
}

static void an_interrupted_put_leaves_the_old_file(void **state)
{
    host_write_text("drives", "A/5/OLD.TXT", "old");

    struct ctl put = ctl_start(*state, WORDS("put", "-", "5:OLD.TXT"));

    assert_int_equal(write(put.input, "new", 3), 3);
    ctl_await(*state, WORDS("locks"), "PUT00000");
    ctl_interrupt(put);
    ctl_await(*state, WORDS("--json", "locks"), "^\\[]");
    assert_holds("drives", "A/5/OLD.TXT", "old", 3);
    assert_false(host_exists("drives", DRAFT));
}

static void a_replaced_file_stays_global(void **state)
{
    struct client *alice = client_log_on(*state, "ALICE");

    assert_answers(*state, WORDS("put", "-", "NEWS.TXT"), "stale", 0, "");
    assert_answers(*state, WORDS("run", "SET NEWS.TXT ;+G"), NULL, 0, "");
    assert_answers(*state, WORDS("put", "-", "NEWS.TXT"), "fresh", 0, "");
    client_type(alice, "TYPE NEWS.TXT");
    client_expect(alice, "fresh");
    client_hang_up(alice);
}

/* Nothing reads the replies, so the get stands still part of the way through a new file. */
static int start_slow_get(struct daemon *daemon)
{
    static const char bytes[512 * 1024];
    int socket = wire_connect(daemon->folder);

    host_write("drives", "A/0/BIG", bytes, sizeof bytes);
    plain_send_text(socket, "{\"command\": \"get\", \"arguments\": {\"file\": \"BIG\"}}\n");
    ctl_await(daemon, WORDS("locks"), "BIG");
    return socket;
}

static void assert_get_ends(int socket, const char *text)
{
    struct bytes replies = plain_read_to_end(socket);

    assert_non_null(strstr(replies.data, text));
    bytes_free(&replies);
    close(socket);
}

static void a_new_file_is_not_taken_for_changed_as_it_ages(void **state)
{
    int socket = start_slow_get(*state);

    for (time_t written = time(NULL); time(NULL) <= written + SETTLING_SECONDS;)
        usleep(50000);
    assert_get_ends(socket, "bytes copied");
}

static void a_new_file_that_grows_on_the_way_is_refused(void **state)
{
    int socket = start_slow_get(*state);

    host_append("drives", "A/0/BIG", "more", 4);
    assert_get_ends(socket, "file in use");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        COPY_TEST(every_byte_and_length_survives_a_folder_and_an_image),
        COPY_TEST(text_gets_each_sides_line_ends),
        COPY_TEST(a_name_is_taken_from_the_other_side),
        COPY_TEST(each_refusal_names_its_cause_and_changes_nothing),
        COPY_TEST(a_file_with_a_locked_record_is_neither_replaced_nor_read),
        COPY_TEST(an_interrupted_put_leaves_the_old_file),
        COPY_TEST(a_replaced_file_stays_global),
        COPY_TEST(a_new_file_is_not_taken_for_changed_as_it_ages),
        COPY_TEST(a_new_file_that_grows_on_the_way_is_refused),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
