/* The text, command and TCP printers: working, failing, stalling and being reconfigured. */
#include "server/address.h"
#include "server/printers/device.h"
#include "tests/server/printers/shop.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
    LONG_JOB = 300000
};

static void submit_long_job(struct shop *shop)
{
    char *text = run_of('x', LONG_JOB);

    submit(shop, text);
    free(text);
}

static void assert_file(const struct shop *shop, const char *pattern, const char *text)
{
    char *path;

    assert_int_equal(count_files(shop->rig->folder, pattern, &path), 1);

    struct bytes file = host_read("", path);

    assert_string_equal(file.data, text);
    bytes_free(&file);
    free(path);
}

static void a_bad_printer_setting_is_refused_with_its_line(void **state)
{
    static const char *const lines[] = {
        "device = laser",   "device = command",  "device = tcp",    "device = tcp host:0",
        "device = tcp ::1", "device = tcp [::1", "device = none x", "device =",
        "paper = a5",       "columns = 100",     "background = on", "[printer Q]",
    };
    struct shop *shop = *state;

    for (size_t i = 0; i < COUNT_OF(lines); i++)
        assert_false(configure(shop, "%s", lines[i]));
    assert_int_equal(collector_count(&shop->rig->log, "turbod.conf:2: "), COUNT_OF(lines));
}

static void each_printer_says_what_it_is(void **state)
{
    static const char *const cases[][2] = {
        {"TEXT", "text printers/A"},
        {"pdf  my out", "pdf my out"},
        {"command lp -d x", "command lp -d x"},
        {"tcp localhost", "tcp localhost:9100"},
        {"tcp [::1]:91", "tcp [::1]:91"},
        {"none", ""},
    };
    struct shop *shop = *state;

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_true(configure(shop, "device = %s", cases[i][0]));
        assert_string_equal(printer_of(shop->rig, 'A').description, cases[i][1]);
    }
    assert_false(printer_of(shop->rig, 'A').present);
}

static void a_text_file_has_the_exact_bytes_and_replaces_no_other(void **state)
{
    struct shop *shop = *state;
    char *first;

    configure(shop, "\n");
    submit(shop, "one\r\n\f\xc1");
    await_job(shop, 1, PRINT_DONE);
    count_files(shop->rig->folder, "printers/A/2*-*-*-000001-SYSTEM.txt", &first);
    strstr(first, "1-SYSTEM")[0] = '2';
    host_write_text("", first, "older");
    submit(shop, "two");
    await_job(shop, 2, PRINT_DONE);
    assert_file(shop, "printers/A/*-000001-SYSTEM.txt", "one\r\n\f\xc1");
    assert_file(shop, "printers/A/*-000002-SYSTEM.txt", "older");
    assert_file(shop, "printers/A/*-000002-SYSTEM.2.txt", "two");
    free(first);
}

static void an_unfinished_file_never_shows(void **state)
{
    struct shop *shop = *state;

    configure(shop, "\n");
    submit_long_job(shop);
    SHOP_AWAIT(shop, printer_of(shop->rig, 'A').bytes_printed > 0);
    assert_int_equal(count_files(shop->rig->folder, "printers/A/.*.part", NULL), 1);
    despool(shop->system, 'A', TERMINATE, SAME);
    submit(shop, "next");
    await_job(shop, 2, PRINT_DONE);
    assert_file(shop, "printers/A/*", "next");
    assert_int_equal(count_files(shop->rig->folder, "printers/A/.*.part", NULL), 0);
}

static void a_folder_that_fails_keeps_the_job_until_it_is_mended(void **state)
{
    struct shop *shop = *state;

    host_write_text(shop->rig->folder, "out", "in the way");
    configure(shop, "device = text out");
    submit(shop, "kept");
    await_fault(shop, "cannot open its folder: Not a directory");
    host_remove(shop->rig->folder, "out");
    despool(shop->system, 'A', GO, SAME);
    await_job(shop, 1, PRINT_DONE);
    assert_file(shop, "out/*", "kept");
}

