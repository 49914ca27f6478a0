#include "tests/programs/transfer/peer.h"

#include <ctype.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include <libtelnet.h>

#include "storage/base/alloc.h"
#include "tests/sessions/plain.h"

#define PROMPT "5A}"

enum {
    CHUNK_SIZE = 16384,
    PATIENCE_OFFSET = 3,
    END_OF_TEXT = 0x1a,
};

static int set_up(void **state, bool is_raw)
{
    struct peer *peer = allocate(sizeof *peer);

    *peer = (struct peer){
        .daemon = daemon_make(), .folder = temp_folder_make(), .is_raw = is_raw, .socket = -1};
    daemon_configure(peer->daemon, "[listener main]\nport = 0\naccount = ALICE");
    if (is_raw)
        daemon_configure(peer->daemon, "protocol = raw");
    *state = peer;
    return 0;
}

int peer_setup(void **state)
{
    return set_up(state, false);
}

int raw_peer_setup(void **state)
{
    return set_up(state, true);
}

static void hang_up(struct peer *peer)
{
    if (peer->socket < 0)
        return;
    close(peer->socket);
    peer->socket = -1;
    telnet_free(peer->telnet);
}

int peer_teardown(void **state)
{
    struct peer *peer = *state;

    hang_up(peer);
    bytes_free(&peer->screen);
    temp_folder_remove(peer->folder);
    daemon_free(peer->daemon);
    free(peer);
    return 0;
}

void peer_set_patience(struct peer *peer, uint8_t tenths)
{
    char *built = build_path("sessions/programs/transfer");

    for (const char *letter = "xyz"; *letter; letter++) {
        char *from = text_of("%cmodem.com", *letter);
        char *to = text_of(HOME "%cMODEM.COM", toupper(*letter));
        struct bytes program = host_read(built, from);

        program.data[PATIENCE_OFFSET] = (char)tenths;
        host_write(peer->daemon->drives, to, program.data, program.size);
        bytes_free(&program);
        free(from);
        free(to);
    }
    free(built);
}

static void on_telnet(telnet_t *telnet, telnet_event_t *event, void *context)
{
    struct peer *peer = context;

    (void)telnet;
    if (event->type == TELNET_EV_DATA)
        bytes_append(&peer->screen, event->data.buffer, event->data.size);
    else if (event->type == TELNET_EV_SEND)
        plain_send(peer->socket, event->data.buffer, event->data.size);
}

static void send_up(struct peer *peer, const char *bytes, size_t count)
{
    if (peer->is_raw)
        plain_send(peer->socket, bytes, count);
    else
        telnet_send(peer->telnet, bytes, count);
}

static _Noreturn void fail_showing(const struct peer *peer, const char *what, const char *text)
{
    bytes_show("the line carried:", peer->screen);
    fail_because("%s %s", what, text);
}

static void receive(struct peer *peer)
{
    char chunk[CHUNK_SIZE];
    ssize_t size = recv(peer->socket, chunk, sizeof chunk, 0);

    if (size <= 0)
        fail_showing(peer, "the daemon", "hung up");
    if (peer->is_raw)
        bytes_append(&peer->screen, chunk, (size_t)size);
    else
        telnet_recv(peer->telnet, chunk, (size_t)size);
}

/* Returns where it ends. */
static size_t await(struct peer *peer, const char *text)
{
    struct deadline deadline = deadline_start();
    ptrdiff_t end;

    while ((end = bytes_find(peer->screen, text, strlen(text))) < 0) {
        if (!deadline_wait_readable(deadline, peer->socket))
            fail_showing(peer, "it never showed", text);
        receive(peer);
    }
    return (size_t)end;
}

