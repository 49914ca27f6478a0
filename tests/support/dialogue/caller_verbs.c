/* The steps that a caller takes. */

#include <stddef.h>

#include <libtelnet.h>

#include "tests/support/dialogue/scene.h"
#include "tests/support/test.h"

static struct caller *current_caller(const struct scene *scene)
{
    if (!scene->caller)
        fail_because("no caller has been named: begin the line with one, as in \"alice: logon\"");
    return scene->caller;
}

static struct client *current_client(const struct scene *scene)
{
    const struct caller *caller = current_caller(scene);

    if (!caller->client)
        fail_because("%s is not connected: use \"logon\" or \"connect\" first", caller->name);
    return caller->client;
}

void caller_check_banned(const struct caller *caller)
{
    if (!caller->banned || !caller->client)
        return;

    struct bytes pattern = script_pattern(caller->banned);
    if (bytes_match(client_transcript(caller->client), pattern.data) >= 0)
        fail_because("%s was never to see: %s", caller->name, caller->banned);
    bytes_free(&pattern);
}

static void disconnect(struct caller *caller, void (*close_line)(struct client *))
{
    caller_check_banned(caller);
    if (caller->client)
        close_line(caller->client);
    caller->client = NULL;
}

static void do_connect(struct scene *scene, const char *rest)
{
    struct caller *caller = current_caller(scene);

    (void)rest;
    disconnect(caller, client_hang_up);
    caller->client = client_connect(scene->daemon);
}

static void do_logon(struct scene *scene, const char *rest)
{
    struct caller *caller = current_caller(scene);

    disconnect(caller, client_hang_up);
    caller->client = client_log_on(scene->daemon, *rest ? rest : caller->name);
    scene_set_reply(scene, client_transcript(caller->client));
}

static void do_hangup(struct scene *scene, const char *rest)
{
    (void)rest;
    disconnect(current_caller(scene), client_hang_up);
}

static void do_reset(struct scene *scene, const char *rest)
{
    (void)rest;
    disconnect(current_caller(scene), client_reset);
}

static void do_send(struct scene *scene, const char *rest)
{
    struct bytes text = script_text(rest);

    client_send(current_client(scene), text.data, text.size);
    bytes_free(&text);
}

static void do_type(struct scene *scene, const char *rest)
{
    do_send(scene, rest);
    client_type(current_client(scene), "");
}

static void do_break(struct scene *scene, const char *rest)
{
    (void)rest;
    client_send_command(current_client(scene), TELNET_BREAK);
}

static void do_run(struct scene *scene, const char *rest)
{
    struct bytes command = script_text(rest);

    scene_set_reply(scene, client_run(current_client(scene), command.data));
    bytes_free(&command);
}

static void do_expect(struct scene *scene, const char *rest)
{
    struct bytes text = script_text(rest);

    scene_set_reply(scene, client_expect_bytes(current_client(scene), text.data, text.size));
    bytes_free(&text);
}

static void do_expect_match(struct scene *scene, const char *rest)
{
    struct bytes pattern = script_pattern(rest);

    scene_set_reply(scene, client_expect_pattern(current_client(scene), pattern.data));
    bytes_free(&pattern);
}

static void do_prompt(struct scene *scene, const char *rest)
{
    (void)rest;
    scene_set_reply(scene, client_expect_prompt(current_client(scene)));
}

static void do_closed(struct scene *scene, const char *rest)
{
    (void)rest;
    scene_set_reply(scene, client_expect_end(current_client(scene)));
}

static void do_never(struct scene *scene, const char *rest)
{
    struct caller *caller = current_caller(scene);

    if (caller->banned)
        fail_because("a caller has one \"never\": join the patterns with |");
    caller->banned = rest;
}

const struct verb caller_verbs[] = {
    {"connect", .act = do_connect}, {"logon", .act = do_logon},
    {"hangup", .act = do_hangup},   {"reset", .act = do_reset},
    {"send", .act = do_send},       {"type", .act = do_type},
    {"break", .act = do_break},     {"run", .act = do_run, .is_query = true},
    {"expect", .act = do_expect},   {"expect-match", .act = do_expect_match},
    {"prompt", .act = do_prompt},   {"closed", .act = do_closed},
    {"never", .act = do_never},     {0},
};
