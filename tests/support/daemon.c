#include "tests/support/daemon.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "storage/base/alloc.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#define READY_TEXT "listening on 127.0.0.1:"

enum {
    MAX_WORDS = 32,
};

static const char *const accounts[] = {
    "SYSTEM," TEST_PASSWORD ",0P,A",
    "ALICE," TEST_PASSWORD ",5,A",
    "BOB," TEST_PASSWORD ",6,A",
    "CAROL," TEST_PASSWORD ",7,A",
};

static void append_line(const char *folder, const char *name, const char *line)
{
    char *text = text_of("%s\n", line);

    host_append(folder, name, text, strlen(text));
    free(text);
}

void daemon_configure(struct daemon *daemon, const char *line)
{
    append_line(daemon->folder, "turbod.conf", line);
}

void daemon_add_account(struct daemon *daemon, const char *line)
{
    append_line(daemon->drives, "A/31/USERID.SYS", line);
}

struct daemon *daemon_make(void)
{
    struct daemon *daemon = allocate(sizeof *daemon);

    daemon->folder = temp_folder_make();
    daemon->drives = text_of("%s/drives", daemon->folder);
    daemon->log = scratch_file();
    host_write_text(daemon->folder, "turbod.conf", "");
    for (size_t i = 0; i < COUNT_OF(accounts); i++)
        daemon_add_account(daemon, accounts[i]);
    return daemon;
}

void daemon_free(struct daemon *daemon)
{
    daemon_stop(daemon);
    close(daemon->log);
    temp_folder_remove(daemon->folder);
    free(daemon->drives);
    free(daemon);
}

int daemon_setup(void **state)
{
    *state = daemon_make();
    return 0;
}

int daemon_teardown(void **state)
{
    daemon_free(*state);
    return 0;
}

struct bytes daemon_log(const struct daemon *daemon)
{
    return host_read_descriptor(daemon->log);
}

/* Returns 0 until the daemon has announced it. */
static int announced_port(const struct daemon *daemon)
{
    struct bytes log = daemon_log(daemon);
    ptrdiff_t digits = bytes_find(log, READY_TEXT, strlen(READY_TEXT));
    int port = digits < 0 ? 0 : (int)strtol(log.data + digits, NULL, 10);

    bytes_free(&log);
    return port;
}

static bool has_ended(const struct daemon *daemon)
{
    siginfo_t info = {0};

    waitid(P_PID, (id_t)daemon->pid, &info, WEXITED | WNOHANG | WNOWAIT);
    return info.si_pid != 0;
}

static bool names_a_listener(const struct daemon *daemon)
{
    if (!host_exists(daemon->folder, "turbod.conf"))
        return false;

    struct bytes config = host_read(daemon->folder, "turbod.conf");
    bool named = strstr(config.data, "\nport = 0\n") != NULL;

    bytes_free(&config);
    return named;
}

void daemon_start(struct daemon *daemon)
{
    if (daemon->pid != 0)
        return;

    char *path = build_path("turbod");
    int no_input = scratch_file();
    close(daemon->log);
    daemon->log = scratch_file();
    const char *flag = names_a_listener(daemon) ? NULL : "--listen";
    daemon->pid = program_start(WORDS(path, "--data", daemon->folder, flag, "127.0.0.1:0"),
                                no_input, daemon->log, daemon->log);
    close(no_input);
    free(path);

    struct deadline deadline = deadline_start();
    while ((daemon->port = announced_port(daemon)) == 0) {
        if (has_ended(daemon) || !deadline_pause(deadline)) {
            daemon_kill(daemon);
            fail_because("turbod did not start:\n%s", daemon_log(daemon).data);
        }
    }
}

/* Returns waitpid()'s status. */
static int end_with(struct daemon *daemon, int signal_number)
{
    pid_t pid = daemon->pid;

    if (pid == 0)
        return 0;
    daemon->pid = 0;
    kill(pid, signal_number);
    return program_wait(pid);
}

void daemon_stop(struct daemon *daemon)
{
    if (daemon->pid == 0)
        return;

    int status = end_with(daemon, SIGTERM);
    struct bytes log = daemon_log(daemon);
    program_check_end("turbod", status, log);
    if (WEXITSTATUS(status) != 0)
        fail_because("turbod exited with code %d:\n%s", WEXITSTATUS(status), log.data);
    bytes_free(&log);
}

void daemon_kill(struct daemon *daemon)
{
    end_with(daemon, SIGKILL);
}

struct outcome daemon_run(const struct daemon *daemon, const char *program,
                          const char *const *words, const char *input)
{
    char *path = build_path(program);
    const char *all[MAX_WORDS + 1] = {path, "--data", daemon->folder};

    for (size_t count = 3; *words; count++) {
        if (count == MAX_WORDS)
            fail_because("too many arguments for %s", program);
        all[count] = *words++;
    }

    struct outcome outcome = program_capture(all, input);
    free(path);
    return outcome;
}
