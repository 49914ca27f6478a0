#include "tests/faults/load.h"

#include "storage/image.h"
#include "tests/faults/guests/scribe.h"
#include "tests/sessions/guests.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <sqlite3.h>
#include <stdlib.h>

enum {
    SOME_WRITES = 300
};

void load_prepare(struct daemon *daemon)
{
    char *scribe = build_path("tests/faults/guests/scribe.com");
    char *image = text_of("%s/c.dsk", daemon->folder);
    struct image_notes notes;

    daemon_add_account(daemon, GUEST ",," GUEST_USER ",A");
    host_copy_in(daemon->drives, "A/" GUEST_USER "/SCRIBE.COM", scribe);
    guests_install(daemon, (unsigned)strtoul(GUEST_USER, NULL, 10));
    assert_true(
        image_create(&(struct image_options){.path = image, .format = "z80pack-hd"}, &notes));
    daemon_configure(daemon, "[drive C]\npath = c.dsk");
    free(image);
    free(scribe);
}

int load_setup(void **state)
{
    daemon_setup(state);
    load_prepare(*state);
    return 0;
}

struct client *guest_log_on(struct daemon *daemon)
{
    struct client *client = client_connect(daemon);

    client_expect(client, "Enter User-ID: ");
    client_type(client, GUEST);
    client_expect_prompt(client);
    return client;
}

struct client *scribe_start(struct daemon *daemon, const char *file)
{
    struct client *scribe = guest_log_on(daemon);
    char *command = text_of("SCRIBE %s", file);

    client_type(scribe, command);
    free(command);
    return scribe;
}

void scribe_await_writes(struct client *scribe, unsigned count)
{
    while (count--)
        client_expect(scribe, "+");
}

unsigned scribe_writes_seen(const struct client *scribe)
{
    struct bytes transcript = client_transcript(scribe);
    unsigned count = 0;

    for (size_t i = 0; i < transcript.size; i++)
        count += transcript.data[i] == '+';
    return count;
}

static uint32_t stamp_at(struct bytes contents, size_t index)
{
    const uint8_t *at = (const uint8_t *)contents.data + index * sizeof(uint32_t);

    return at[0] | at[1] << 8 | at[2] << 16 | (uint32_t)at[3] << 24;
}

static unsigned count_writes(const char *file, struct bytes contents)
{
    size_t records = contents.size / RECORD_SIZE;
    uint32_t writes = 0;

    for (size_t record = 0; record < records; record++) {
        if (stamp_at(contents, record * SCRIBE_STAMPS) >= writes)
            writes = stamp_at(contents, record * SCRIBE_STAMPS) + 1;
    }
    assert_int_equal(contents.size, (writes < SCRIBE_SPAN ? writes : SCRIBE_SPAN) * RECORD_SIZE);
    for (size_t i = 0; i < records * SCRIBE_STAMPS; i++) {
        size_t record = i / SCRIBE_STAMPS;
        size_t latest = record + (writes - 1 - record) / SCRIBE_SPAN * SCRIBE_SPAN;

        if (stamp_at(contents, i) != latest)
            fail_because("after %u writes, record %zu of %s holds write %u, and not %zu", writes,
                         record, file, stamp_at(contents, i), latest);
    }
    return writes;
}

unsigned scribe_writes_stored(struct daemon *daemon, const char *file)
{
    char *name = text_of(GUEST_USER "%s", file);
    struct outcome got = daemon_run(daemon, "turboctl", WORDS("get", name, "-"), NULL);

    if (got.code != 0)
        fail_because("cannot get %s: %s", name, got.errors.data);

    unsigned writes = count_writes(name, got.output);

    outcome_free(&got);
    free(name);
    return writes;
}

void assert_scribe_works(struct daemon *daemon, const char *file)
{
    struct client *scribe = scribe_start(daemon, file);

    scribe_await_writes(scribe, SOME_WRITES);
    client_send(scribe, "\x13\x03", 2);
    client_expect_prompt(scribe);
    assert_true(scribe_writes_stored(daemon, file) >= scribe_writes_seen(scribe));
    client_hang_up(scribe);
}

void assert_database_sound(const struct daemon *daemon)
{
    char *path = text_of("%s/turbod.db", daemon->folder);
    sqlite3 *connection;
    sqlite3_stmt *row;

    assert_int_equal(sqlite3_open_v2(path, &connection, SQLITE_OPEN_READONLY, NULL), SQLITE_OK);
    sqlite3_busy_timeout(connection, patience_seconds() * 1000);
    assert_int_equal(sqlite3_prepare_v2(connection, "PRAGMA integrity_check", -1, &row, NULL),
                     SQLITE_OK);
    assert_int_equal(sqlite3_step(row), SQLITE_ROW);
    assert_string_equal(sqlite3_column_text(row, 0), "ok");
    sqlite3_finalize(row);
    sqlite3_close(connection);
    free(path);
}
