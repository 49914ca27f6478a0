#include "tests/support/program.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "tests/support/files.h"
#include "tests/support/test.h"

enum {
    EXIT_NOT_FOUND = 127,
};

int scratch_file(void)
{
    FILE *file = tmpfile();

    if (!file)
        fail_because("cannot make a temporary file: %s", strerror(errno));

    int fd = fcntl(fileno(file), F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    fclose(file);
    return fd;
}

pid_t program_start(const char *const *words, int input, int output, int errors)
{
    pid_t pid = fork();

    if (pid < 0)
        fail_because("cannot start %s: %s", words[0], strerror(errno));
    if (pid > 0)
        return pid;
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    dup2(input, STDIN_FILENO);
    dup2(output, STDOUT_FILENO);
    dup2(errors, STDERR_FILENO);
    execvp(words[0], (char *const *)words);
    dprintf(STDERR_FILENO, "cannot run %s: %s\n", words[0], strerror(errno));
    _exit(EXIT_NOT_FOUND);
}

int program_wait(pid_t pid)
{
    struct deadline deadline = deadline_start();
    int status = 0;

    while (waitpid(pid, &status, WNOHANG) == 0) {
        if (!deadline_pause(deadline))
            kill(pid, SIGKILL);
    }
    return status;
}

void program_check_end(const char *name, int status, struct bytes errors)
{
    if (WIFSIGNALED(status))
        fail_because("%s %s: %s\n%s", name, WTERMSIG(status) == SIGKILL ? "hung" : "crashed",
                     strsignal(WTERMSIG(status)), errors.data);
    if (bytes_match(errors, "Sanitizer: |: runtime error: ") >= 0)
        fail_because("a sanitizer found a fault in %s:\n%s", name, errors.data);
}

struct outcome program_capture(const char *const *words, const char *input)
{
    int in = scratch_file(), out = scratch_file(), errors = scratch_file();

    if (input && pwrite(in, input, strlen(input), 0) < 0)
        fail_because("cannot store the input of %s: %s", words[0], strerror(errno));

    int status = program_wait(program_start(words, in, out, errors));
    struct outcome outcome = {WEXITSTATUS(status), host_read_descriptor(out),
                              host_read_descriptor(errors)};
    close(in);
    close(out);
    close(errors);
    program_check_end(words[0], status, outcome.errors);
    return outcome;
}

void outcome_free(struct outcome *outcome)
{
    bytes_free(&outcome->output);
    bytes_free(&outcome->errors);
}
