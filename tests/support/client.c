#include "tests/support/client.h"

#include <arpa/inet.h>
#include <ctype.h>
#include <errno.h>
#include <netinet/tcp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include <libtelnet.h>

#include "storage/base/alloc.h"
#include "tests/support/test.h"

enum {
    RECEIVE_SIZE = 16384,
};

struct client {
    int socket;
    telnet_t *telnet;
    struct bytes received;
    size_t consumed;
    bool ended;
};

/* Returns how much of the unread output is the reply, or -1 while more must come. */
typedef ptrdiff_t finder(const struct client *client, struct bytes wanted);

static const telnet_telopt_t options[] = {
    {TELNET_TELOPT_ECHO, TELNET_WONT, TELNET_DO},
    {TELNET_TELOPT_SGA, TELNET_WILL, TELNET_DO},
    {TELNET_TELOPT_BINARY, TELNET_WILL, TELNET_DO},
    {-1, 0, 0},
};

static void on_telnet(telnet_t *telnet, telnet_event_t *event, void *context)
{
    struct client *client = context;

    (void)telnet;
    if (event->type == TELNET_EV_DATA)
        bytes_append(&client->received, event->data.buffer, event->data.size);
    /* If the daemon has hung up, the next wait says so. */
    if (event->type == TELNET_EV_SEND)
        send(client->socket, event->data.buffer, event->data.size, MSG_NOSIGNAL);
}

static int connect_to(int port)
{
    struct sockaddr_in address = {.sin_family = AF_INET,
                                  .sin_port = htons((uint16_t)port),
                                  .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    struct timeval patience = {.tv_sec = patience_seconds()};
    int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

    if (fd < 0 || connect(fd, (struct sockaddr *)&address, sizeof address) != 0)
        fail_because("cannot connect to port %d: %s", port, strerror(errno));
    setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
    return fd;
}

struct client *client_connect(struct daemon *daemon)
{
    daemon_start(daemon);

    struct client *client = allocate(sizeof *client);
    client->socket = connect_to(daemon->port);
    client->telnet = telnet_init(options, on_telnet, 0, client);
    bytes_append(&client->received, "", 0);
    return client;
}

struct client *client_log_on(struct daemon *daemon, const char *id)
{
    struct client *client = client_connect(daemon);

    client_expect(client, "Enter User-ID: ");
    client_type(client, id);
    client_expect(client, "Enter Password: ");
    client_type(client, TEST_PASSWORD);
    client_expect_prompt(client);
    return client;
}

void client_hang_up(struct client *client)
{
    close(client->socket);
    telnet_free(client->telnet);
    bytes_free(&client->received);
    free(client);
}

void client_reset(struct client *client)
{
    struct linger at_once = {.l_onoff = 1};

    setsockopt(client->socket, SOL_SOCKET, SO_LINGER, &at_once, sizeof at_once);
    client_hang_up(client);
}

void client_send(struct client *client, const void *data, size_t size)
{
    telnet_send(client->telnet, data, size);
}

void client_type(struct client *client, const char *line)
{
    char *text = text_of("%s\r", line);

    client_send(client, text, strlen(text));
    free(text);
}

void client_send_command(struct client *client, unsigned char command)
{
    telnet_iac(client->telnet, command);
}

struct bytes client_transcript(const struct client *client)
{
    return client->received;
}

static struct bytes unread(const struct client *client)
{
    return (struct bytes){client->received.data + client->consumed,
                          client->received.size - client->consumed};
}

static void receive(struct client *client)
{
    char block[RECEIVE_SIZE];
    ssize_t size = recv(client->socket, block, sizeof block, 0);

    if (size > 0)
        telnet_recv(client->telnet, block, (size_t)size);
    else
        client->ended = true;
}

static struct bytes wait_for(struct client *client, finder *find, struct bytes wanted)
{
    struct deadline deadline = deadline_start();
    ptrdiff_t size;

    while ((size = find(client, wanted)) < 0) {
        if (client->ended || !deadline_wait_readable(deadline, client->socket)) {
            bytes_show("expected:", wanted);
            bytes_show("but got:", unread(client));
            fail_because("and then %s", client->ended ? "a hang-up" : "the time was up");
        }
        receive(client);
    }

    struct bytes reply = {unread(client).data, (size_t)size};
    client->consumed += reply.size;
    return reply;
}

static struct bytes borrowed(const char *text)
{
    return (struct bytes){(char *)text, strlen(text)};
}

static ptrdiff_t find_bytes(const struct client *client, struct bytes wanted)
{
    return bytes_find(unread(client), wanted.data, wanted.size);
}

struct bytes client_expect_bytes(struct client *client, const void *data, size_t size)
{
    return wait_for(client, find_bytes, (struct bytes){(char *)data, size});
}

struct bytes client_expect(struct client *client, const char *text)
{
    return wait_for(client, find_bytes, borrowed(text));
}

static ptrdiff_t find_pattern(const struct client *client, struct bytes wanted)
{
    return bytes_match(unread(client), wanted.data);
}

struct bytes client_expect_pattern(struct client *client, const char *pattern)
{
    return wait_for(client, find_pattern, borrowed(pattern));
}

/* The length of the prompt that ends `text`, or 0. */
static size_t prompt_length(struct bytes text)
{
    const unsigned char *end = (unsigned char *)text.data + text.size;

    if (text.size < 3 || end[-1] != '}' || end[-2] < 'A' || end[-2] > 'P' || !isdigit(end[-3]))
        return 0;
    return text.size > 3 && isdigit(end[-4]) ? 4 : 3;
}

static ptrdiff_t find_prompt(const struct client *client, struct bytes wanted)
{
    (void)wanted;
    return prompt_length(unread(client)) > 0 ? (ptrdiff_t)unread(client).size : -1;
}

struct bytes client_expect_prompt(struct client *client)
{
    return wait_for(client, find_prompt, borrowed("(a prompt)"));
}

static ptrdiff_t find_end(const struct client *client, struct bytes wanted)
{
    (void)wanted;
    return client->ended ? (ptrdiff_t)unread(client).size : -1;
}

struct bytes client_expect_end(struct client *client)
{
    return wait_for(client, find_end, borrowed("(a hang-up)"));
}

struct bytes client_run(struct client *client, const char *command)
{
    client_type(client, command);
    client_expect(client, "\n");

    struct bytes reply = client_expect_prompt(client);
    reply.size -= prompt_length(reply);
    return reply;
}
