/* turboctl's part in shutdown: it waits for the daemon's end, so that another can start at once. */
#include "admin/turboctl/exchange.h"

#include <poll.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

static void find_daemon(struct exchange *exchange)
{
    struct ucred peer;
    socklen_t size = sizeof peer;

    if (getsockopt(exchange->link.socket, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0)
        exchange->daemon = (int)syscall(SYS_pidfd_open, peer.pid, 0);
}

static bool await_end(struct exchange *exchange, enum outcome outcome)
{
    if (exchange->daemon < 0)
        return true;
    if (outcome == OUTCOME_DONE)
        poll(&(struct pollfd){.fd = exchange->daemon, .events = POLLIN}, 1, -1);
    close(exchange->daemon);
    return true;
}

const struct manner manner_shutdown = {.requested = find_daemon, .finish = await_end};