static void a_command_gets_the_job_and_nothing_of_the_daemons(void **state)
{
    struct shop *shop = *state;
    int inheritable = open("/dev/null", O_RDONLY); /* NOLINT(android-cloexec-open) */

    configure(shop, "device = command cat >job; echo $# >words; exec ls /proc/self/fd >open");
    submit(shop, "$(touch run)");
    await_job(shop, 1, PRINT_DONE);
    close(inheritable);
    assert_file(shop, "job", "$(touch run)");
    assert_file(shop, "words", "0\n");
    assert_file(shop, "open", "0\n1\n2\n3\n"); /* The last is the listing's own. */
}

static void a_command_that_fails_gives_its_reason(void **state)
{
    static const char *const cases[][2] = {
        {"printf 'no\\npaper\\377\\n' >&2; exit 3", "exit code 3: no paper?"},
        {"no-such-program", "exit code 127: "},
        {"kill -PIPE $$", "ended by signal 13"},
        {"true", "ended without reading the whole job"},
        {"cat >&2; false", "exit code 1: xxxx"},
    };
    struct shop *shop = *state;

    submit_long_job(shop);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        configure(shop, "device = command %s", cases[i][0]);
        await_fault(shop, cases[i][1]);
    }
}

static void a_command_that_stalls_is_ended_and_delays_nobody(void **state)
{
    struct shop *shop = *state;

    configure(shop, "device = command cat; sleep 600\nstall_seconds = 1\n[printer B]");
    submit(shop, "stuck");
    route(shop->system, SPOOLED, 'B', SAME);
    print_job(shop->system, "other");
    await_job(shop, 2, PRINT_DONE);
    await_fault(shop, "stalled: no progress in 1 s");
}

static void a_cancelled_command_never_sees_the_end_of_its_input(void **state)
{
    struct shop *shop = *state;

    configure(shop, "device = command touch begun; cat >part && cat part >>whole");
    submit_long_job(shop);
    SHOP_AWAIT(shop, printer_of(shop->rig, 'A').bytes_printed > 0);
    despool(shop->system, 'A', STOP, SAME);
    SHOP_AWAIT(shop, host_exists(shop->rig->folder, "begun"));
    despool(shop->system, 'A', TERMINATE, SAME);
    submit(shop, "next");
    await_job(shop, 2, PRINT_DONE);
    assert_file(shop, "whole", "next");
}

static void a_reload_replaces_only_the_printers_that_changed(void **state)
{
    struct shop *shop = *state;

    configure(shop, "device = command false");
    submit(shop, "kept");
    await_fault(shop, "exit code 1");
    configure(shop, "device = command false\n[printer B]");
    assert_string_equal(printer_of(shop->rig, 'A').state.fault, "exit code 1");
    assert_true(printer_of(shop->rig, 'B').present);
    configure(shop, "device = text");
    await_job(shop, 1, PRINT_DONE);
    assert_false(printer_of(shop->rig, 'B').present);
}

/* Makes printer A a socket of the test's own, which does not listen yet. */
static int make_network_printer(struct shop *shop, unsigned stall_seconds)
{
    int server = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    union address address;
    socklen_t size = sizeof address;

    address_parse_host(&address, "127.0.0.1");
    assert_int_equal(bind(server, &address.any, address_size(&address)), 0);
    getsockname(server, &address.any, &size);
    configure(shop, "device = tcp 127.0.0.1:%u\nstall_seconds = %u", address_port(&address),
              stall_seconds);
    return server;
}

static int answer_call(struct shop *shop, int server)
{
    int line;

    SHOP_AWAIT(shop, (line = accept4(server, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC)) >= 0);
    return line;
}

static bool has_all(int line, size_t *received)
{
    char bytes[PRINTER_WRITE_MOST];
    ssize_t count;

    while ((count = read(line, bytes, sizeof bytes)) > 0)
        *received += (size_t)count;
    return count == 0;
}

