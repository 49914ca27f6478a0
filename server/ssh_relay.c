/*
 * turbod-ssh, for OpenSSH's ForceCommand: a telnet client that calls one listener, with the SSH
 * caller's address in a PROXY header. It has no escape key, and opens no file.
 */
#include "server/address.h"
#include "storage/base/alloc.h"

#include <arpa/inet.h>
#include <errno.h>
#include <event2/buffer.h>
#include <libtelnet.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <termios.h>
#include <unistd.h>

enum {
    BLOCK_SIZE = 4096,
    EXIT_USAGE = 2,
};

struct relay {
    int socket;
    telnet_t *telnet;
    struct evbuffer *unsent; /* The daemon may not read until its output has been taken. */
    bool tells_size, input_ended;
};

static const telnet_telopt_t options[] = {
    {TELNET_TELOPT_ECHO, TELNET_WONT, TELNET_DO},    {TELNET_TELOPT_SGA, TELNET_WILL, TELNET_DO},
    {TELNET_TELOPT_BINARY, TELNET_WILL, TELNET_DO},  {TELNET_TELOPT_NAWS, TELNET_WILL, TELNET_DONT},
    {TELNET_TELOPT_TTYPE, TELNET_WILL, TELNET_DONT}, {-1, 0, 0},
};

/* SSH_CONNECTION has the caller's address and port, and then the host's. */
static bool add_proxy_header(struct evbuffer *buffer)
{
    const char *connection = getenv("SSH_CONNECTION");
    char *copy = duplicate(connection ? connection : ""), *rest = copy;
    char *caller = strsep(&rest, " "), *caller_port = strsep(&rest, " ");
    char *host = strsep(&rest, " "), *host_port = strsep(&rest, " ");

    if (host_port)
        evbuffer_add_printf(buffer, "PROXY TCP%c %.*s %.*s %s %s\r\n",
                            strchr(caller, ':') ? '6' : '4', (int)strcspn(caller, "%"), caller,
                            (int)strcspn(host, "%"), host, caller_port, host_port);
    free(copy);
    return evbuffer_get_length(buffer) > 0;
}

static void tell_size(struct relay *relay)
{
    struct winsize size;

    if (relay->tells_size && ioctl(STDIN_FILENO, TIOCGWINSZ, &size) == 0) {
        uint16_t numbers[] = {htons(size.ws_col), htons(size.ws_row)};

        telnet_subnegotiation(relay->telnet, TELNET_TELOPT_NAWS, (char *)numbers, sizeof numbers);
    }
}

static void on_telnet(telnet_t *telnet, telnet_event_t *event, void *argument)
{
    struct relay *relay = argument;
    const char *type = getenv("TERM");

    if (event->type == TELNET_EV_SEND) {
        evbuffer_add(relay->unsent, event->data.buffer, event->data.size);
    } else if (event->type == TELNET_EV_DATA) {
        fwrite(event->data.buffer, 1, event->data.size, stdout);
    } else if (event->type == TELNET_EV_TTYPE && event->ttype.cmd == TELNET_TTYPE_SEND) {
        telnet_ttype_is(telnet, type ? type : "unknown");
    } else if (event->type == TELNET_EV_DO && event->neg.telopt == TELNET_TELOPT_NAWS) {
        relay->tells_size = true;
        tell_size(relay);
    }
}

static void take_keys(struct relay *relay)
{
    char block[BLOCK_SIZE];
    ssize_t size = read(STDIN_FILENO, block, sizeof block);

    if (size > 0)
        telnet_send(relay->telnet, block, (size_t)size);
    else
        relay->input_ended = true;
}

/* False when the call is over. */
static bool take_output(struct relay *relay)
{
    char block[BLOCK_SIZE];
    ssize_t size = read(relay->socket, block, sizeof block);

    if (size > 0)
        telnet_recv(relay->telnet, block, (size_t)size);
    return (size > 0 || (size < 0 && errno == EAGAIN)) && fflush(stdout) == 0;
}

static void carry(struct relay *relay, int resizes)
{
    for (;;) {
        bool waits = evbuffer_get_length(relay->unsent) > 0;
        struct pollfd watched[] = {
            {relay->socket, waits ? POLLIN | POLLOUT : POLLIN, 0},
            {waits || relay->input_ended ? -1 : STDIN_FILENO, POLLIN, 0},
            {STDOUT_FILENO, 0, 0},
            {resizes, POLLIN, 0},
        };
        const struct pollfd *daemon = watched, *keys = watched + 1, *screen = watched + 2,
                            *window = watched + 3;
        struct signalfd_siginfo resize;

        if (poll(watched, COUNT_OF(watched), -1) < 0 || screen->revents ||
            (daemon->revents & ~POLLOUT && !take_output(relay)))
            return;
        if (window->revents && read(resizes, &resize, sizeof resize) > 0)
            tell_size(relay);
        if (keys->revents)
            take_keys(relay);
        if (daemon->revents & POLLOUT)
            evbuffer_write(relay->unsent, relay->socket);
    }
}

/* The terminal is sshd's, and goes when this program ends, so nothing is put back. */
static void make_raw(void)
{
    struct termios modes;

    if (tcgetattr(STDIN_FILENO, &modes) == 0) {
        cfmakeraw(&modes);
        tcsetattr(STDIN_FILENO, TCSANOW, &modes);
    }
}

static int call(struct relay *relay, const union address *address)
{
    sigset_t resize;

    relay->socket = socket(address->any.sa_family, SOCK_STREAM, 0);
    if (relay->socket < 0 || connect(relay->socket, &address->any, address_size(address)) != 0) {
        fprintf(stderr, "turbod does not answer: %s. Please call again later.\n", strerror(errno));
        return EXIT_FAILURE;
    }
    setsockopt(relay->socket, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    evutil_make_socket_nonblocking(relay->socket);
    signal(SIGPIPE, SIG_IGN);
    sigemptyset(&resize);
    sigaddset(&resize, SIGWINCH);
    sigprocmask(SIG_BLOCK, &resize, NULL);
    make_raw();
    relay->telnet = allocated(telnet_init(options, on_telnet, 0, relay));
    carry(relay, signalfd(-1, &resize, 0));
    telnet_free(relay->telnet);
    return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
    struct relay relay = {.unsent = allocated(evbuffer_new())};
    union address address;
    int code = EXIT_USAGE;

    if (argc != 2 || !address_parse(&address, argv[1]))
        fputs("usage: turbod-ssh ADDRESS:PORT, which names a listener that has proxies\n", stderr);
    else if (!add_proxy_header(relay.unsent))
        fputs("turbod-ssh: SSH_CONNECTION is not set; run it as sshd's ForceCommand\n", stderr);
    else
        code = call(&relay, &address);
    evbuffer_free(relay.unsent);
    return code;
}
