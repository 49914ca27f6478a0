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
