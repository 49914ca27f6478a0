#include "tests/server/web/frames.h"

#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
    MASKED = 0x80,
    LONG_LENGTH = 126,
    MASK_SIZE = 4,
};

struct daemon *configure_web(void **state, const char *lines)
{
    struct daemon *daemon = *state;

    configure_listener(daemon, "protocol = web\nxterm = xterm");
    daemon_configure(daemon, lines);
    host_write_text(daemon->folder, "xterm/lib/xterm.js", "/* the package's script */");
    host_write_text(daemon->folder, "xterm/css/xterm.css", "/* the package's styles */");
    return daemon;
}

int frames_open(int socket)
{
    plain_send_text(socket, UPGRADE("/", "localhost", ""));
    plain_expect(socket, ACCEPTANCE);
    plain_expect(socket, "\r\n\r\n");
    return socket;
}

void frame_send(int socket, enum frame kind, const char *text)
{
    static const uint8_t mask[MASK_SIZE] = {0x37, 0xfa, 0x21, 0x3d};
    size_t size = strlen(text);
    uint8_t head[] = {kind, MASKED | (size < LONG_LENGTH ? size : LONG_LENGTH), size >> 8, size};
    struct bytes frame = {0};

    bytes_append(&frame, head, size < LONG_LENGTH ? 2 : sizeof head);
    bytes_append(&frame, mask, sizeof mask);
    for (size_t i = 0; i < size; i++)
        bytes_append(&frame, &(uint8_t){text[i] ^ mask[i % MASK_SIZE]}, 1);
    plain_send(socket, frame.data, frame.size);
    bytes_free(&frame);
}

static void receive(int socket, uint8_t *bytes, size_t size)
{
    if (size > 0 && (!deadline_wait_readable(deadline_start(), socket) ||
                     recv(socket, bytes, size, MSG_WAITALL) != (ssize_t)size))
        fail_because("no whole frame came");
}

enum frame frame_receive(int socket, struct bytes *payload)
{
    uint8_t head[2] = {0}, bytes[UINT16_MAX];

    receive(socket, head, sizeof head);

    enum frame kind = head[0];
    size_t size = head[1];

    assert_in_range(size, 0, LONG_LENGTH);
    if (size == LONG_LENGTH) {
        receive(socket, head, sizeof head);
        size = (size_t)head[0] << 8 | head[1];
    }
    receive(socket, bytes, size);
    bytes_append(payload, bytes, size);
    return kind;
}

size_t frames_expect(int socket, const char *text)
{
    struct bytes shown = {0};
    size_t count = 0;

    do {
        assert_int_equal(frame_receive(socket, &shown), FRAME_BINARY);
        count++;
    } while (bytes_find(shown, text, strlen(text)) < 0);
    bytes_free(&shown);
    return count;
}

void frames_expect_close(int socket)
{
    struct bytes shown = {0};

    while (frame_receive(socket, &shown) != FRAME_CLOSE)
        continue;
    bytes_free(&shown);
    expect_turned_away(socket, "");
}