static void call_in(struct peer *peer)
{
    static const telnet_telopt_t options[] = {{TELNET_TELOPT_BINARY, TELNET_WILL, TELNET_DO},
                                              {-1, 0, 0}};

    peer->socket = plain_call(peer->daemon);
    setsockopt(peer->socket, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    peer->telnet = telnet_init(options, on_telnet, 0, peer);
    bytes_append(&peer->screen, "", 0);
    await(peer, PROMPT);
}

/* Damages the bytes in place, and returns how many are left. `*passed` counts those before them. */
static size_t damage(struct peer *peer, struct fault *fault, size_t *passed, char *bytes,
                     size_t count)
{
    size_t kept = 0;

    for (size_t i = 0; i < count; i++) {
        bool strikes = fault->kind != FAULT_NONE && (*passed)++ == fault->at;

        peer->faults_made += strikes;
        fault->at += strikes ? fault->period : 0;
        if (strikes && fault->kind >= FAULT_SILENCE)
            break;
        if (!strikes || fault->kind == FAULT_FLIP)
            bytes[kept++] = (char)(bytes[i] ^ strikes);
    }
    return kept;
}

/* Until the program ends, or is cut off. */
static void relay(struct peer *peer, int program, size_t shown)
{
    size_t passed_up = 0, passed_down = 0;

    while (peer->up.kind < FAULT_SILENCE || passed_up <= peer->up.at) {
        struct pollfd ends[] = {{peer->socket, POLLIN, 0}, {program, POLLIN, 0}};
        char chunk[CHUNK_SIZE];
        char *fresh = peer->screen.data + shown;

        send(program, fresh,
             damage(peer, &peer->down, &passed_down, fresh, peer->screen.size - shown),
             MSG_NOSIGNAL);
        shown = peer->screen.size;
        if (poll(ends, COUNT_OF(ends), deadline_left_ms(deadline_start())) <= 0)
            fail_showing(peer, "the transfer", "stalled");
        if (ends[0].revents)
            receive(peer);
        if (!ends[1].revents)
            continue;
        ssize_t size = recv(program, chunk, sizeof chunk, 0);
        if (size <= 0)
            return;
        send_up(peer, chunk, damage(peer, &peer->up, &passed_up, chunk, (size_t)size));
    }
}

void peer_transfer_at(struct peer *peer, const char *command, const char *cue, const char *program)
{
    int pair[2];

    peer->screen.size = 0;
    if (peer->socket < 0)
        call_in(peer);
    peer->screen.size = 0;
    peer->faults_made = 0;
    send_up(peer, command, strlen(command));
    send_up(peer, "\r\n", 2);
    size_t shown = await(peer, cue);

    assert_int_equal(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, pair), 0);
    char *script = text_of("cd \"$0\" && exec %s", program);
    int errors = scratch_file();
    pid_t pid = program_start(WORDS("sh", "-c", script, peer->folder), pair[1], pair[1], errors);
    free(script);
    close(errors);
    close(pair[1]);
    relay(peer, pair[0], shown);
    close(pair[0]);
    peer->status = program_wait(pid);

    if (peer->up.kind == FAULT_HANG_UP)
        hang_up(peer);
    else
        await(peer, "\n" PROMPT);
    peer->up = peer->down = (struct fault){0};
}

void peer_transfer(struct peer *peer, const char *command, const char *program)
{
    peer_transfer_at(peer, command, "CTRL-X five times.\r\n", program);
}

void assert_shown(const struct peer *peer, const char *text)
{
    if (bytes_find(peer->screen, text, strlen(text)) < 0)
        fail_showing(peer, "it did not show", text);
}

struct bytes sample(size_t size)
{
    static const char upsets[] = "\r\0\r\n\r\r\xff\xff\xff\xf3\x13\x03\x18\x18\x18\x18\x18\x18\r@\r"
                                 "\x1b[A**\x18"
                                 "B00\x1a";
    struct bytes bytes = {0};
    uint32_t noise = (uint32_t)size;

    bytes_append(&bytes, "", 0);
    for (size_t i = 0; i < size; i++) {
        size_t past = i - (UINT8_MAX + 1);

        noise = noise * 1664525 + 1013904223;
        char byte = (char)(i <= UINT8_MAX ? i : noise >> 24);
        bytes_append(&bytes, past < sizeof upsets ? upsets + past : &byte, 1);
    }
    return bytes;
}

void assert_file(const char *folder, const char *name, struct bytes expected, size_t unit)
{
    struct bytes found = host_read(folder, name);

    assert_int_equal(found.size, (expected.size + unit - 1) / unit * unit);
    for (size_t i = 0; i < found.size; i++) {
        if (found.data[i] != (i < expected.size ? expected.data[i] : END_OF_TEXT))
            fail_because("%s differs at byte %zu", name, i);
    }
    bytes_free(&found);
}
