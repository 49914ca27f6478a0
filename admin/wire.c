#include "admin/wire.h"

#include "storage/base/alloc.h"
#include "storage/base/report.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

/* Of UTF-8, in which a byte from 80H up takes two. */
enum {
    FIRST_DOUBLE = 0x80,
    LEADING = 0xc0,
    LAST_LEADING = 0xc3,
    TRAILING_BITS = 6,
    TRAILING_MASK = 0x3f,
};

typedef int attach_function(int socket, const struct sockaddr_un *address);

static void close_keeping_errno(int descriptor)
{
    int error = errno;

    close(descriptor);
    errno = error;
}

/* A path too long for sun_path is reached through a descriptor of its folder. */
static int attach_in_folder(int socket, const char *folder, attach_function *attach)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    size_t room = sizeof address.sun_path;

    if ((size_t)snprintf(address.sun_path, room, "%s/" WIRE_SOCKET_NAME, folder) < room)
        return attach(socket, &address);

    int directory = open(folder, O_PATH | O_DIRECTORY | O_CLOEXEC);

    if (directory < 0)
        return -1;
    snprintf(address.sun_path, room, "/proc/self/fd/%d/" WIRE_SOCKET_NAME, directory);

    int result = attach(socket, &address);

    close_keeping_errno(directory);
    return result;
}

static int open_socket(const char *folder, int flags, attach_function *attach)
{
    int result = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | flags, 0);

    if (result >= 0 && attach_in_folder(result, folder, attach) != 0) {
        close_keeping_errno(result);
        return -1;
    }
    return result;
}

/* The data folder is locked, so a socket that is there was left by a daemon that died. */
static int attach_daemon(int socket, const struct sockaddr_un *address)
{
    unlink(address->sun_path);
    if (bind(socket, (const struct sockaddr *)address, sizeof *address) != 0 ||
        chmod(address->sun_path, S_IRUSR | S_IWUSR) != 0)
        return -1;
    return listen(socket, SOMAXCONN);
}

static int attach_client(int socket, const struct sockaddr_un *address)
{
    return connect(socket, (const struct sockaddr *)address, sizeof *address);
}

int wire_listen(const char *folder)
{
    return open_socket(folder, SOCK_NONBLOCK, attach_daemon);
}

int wire_connect(const char *folder)
{
    return open_socket(folder, 0, attach_client);
}

json_t *wire_text(const char *text)
{
    char *copy = duplicate(text);

    make_printable(copy);

    json_t *string = json_string(copy);

    free(copy);
    return string;
}

json_t *wire_data(const void *bytes, size_t count)
{
    char *text = allocate(2 * count + 1), *end = text;

    for (const uint8_t *byte = bytes; count > 0; byte++, count--) {
        if (*byte >= FIRST_DOUBLE)
            *end++ = (char)(LEADING | *byte >> TRAILING_BITS);
        *end++ = (char)(*byte >= FIRST_DOUBLE ? FIRST_DOUBLE | (*byte & TRAILING_MASK) : *byte);
    }

    json_t *object = json_pack("{so}", "data", json_stringn_nocheck(text, (size_t)(end - text)));

    free(text);
    return object;
}

uint8_t *wire_bytes(const json_t *object, size_t *count)
{
    const json_t *data = json_object_get(object, "data");
    const uint8_t *text = (const uint8_t *)json_string_value(data);
    size_t length = json_string_length(data);

    *count = 0;
    if (!text)
        return NULL;

    uint8_t *bytes = allocate(length + 1);

    for (size_t i = 0; i < length; i++) {
        uint8_t byte = text[i];

        if (byte > LAST_LEADING) {
            free(bytes);
            *count = 0;
            return NULL;
        }
        if (byte >= FIRST_DOUBLE)
            byte = (uint8_t)(byte << TRAILING_BITS | (text[++i] & TRAILING_MASK));
        bytes[(*count)++] = byte;
    }
    return bytes;
}
