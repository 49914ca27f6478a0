/* The page in headless Chromium, driven through its debugging pipe. */
#include "tests/server/web/tools.h"

#include <jansson.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

/* Chromium looks for the pipe on descriptors 3 and 4, and will not run as root in its sandbox. */
static const char launch[] =
    "[ \"$(id -u)\" = 0 ] && flag=--no-sandbox || flag=; "
    "exec chromium --headless --disable-gpu --disable-quic --no-first-run $flag "
    "--disable-background-networking --disable-component-update --disable-sync "
    "--host-resolver-rules='MAP * ~NOTFOUND, EXCLUDE 127.0.0.1' "
    "--user-data-dir=\"$0/browser\" --remote-debugging-pipe 3<&0 4>&1 >&2";

struct browser {
    pid_t pid;
    int pipe, last_id;
    json_t *session;
};

static json_t *receive(const struct browser *browser)
{
    struct bytes text = {0};

    for (char byte = 1; byte; bytes_append(&text, &byte, 1))
        if (!deadline_wait_readable(deadline_start(), browser->pipe) ||
            read(browser->pipe, &byte, 1) != 1)
            fail_because("Chromium does not answer");

    json_t *message = json_loads(text.data, 0, NULL);

    bytes_free(&text);
    return message;
}

/* Takes the parameters, and returns one field of the result. */
static json_t *ask(struct browser *browser, const char *method, json_t *parameters,
                   const char *field)
{
    json_t *message = json_pack("{si ss so sO*}", "id", ++browser->last_id, "method", method,
                                "params", parameters, "sessionId", browser->session);
    char *text = json_dumps(message, 0);

    plain_send_text(browser->pipe, text);
    plain_send(browser->pipe, "", 1);
    free(text);
    do {
        json_decref(message);
        message = receive(browser);
    } while (json_integer_value(json_object_get(message, "id")) != browser->last_id);

    json_t *result = json_incref(json_object_get(json_object_get(message, "result"), field));

    json_decref(message);
    return result;
}

/* Waits until the script gives true. */
static void await(struct browser *browser, const char *script)
{
    struct deadline deadline = deadline_start();

    for (bool met = false; !met;) {
        json_t *result =
            ask(browser, "Runtime.evaluate", json_pack("{ss}", "expression", script), "result");

        met = json_is_true(json_object_get(result, "value"));
        json_decref(result);
        if (!met && !deadline_pause(deadline))
            fail_because("never true: %s", script);
    }
}

static void await_text(struct browser *browser, const char *pattern)
{
    char *script = text_of("/%s/.test(document.body.innerText)", pattern);

    await(browser, script);
    free(script);
}

static void click(struct browser *browser, const char *selector)
{
    char *script = text_of("document.querySelector('%s').click(), true", selector);

    await(browser, script);
    free(script);
}

static void type(struct browser *browser, const char *keys, const char *awaited)
{
    for (; *keys; keys++)
        ask(browser, "Input.dispatchKeyEvent",
            json_pack("{ss ss#}", "type", "char", "text", keys, 1), "");
    await_text(browser, awaited);
}

static struct browser open_page(struct daemon *daemon)
{
    struct browser browser = {0};
    int pair[2], errors = scratch_file();

    daemon_start(daemon);
    assert_int_equal(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, pair), 0);
    browser.pipe = pair[0];
    browser.pid =
        program_start(WORDS("sh", "-c", launch, daemon->folder), pair[1], pair[1], errors);
    close(pair[1]);
    close(errors);

    json_t *url = json_sprintf("http://127.0.0.1:%d/", daemon->port);
    json_t *page = ask(&browser, "Target.createTarget", json_pack("{so}", "url", url), "targetId");

    browser.session = ask(&browser, "Target.attachToTarget",
                          json_pack("{so sb}", "targetId", page, "flatten", true), "sessionId");
    return browser;
}

static void a_caller_logs_on_runs_dir_on_a_phone_and_calls_again(void **state)
{
    free(tool_path("chromium"));

    char *build = build_path("");
    bool has_xterm = host_exists(build, "node_modules/@xterm/xterm");

    free(build);
    if (!has_xterm)
        skip_because("xterm.js is not in the build folder");
    configure_listener(*state, "protocol = web");

    struct browser browser = open_page(*state);

    await_text(&browser, "User-ID");
    type(&browser, "ALICE\r", "Password");
    type(&browser, TEST_PASSWORD "\r", "5A}");
    type(&browser, "DIR\r", "FLOOD");

    ask(&browser, "Emulation.setDeviceMetricsOverride",
        json_pack("{si si si sb}", "width", 390, "height", 700, "deviceScaleFactor", 3, "mobile",
                  true),
        "");
    await(&browser, "terminal.rows > 40 && "
                    "document.querySelector('.xterm-screen').getBoundingClientRect().right <= 390");
    type(&browser, "SIZE\r", "<P");
    type(&browser, "FLOOD\r", "xxxx");
    click(&browser, "#break");
    click(&browser, "#ctrl");
    type(&browser, "c", "xxx[^]*5A}");

    await(&browser, "line.close(), true");
    await_text(&browser, "NO CARRIER");
    click(&browser, "#call");
    await_text(&browser, "User-ID[^]*ON LINE");
    daemon_stop(*state);
    await_text(&browser, "NO CARRIER");
    click(&browser, "#call");
    await_text(&browser, "NO ANSWER");

    json_decref(browser.session);
    close(browser.pipe);
    program_wait(browser.pid);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DAEMON_TEST(a_caller_logs_on_runs_dir_on_a_phone_and_calls_again),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
