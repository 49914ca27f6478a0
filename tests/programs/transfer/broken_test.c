/* The three protocols against lrzsz, on a line that damages or cuts them. */
#include "tests/programs/transfer/peer.h"

#include <string.h>

#include "storage/base/alloc.h"

enum {
    SIZE = 40 * 1024,
    IMPATIENT = 10, /* Tenths of a second. */
    HASTY = 1,
};

static const struct {
    const char *upload, *sender, *download, *receiver;
} ways[] = {
    {"XMODEM R F", "sx f", "XMODEM S F", "rx -c f"},
    {"YMODEM R", "sb -k f", "YMODEM S F", "rb"},
    {"ZMODEM R", "sz f", "ZMODEM S F", "rz"},
};

static const struct bytes old = {(char *)"old", 3};

static struct bytes prepare(struct peer *peer, uint8_t patience)
{
    struct bytes file = sample(SIZE);

    peer_set_patience(peer, patience);
    host_write(peer->folder, "f", file.data, file.size);
    host_write(peer->daemon->drives, HOME "F", old.data, old.size);
    return file;
}

static void upload_despite(struct peer *peer, struct fault fault)
{
    struct bytes file = prepare(peer, IMPATIENT);

    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        host_write(peer->daemon->drives, HOME "F", old.data, old.size);
        peer->up = fault;
        peer_transfer(peer, ways[i].upload, ways[i].sender);
        assert_shown(peer, "Received A:F");
        assert_true(peer->faults_made > 0);
        assert_file(peer->daemon->drives, HOME "F", file, 1);
    }
    bytes_free(&file);
}

static void an_upload_survives_changed_bytes(void **state)
{
    upload_despite(*state, (struct fault){FAULT_FLIP, 50, 15001});
}

static void an_upload_survives_a_lost_byte(void **state)
{
    upload_despite(*state, (struct fault){FAULT_DROP, 5000, 0});
}

static void a_download_survives_changed_bytes(void **state)
{
    struct peer *peer = *state;
    struct bytes file = prepare(peer, IMPATIENT);

    host_write(peer->daemon->drives, HOME "F", file.data, file.size);
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        host_remove(peer->folder, "f");
        peer->down = (struct fault){FAULT_FLIP, 2000, *ways[i].download == 'Z' ? 9001 : 0};
        peer_transfer(peer, ways[i].download, ways[i].receiver);
        assert_shown(peer, "Sent 1 file.");
        assert_true(peer->faults_made > 0);
        assert_file(peer->folder, "f", file, 1);
    }
    bytes_free(&file);
}

static void an_upload_that_falls_silent_times_out_and_changes_nothing(void **state)
{
    struct peer *peer = *state;
    struct bytes file = prepare(peer, HASTY);

    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        peer->up = (struct fault){FAULT_SILENCE, SIZE / 2, 0};
        peer_transfer(peer, ways[i].upload, ways[i].sender);
        assert_shown(peer, "Transfer failed: ");
        assert_file(peer->daemon->drives, HOME "F", old, 1);
        assert_false(host_exists(peer->daemon->drives, HOME "-UP-0000.$$$"));
    }
    bytes_free(&file);
}

static void await_log_off(const struct peer *peer)
{
    for (struct deadline deadline = deadline_start();;) {
        struct outcome who = daemon_run(peer->daemon, "turboctl", WORDS("who"), NULL);
        bool is_on = strstr(who.output.data, "ALICE") != NULL;

        outcome_free(&who);
        if (!is_on)
            return;
        assert_true(deadline_pause(deadline));
    }
}

static void hang_ups_change_nothing_and_leave_one_draft_until_the_next_upload(void **state)
{
    struct peer *peer = *state;
    struct bytes file = prepare(peer, IMPATIENT);

    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        peer->up = (struct fault){FAULT_HANG_UP, SIZE / 2, 0};
        peer_transfer(peer, ways[i].upload, ways[i].sender);
        await_log_off(peer);
        assert_file(peer->daemon->drives, HOME "F", old, 1);
        assert_false(host_exists(peer->daemon->drives, HOME "-UP-0001.$$$"));
    }
    peer_transfer(peer, "ZMODEM R", "sz f");
    assert_file(peer->daemon->drives, HOME "F", file, 1);
    assert_false(host_exists(peer->daemon->drives, HOME "-UP-0000.$$$"));
    bytes_free(&file);
}

static void an_upload_beyond_the_quota_is_cancelled_and_none_of_it_is_run(void **state)
{
    struct peer *peer = *state;
    struct bytes commands = {0};

    while (commands.size < 25 * SIZE)
        bytes_append(&commands, "\rDELETE F\r", strlen("\rDELETE F\r"));
    daemon_configure(peer->daemon, "[system]\nquota_kilobytes = 200");
    peer_set_patience(peer, 3 * IMPATIENT);
    host_write(peer->folder, "f", commands.data, commands.size);
    host_write(peer->daemon->drives, HOME "F", old.data, old.size);
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        peer_transfer(peer, ways[i].upload, ways[i].sender);
        assert_shown(peer, "cannot be written: the drive is full");
        assert_int_not_equal(peer->status, 0);
        assert_file(peer->daemon->drives, HOME "F", old, 1);
    }
    bytes_free(&commands);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PEER_TEST(an_upload_survives_changed_bytes),
        PEER_TEST(an_upload_survives_a_lost_byte),
        PEER_TEST(a_download_survives_changed_bytes),
        PEER_TEST(an_upload_that_falls_silent_times_out_and_changes_nothing),
        PEER_TEST(hang_ups_change_nothing_and_leave_one_draft_until_the_next_upload),
        PEER_TEST(an_upload_beyond_the_quota_is_cancelled_and_none_of_it_is_run),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
