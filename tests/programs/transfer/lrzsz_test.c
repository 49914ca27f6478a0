/* The three protocols against lrzsz, on a good line. */
#include "tests/programs/transfer/peer.h"

#include <string.h>

#include "storage/base/alloc.h"

enum {
    RECORD = 128,
    SMALL = 3001,
    MANY_RECORDS = 260 * RECORD, /* The blocks' numbers wrap round. */
    MEGABYTE = 1 << 20,
    BRISK = 30, /* Tenths of a second, which shorten the pause after each transfer. */
};

struct way {
    const char *upload, *sender, *download, *receiver;
    size_t unit;
};

static const struct way checksum = {"XMODEM R F ;C", "sx f", "XMODEM S F", "rx f", RECORD};
static const struct way crc = {"XMODEM R F", "sx f", "XMODEM S F", "rx -c f", RECORD};
static const struct way one_k = {"XMODEM R F", "sx -k f", "XMODEM S F ;K", "rx -c f", RECORD};
static const struct way ymodem = {"YMODEM R", "sb -k f", "YMODEM S F", "rb", 1};
static const struct way zmodem = {"ZMODEM R", "sz f", "ZMODEM S F", "rz", 1};

static void there_and_back(struct peer *peer, const struct way *way, size_t size)
{
    struct bytes file = sample(size);

    peer_set_patience(peer, BRISK);
    host_write(peer->folder, "f", file.data, file.size);
    peer_transfer(peer, way->upload, way->sender);
    assert_shown(peer, "Received A:F       .   \r\n");
    assert_int_equal(peer->status, 0);
    assert_file(peer->daemon->drives, HOME "F", file, way->unit);

    host_remove(peer->folder, "f");
    peer_transfer(peer, way->download, way->receiver);
    assert_shown(peer, "Sent 1 file.");
    assert_int_equal(peer->status, 0);
    assert_file(peer->folder, "f", file, way->unit);
    bytes_free(&file);
}

static void xmodem_moves_every_byte_with_checksums(void **state)
{
    there_and_back(*state, &checksum, MANY_RECORDS);
}

static void xmodem_moves_every_byte_with_crcs(void **state)
{
    there_and_back(*state, &crc, MANY_RECORDS + 1);
}

static void xmodem_moves_a_megabyte_in_long_blocks(void **state)
{
    there_and_back(*state, &one_k, MEGABYTE + 300);
}

static void ymodem_moves_a_megabyte(void **state)
{
    there_and_back(*state, &ymodem, MEGABYTE + 901);
}

static void zmodem_moves_a_megabyte(void **state)
{
    there_and_back(*state, &zmodem, MEGABYTE + 77);
}

static void zmodem_has_crc_16_long_packets_windows_and_escaped_controls(void **state)
{
    const struct way ways[] = {
        {"ZMODEM R", "sz -o -e -l 1000 -L 100 f", "ZMODEM S F", "rz -e", 1},
        {"ZMODEM R", "sz --start-8k -8 -w 32768 f", "ZMODEM S F", "rz", 1},
    };

    for (size_t i = 0; i < COUNT_OF(ways); i++)
        there_and_back(*state, &ways[i], 50001);
}

static void move_batch(struct peer *peer, const struct way *way)
{
    static const char *const names[] = {"empty.b", "short.a", "long.a"};
    struct bytes files[] = {sample(0), sample(RECORD - 1), sample(SMALL)};

    peer_set_patience(peer, BRISK);
    for (size_t i = 0; i < COUNT_OF(files); i++)
        host_write(peer->folder, names[i], files[i].data, files[i].size);
    peer_transfer(peer, way->upload, way->sender);
    for (size_t i = 0; i < COUNT_OF(files); i++)
        host_remove(peer->folder, names[i]);
    peer_transfer(peer, way->download, way->receiver);
    assert_shown(peer, "Sent 3 files.");
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        assert_file(peer->folder, names[i], files[i], 1);
        bytes_free(&files[i]);
    }
}

static void a_ymodem_batch_keeps_names_and_lengths(void **state)
{
    move_batch(*state, &(struct way){"YMODEM R B:", "sb *", "YMODEM S B:*.A B:*.B", "rb", 1});
}

static void a_zmodem_batch_keeps_names_and_lengths(void **state)
{
    move_batch(*state, &(struct way){"ZMODEM R B:", "sz *", "ZMODEM S B:*.A B:*.B", "rz", 1});
}

static void assert_text(const char *folder, const char *name, const char *text)
{
    assert_file(folder, name, (struct bytes){(char *)text, strlen(text)}, 1);
}

