#include "server/listener.h"

#include "sessions/acceptor.h"
#include "sessions/socket.h"
#include "storage/base/alloc.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The host cuts it down to its own limit. */
enum {
    BACKLOG = 65535
};

struct listener {
    struct listener_host *host;
    struct acceptor *acceptor;
    union address address;
    struct listener_config config;
    char *banner;
};

static struct session_options options_of(const struct listener *listener)
{
    const struct listener_config *config = &listener->config;

    return (struct session_options){
        .protocol = config->protocol == LISTENER_RAW ? &protocol_raw : &protocol_telnet,
        .slave.account = config->account,
        .slave.captive = config->captive,
        .slave.clock_hertz = config->clock_hertz,
        .slave.bye5 = config->bye5,
        .terminal = config->terminal,
        .banner = listener->banner,
        .baud = config->baud,
        .idle_seconds = config->idle_seconds,
    };
}

static void answer(void *argument, int socket, const struct cidr *caller)
{
    struct listener *listener = argument;
    struct listener_host *host = listener->host;
    const char *refusal = admission_refusal(host->admission, caller, &listener->config.access);

    if (refusal) {
        dprintf(socket, "%s\r\n", refusal);
        close(socket);
        return;
    }
    socket_tune(socket);
    admission_enter(host->admission, caller,
                    allocated(bufferevent_socket_new(host->base, socket, BEV_OPT_CLOSE_ON_FREE)),
                    options_of(listener));
}

static void on_call(void *argument, int socket, const struct sockaddr *address)
{
    struct listener *listener = argument;
    const struct cidr_list *proxies = &listener->config.proxies.list;
    struct cidr peer = cidr_of_socket(address);

    if (proxies->count > 0)
        proxy_await(&listener->host->proxy_waits, socket, &peer, proxies, answer, listener);
    else
        answer(listener, socket, &peer);
}

/* An IPv6 socket takes IPv6 alone, so that an IPv4 listener can have the same port. */
static bool bind_and_listen(int socket, union address *address)
{
    socklen_t size = address_size(address);

    return evutil_make_listen_socket_reuseable(socket) == 0 &&
           (address->any.sa_family != AF_INET6 ||
            evutil_make_listen_socket_ipv6only(socket) == 0) &&
           bind(socket, &address->any, size) == 0 && listen(socket, BACKLOG) == 0 &&
           getsockname(socket, &address->any, &size) == 0;
}

static const char *advice_for(int error)
{
    switch (error) {
    case EADDRINUSE:
        return "stop what has the port, or choose another";
    case EACCES:
        return "a port below 1024 needs CAP_NET_BIND_SERVICE; grant it, or choose another";
    default:
        return "choose an address of this host";
    }
}

struct listener *listener_new(struct listener_host *host, const struct listener_config *config)
{
    struct listener *listener = allocate(sizeof *listener);

    *listener = (struct listener){.host = host, .address = config->address, .config = *config};
    address_set_port(&listener->address, config->port);
    return listener;
}

bool listener_bind(struct listener *listener, struct reporter *reporter)
{
    if (listener->acceptor)
        return true;

    union address *address = &listener->address;
    int port = socket(address->any.sa_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);

    if (port < 0 || !bind_and_listen(port, address)) {
        char text[ADDRESS_TEXT_SIZE];
        int error = errno;

        report(reporter, "cannot listen on %s: %s; %s with --listen or in %s",
               address_format(address, text), strerror(error), advice_for(error), CONFIG_FILE_NAME);
        if (port >= 0)
            close(port);
        return false;
    }
    listener->acceptor =
        acceptor_new(listener->host->base, port, listener->host->reporter, on_call, listener);
    return true;
}

void listener_unbind(struct listener *listener)
{
    if (listener->acceptor)
        acceptor_free(listener->acceptor);
    listener->acceptor = NULL;
}

void listener_configure(struct listener *listener, const struct listener_config *config,
                        char *banner)
{
    listener->config = *config;
    free(listener->banner);
    listener->banner = banner;
}

const struct listener_config *listener_config(const struct listener *listener)
{
    return &listener->config;
}

const union address *listener_address(const struct listener *listener)
{
    return &listener->address;
}

void listener_free(struct listener *listener)
{
    listener_unbind(listener);
    proxy_cancel(&listener->host->proxy_waits, listener);
    free(listener->banner);
    free(listener);
}
