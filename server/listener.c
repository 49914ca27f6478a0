#include "server/listener.h"

#include "server/web/site.h"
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
    struct listener_files files;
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
        .banner = listener->files.banner,
        .baud = config->baud,
        .idle_seconds = config->idle_seconds,
    };
}

static struct call call_of(const struct listener *listener, const struct cidr *caller)
{
    return (struct call){
        .address = caller,
        .listener = &listener->config,
        .extra_descriptors = listener->files.page ? WEBSOCKET_DESCRIPTORS : 0,
    };
}

static void transmit(void *connection, const void *bytes, size_t count)
{
    bufferevent_write(connection, bytes, count);
}

static void ignore_type(void *connection, const char *terminal_type)
{
    (void)connection, (void)terminal_type;
}

static void say_only(struct bufferevent *connection, const struct session_options *options,
                     const char *words)
{
    static const struct protocol_user calls = {.transmit = transmit, .identified = ignore_type};
    const struct protocol *protocol = options->protocol;
    void *state = protocol->open(&calls, connection, options->protocol_argument);

    protocol->send(state, (const uint8_t *)words, strlen(words));
    protocol->send(state, (const uint8_t *)"\r\n", 2);
    if (protocol->finish)
        protocol->finish(state);
    protocol->close(state);
}

static void on_progress(struct visitor *visitor)
{
    struct listener *listener = visitor->owner;
    struct listener_host *host = listener->host;
    struct session_options options = options_of(listener);
    struct site site = {&host->websockets, &listener->config, listener->files.page};

    if (site.page && !site_answer(&site, visitor, &options))
        return;

    struct cidr caller = visitor->address;
    struct call call = call_of(listener, &caller);
    const char *refusal = admission_find_line(host->admission, &call);

    if (refusal) {
        say_only(visitor->connection, &options, refusal);
        visitor_send_off(visitor);
    } else {
        admission_enter(host->admission, &call, visitor_leave(visitor), options);
    }
}

/* Under TLS nothing can be said without a handshake, which is what a refusal saves. */
static void refuse(const struct listener *listener, int socket, const char *words)
{
    if (!listener->files.tls && listener->files.page)
        dprintf(socket, SITE_REPLY "%s", SITE_FORBIDDEN, "plain", strlen(words), words);
    else if (!listener->files.tls)
        dprintf(socket, "%s\r\n", words);
    close(socket);
}

static void answer(void *argument, int socket, const struct cidr *caller)
{
    struct listener *listener = argument;
    struct listener_host *host = listener->host;
    struct tls *tls = listener->files.tls;
    bool has_handshake = tls || listener->files.page;
    struct call call = call_of(listener, caller);
    const char *refusal = admission_screen(host->admission, &call);

    if (!refusal && !has_handshake)
        refusal = admission_find_line(host->admission, &call);
    if (refusal) {
        refuse(listener, socket, refusal);
        return;
    }
    socket_tune(socket);

    struct bufferevent *connection =
        tls ? tls_accept(tls, host->base, socket)
            : allocated(bufferevent_socket_new(host->base, socket, BEV_OPT_CLOSE_ON_FREE));

    if (has_handshake)
        lobby_enter(&host->lobby, connection, caller, on_progress, listener);
    else
        admission_enter(host->admission, &call, connection, options_of(listener));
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
                        struct listener_files files)
{
    if (config->protocol != listener->config.protocol || !files.tls != !listener->files.tls)
        lobby_cancel(&listener->host->lobby, listener);
    listener->config = *config;
    listener_files_free(&listener->files);
    listener->files = files;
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
    lobby_cancel(&listener->host->lobby, listener);
    listener_files_free(&listener->files);
    free(listener);
}