static void a_senders_names_are_made_safe_and_kept_apart(void **state)
{
    static const char *const names[][2] = {
        {"$.dsk", HOME "_.DSK"},
        {"a b*?.tar.gzip", HOME "A_B___TA.GZI"},
        {"b:same", HOME "SAME"},
        {"in/same", HOME "SAME-1"},
        {"report-2020.txt", HOME "REPORT-1.TXT"},
        {"report-2021.txt", HOME "REPORT-3.TXT"},
        {"z\x1b\xc3\xa9", HOME "Z___"},
    };
    struct peer *peer = *state;

    host_write_text(peer->daemon->drives, HOME "REPORT-2.TXT", "old");
    for (size_t i = 0; i < COUNT_OF(names); i++)
        host_write_text(peer->folder, names[i][0], names[i][0]);
    peer_transfer(peer, "ZMODEM R", "sz -f *.dsk a* b* in/../in/same r* z*");
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_text(peer->daemon->drives, names[i][1], names[i][0]);
    assert_text(peer->daemon->drives, HOME "REPORT-2.TXT", "old");
}

static void given_a_name_one_file_is_received_under_it(void **state)
{
    const char *const ways[][3] = {{"YMODEM R Y ;N", "sb one two", HOME "Y"},
                                   {"ZMODEM R Z ;N", "sz one two", HOME "Z"}};
    struct peer *peer = *state;

    peer_set_patience(peer, BRISK);
    host_write_text(peer->folder, "one", "first");
    host_write_text(peer->folder, "two", "second");
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        peer_transfer(peer, ways[i][0], ways[i][1]);
        assert_shown(peer, "Received A:");
        assert_text(peer->daemon->drives, ways[i][2], "first");
    }
    assert_false(host_exists(peer->daemon->drives, HOME "ONE"));
    assert_false(host_exists(peer->daemon->drives, HOME "TWO"));
}

static void with_option_n_a_batch_passes_over_what_is_there(void **state)
{
    struct peer *peer = *state;

    host_write_text(peer->daemon->drives, HOME "ONE", "old");
    host_write_text(peer->folder, "one", "first");
    host_write_text(peer->folder, "two", "second");
    peer_transfer(peer, "ZMODEM R ;N", "sz one two");
    assert_shown(peer, "Not received: 1");
    assert_text(peer->daemon->drives, HOME "ONE", "old");
    assert_text(peer->daemon->drives, HOME "TWO", "second");
}

static void a_download_is_refused_or_resumed_as_the_receiver_likes(void **state)
{
    struct peer *peer = *state;
    struct bytes file = sample(MEGABYTE / 8);

    host_write(peer->daemon->drives, HOME "F", file.data, file.size);
    host_write(peer->folder, "f", file.data, file.size - SMALL);
    peer_transfer(peer, "ZMODEM S F", "rz");
    assert_shown(peer, "Not sent: 1 that the other side refused");
    peer_transfer(peer, "ZMODEM S F", "rz --resume");
    assert_file(peer->folder, "f", file, 1);
    assert_in_range(peer->screen.size, SMALL, 2 * SMALL);
    bytes_free(&file);
}

static void a_senders_command_is_not_run(void **state)
{
    peer_transfer(*state, "ZMODEM R", "sz -c DIR");
    assert_shown(*state, "only files are taken");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        PEER_TEST(xmodem_moves_every_byte_with_checksums),
        PEER_TEST(xmodem_moves_every_byte_with_crcs),
        PEER_TEST(xmodem_moves_a_megabyte_in_long_blocks),
        PEER_TEST(ymodem_moves_a_megabyte),
        PEER_TEST(zmodem_moves_a_megabyte),
        RAW_PEER_TEST(xmodem_moves_every_byte_with_checksums),
        RAW_PEER_TEST(xmodem_moves_every_byte_with_crcs),
        RAW_PEER_TEST(xmodem_moves_a_megabyte_in_long_blocks),
        RAW_PEER_TEST(ymodem_moves_a_megabyte),
        RAW_PEER_TEST(zmodem_moves_a_megabyte),
        PEER_TEST(zmodem_has_crc_16_long_packets_windows_and_escaped_controls),
        PEER_TEST(a_ymodem_batch_keeps_names_and_lengths),
        PEER_TEST(a_zmodem_batch_keeps_names_and_lengths),
        PEER_TEST(a_senders_names_are_made_safe_and_kept_apart),
        PEER_TEST(given_a_name_one_file_is_received_under_it),
        PEER_TEST(with_option_n_a_batch_passes_over_what_is_there),
        PEER_TEST(a_download_is_refused_or_resumed_as_the_receiver_likes),
        PEER_TEST(a_senders_command_is_not_run),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
