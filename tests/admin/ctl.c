#include "tests/admin/ctl.h"

#include "tests/support/files.h"
#include "tests/support/test.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MOST_WORDS = 16
};

void assert_answers(struct daemon *daemon, const char *const *words, const char *input, int code,
                    const char *text)
{
    struct outcome outcome = daemon_run(daemon, "turboctl", words, input);
    const char *shown = code == 0 ? outcome.output.data : outcome.errors.data;

    if (outcome.code != code || !strstr(shown, text))
        fail_because("%s: expected %d and \"%s\", but got %d and:\n%s%s", words[0], code, text,
                     outcome.code, outcome.output.data, outcome.errors.data);
    outcome_free(&outcome);
}

void ctl_await(struct daemon *daemon, const char *const *words, const char *pattern)
{
    struct deadline deadline = deadline_start();

    for (bool matched = false; !matched;) {
        struct outcome outcome = daemon_run(daemon, "turboctl", words, NULL);

        matched = bytes_match(outcome.output, pattern) >= 0;
        if (!matched && !deadline_pause(deadline))
            fail_because("%s never matched %s:\n%s%s", words[0], pattern, outcome.output.data,
                         outcome.errors.data);
        outcome_free(&outcome);
    }
}

pid_t ctl_start_on(const struct daemon *daemon, const char *const *words, int input, int output)
{
    char *path = build_path("turboctl");
    const char *all[MOST_WORDS + 1] = {path, "--data", daemon->folder};

    for (size_t count = 3; *words && count < MOST_WORDS; count++)
        all[count] = *words++;

    pid_t pid = program_start(all, input, output, output);

    free(path);
    return pid;
}

struct ctl ctl_start(const struct daemon *daemon, const char *const *words)
{
    int input[2], output[2];

    assert_int_equal(pipe2(input, O_CLOEXEC), 0);
    assert_int_equal(pipe2(output, O_CLOEXEC), 0);

    pid_t pid = ctl_start_on(daemon, words, input[0], output[1]);

    close(input[0]);
    close(output[1]);
    return (struct ctl){pid, input[1], output[0]};
}

int ctl_finish(struct ctl ctl)
{
    close(ctl.input);

    int status = program_wait(ctl.pid);

    close(ctl.output);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

void ctl_interrupt(struct ctl ctl)
{
    kill(ctl.pid, SIGTERM);
    assert_int_equal(ctl_finish(ctl), -1);
}
