/*
 * A telnet caller. It agrees to ECHO, SGA and BINARY, and refuses every other option.
 *
 * A wait consumes the output up to the end of what it waited for, and returns that much: the reply,
 * which is valid until the next wait, and runs on into any later output rather than end in a zero.
 * A wait that is not met fails the test, and prints what came.
 */
#ifndef TESTS_SUPPORT_CLIENT_H
#define TESTS_SUPPORT_CLIENT_H

#include "tests/support/bytes.h"
#include "tests/support/daemon.h"

struct client;

/* Starts the daemon if need be. */
struct client *client_connect(struct daemon *daemon);
/* Connects, logs on with TEST_PASSWORD and waits for the prompt. */
struct client *client_log_on(struct daemon *daemon, const char *id);
/* Closes the connection and frees the client. */
void client_hang_up(struct client *client);
/* The same, but with a TCP reset. */
void client_reset(struct client *client);

void client_send(struct client *client, const void *data, size_t size);
/* Sends the line and a CR. */
void client_type(struct client *client, const char *line);
/* Sends a command of <libtelnet.h>, such as TELNET_BREAK. */
void client_send_command(struct client *client, unsigned char command);

struct bytes client_expect(struct client *client, const char *text);
struct bytes client_expect_bytes(struct client *client, const void *data, size_t size);
struct bytes client_expect_pattern(struct client *client, const char *pattern);
/* Waits until the last thing received is a prompt, such as "5A}". */
struct bytes client_expect_prompt(struct client *client);
/* Waits for the daemon to hang up. */
struct bytes client_expect_end(struct client *client);

/* Types a command and waits for the prompt. The reply is what came between the echo and that. */
struct bytes client_run(struct client *client, const char *command);

/* All the output received so far, consumed or not. */
struct bytes client_transcript(const struct client *client);

#endif