static void a_network_job_is_done_when_the_printer_closes(void **state)
{
    struct shop *shop = *state;
    int server = make_network_printer(shop, 0);
    size_t received = 0;

    submit_long_job(shop);
    await_fault(shop, "cannot connect: Connection refused");
    listen(server, 1);
    despool(shop->system, 'A', GO, SAME);

    int line = answer_call(shop, server);

    assert_int_equal(write(line, "READY\r\n", 7), 7);
    SHOP_AWAIT(shop, has_all(line, &received));
    assert_int_equal(received, LONG_JOB);
    assert_int_equal(job_of(shop->rig, 1).state, PRINT_PRINTING);
    close(line);
    await_job(shop, 1, PRINT_DONE);
    close(server);
}

static void a_network_printer_that_hangs_up_or_stalls_goes_off_line(void **state)
{
    struct shop *shop = *state;
    int server = make_network_printer(shop, 1);

    listen(server, 1);
    submit_long_job(shop);
    close(answer_call(shop, server));
    await_fault(shop, "");
    assert_null(strstr(printer_of(shop->rig, 'A').state.fault, "stalled"));
    despool(shop->system, 'A', GO, SAME);
    await_fault(shop, "stalled");
    close(server);
}

static void a_full_disk_leaves_no_file(void **state)
{
    struct shop *shop = *state;
    struct rlimit before;

    submit_long_job(shop);
    getrlimit(RLIMIT_FSIZE, &before);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){LONG_JOB / 2, before.rlim_max});
    configure(shop, "\n");
    await_fault(shop, "cannot write in its folder: File too large");
    setrlimit(RLIMIT_FSIZE, &before);
    assert_int_equal(count_files(shop->rig->folder, "printers/A/*", NULL), 0);
    assert_int_equal(count_files(shop->rig->folder, "printers/A/.*.part", NULL), 0);
}

/* Blocks as a dead file server would make it, until the test closes the pipe in `port`. */
static bool stuck_driver(struct feed *feed)
{
    char byte;

    if (read((int)feed->setup.config.target.port, &byte, 1) != 0)
        return false;
    while (feed_next(feed))
        continue;
    return feed->whole;
}

static void a_driver_stuck_in_the_host_delays_nobody(void **state)
{
    struct shop *shop = *state;
    int gate[2];

    assert_int_equal(pipe2(gate, O_CLOEXEC), 0);

    struct printer_setup setup = {.config = {.target.port = gate[0], .stall_seconds = 1}};

    spooler_set_device(shop->rig->kernel, 0, device_new(shop->printers.base, &setup, stuck_driver));
    submit(shop, "kept");
    await_fault(shop, "stalled");
    despool(shop->system, 'A', GO, SAME);
    await_job(shop, 1, PRINT_PRINTING);
    close(gate[1]);
    await_job(shop, 1, PRINT_DONE);
    close(gate[0]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHOP_TEST(a_bad_printer_setting_is_refused_with_its_line),
        SHOP_TEST(each_printer_says_what_it_is),
        SHOP_TEST(a_text_file_has_the_exact_bytes_and_replaces_no_other),
        SHOP_TEST(an_unfinished_file_never_shows),
        SHOP_TEST(a_folder_that_fails_keeps_the_job_until_it_is_mended),
        SHOP_TEST(a_command_gets_the_job_and_nothing_of_the_daemons),
        SHOP_TEST(a_command_that_fails_gives_its_reason),
        SHOP_TEST(a_command_that_stalls_is_ended_and_delays_nobody),
        SHOP_TEST(a_cancelled_command_never_sees_the_end_of_its_input),
        SHOP_TEST(a_reload_replaces_only_the_printers_that_changed),
        SHOP_TEST(a_network_job_is_done_when_the_printer_closes),
        SHOP_TEST(a_network_printer_that_hangs_up_or_stalls_goes_off_line),
        SHOP_TEST(a_full_disk_leaves_no_file),
        SHOP_TEST(a_driver_stuck_in_the_host_delays_nobody),
    };

    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    return cmocka_run_group_tests(tests, NULL, NULL);
}
