#include "tests/server/web/tools.h"

#include "tests/sessions/guests.h"

#include <stdlib.h>
#include <string.h>

enum {
    ALICES_NUMBER = 5
};

char *tool_path(const char *name)
{
    struct outcome found =
        program_capture(WORDS("sh", "-c", "PATH=$PATH:/usr/sbin; command -v \"$0\"", name), NULL);
    char *path = text_of("%.*s", (int)strcspn(found.output.data, "\n"), found.output.data);

    outcome_free(&found);
    if (*path)
        return path;
    free(path);
    skip_because("%s is not installed", name);
}

void tool_run(const char *const *words)
{
    struct outcome outcome = program_capture(words, NULL);

    if (outcome.code != 0)
        fail_because("%s failed: %s", words[0], outcome.errors.data);
    outcome_free(&outcome);
}

void await_report(const struct daemon *daemon, const char *command, const char *text, bool present)
{
    struct deadline deadline = deadline_start();

    for (bool met = false; !met;) {
        struct outcome outcome = daemon_run(daemon, "turboctl", WORDS(command), NULL);

        met = present == (strstr(outcome.output.data, text) || strstr(outcome.errors.data, text));
        if (!met && !deadline_pause(deadline))
            fail_because("expected %s\"%s\" in:\n%s%s", present ? "" : "no ", text,
                         outcome.output.data, outcome.errors.data);
        outcome_free(&outcome);
    }
}

void configure_listener(struct daemon *daemon, const char *lines)
{
    daemon_configure(daemon, "[listener main]\nport = 0");
    daemon_configure(daemon, lines);
    guests_install(daemon, ALICES_NUMBER);
}

void expect_within(struct bytes text, const char *wanted)
{
    if (bytes_find(text, wanted, strlen(wanted)) < 0) {
        bytes_show("received", text);
        fail_because("expected \"%s\"", wanted);
    }
    bytes_free(&text);
}
