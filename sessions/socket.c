#include "sessions/socket.h"

#include "storage/base/alloc.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>

static const struct {
    int level, name, value;
} tuning[] = {
    {IPPROTO_TCP, TCP_NODELAY, 1},
    /* A caller who vanishes holding locks is found out within two minutes. */
    {SOL_SOCKET, SO_KEEPALIVE, 1},
    {IPPROTO_TCP, TCP_KEEPIDLE, 60},
    {IPPROTO_TCP, TCP_KEEPINTVL, 10},
    {IPPROTO_TCP, TCP_KEEPCNT, 6},
    /* Or the host would queue megabytes, which scroll on long after the attention key. */
    {IPPROTO_TCP, TCP_NOTSENT_LOWAT, 16 * 1024},
    /* Telnet's Synch sends half of a command as urgent data, which must stay in the stream. */
    {SOL_SOCKET, SO_OOBINLINE, 1},
};

void socket_tune(int socket)
{
    for (size_t i = 0; i < COUNT_OF(tuning); i++)
        setsockopt(socket, tuning[i].level, tuning[i].name, &tuning[i].value,
                   sizeof tuning[i].value);
}

bool socket_hung_up(int socket)
{
    struct pollfd question = {.fd = socket, .events = POLLRDHUP};

    return poll(&question, 1, 0) > 0;
}
