/* The operator's shell command, run for each job with the job on its standard input. */
#include "server/printers/drivers.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    PIPE_SIZE = 4096, /* Small, so that a slow printer's progress shows. */
    EXIT_POLL_MILLISECONDS = 10,
};

struct command {
    struct feed *feed;
    pid_t pid;         /* Also its process group. 0 once it has been reaped. */
    int input, errors; /* -1 once closed. */
    char said[PRINT_NOTE_SIZE];
};

static void close_end(int *end)
{
    if (*end >= 0)
        close(*end);
    *end = -1;
}

/* It gets none of the daemon's descriptors, and none of its blocked or ignored signals. */
static int spawn(struct command *command, int input, int errors)
{
    struct printer_setup *setup = &command->feed->setup;
    char *words[] = {(char[]){"sh"}, (char[]){"-c"}, setup->config.target.text, NULL};
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t signals;

    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, errors, STDERR_FILENO);
    posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_addchdir_np(&actions, setup->folder);
    posix_spawnattr_init(&attributes);
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes,
                             POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSID);

    int error = posix_spawn(&command->pid, "/bin/sh", &actions, &attributes, words, environ);

    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static bool start(struct command *command)
{
    int input[2] = {-1, -1}, errors[2] = {-1, -1};
    int error = pipe2(input, O_CLOEXEC) == 0 && pipe2(errors, O_CLOEXEC) == 0
                    ? spawn(command, input[0], errors[1])
                    : errno;

    close_end(&input[0]);
    close_end(&errors[1]);
    command->input = input[1];
    command->errors = errors[0];
    if (error)
        return feed_fail(command->feed, "cannot run its command: %s", strerror(error));
    fcntl(command->input, F_SETPIPE_SZ, PIPE_SIZE);
    fcntl(command->input, F_SETFL, O_NONBLOCK);
    fcntl(command->errors, F_SETFL, O_NONBLOCK);
    return true;
}

/* Keeps the start of its standard error, as one line. */
static void listen_to(struct command *command)
{
    char text[PIPE_SIZE];
    size_t length = strlen(command->said);
    ssize_t count = command->errors < 0 ? 0 : read(command->errors, text, sizeof text);

    if (count == 0)
        close_end(&command->errors);
    for (ssize_t i = 0; i < count && length + 1 < sizeof command->said; i++)
        command->said[length++] = (char)(iscntrl((unsigned char)text[i]) ? ' ' : text[i]);
}

/* False if the job is cancelled, or the command takes no more. */
static bool write_piece(struct command *command)
{
    struct feed *feed = command->feed;

    for (size_t sent = 0; sent < feed->count;) {
        struct pollfd watched[3] = {{.fd = command->input, .events = POLLOUT},
                                    {.fd = command->errors, .events = POLLIN}};

        if (!feed_poll(feed, watched, 2, -1))
            return false;
        listen_to(command);

        ssize_t count = write(command->input, feed->packet.bytes + sent, feed->count - sent);

        if (count < 0 && errno != EAGAIN)
            return false;
        sent += count > 0 ? (size_t)count : 0;
    }
    return true;
}

static bool judge(struct command *command, int status)
{
    struct feed *feed = command->feed;
    int length = (int)strlen(command->said);

    while (length > 0 && command->said[length - 1] == ' ')
        length--;
    if (status == 0)
        return feed->whole || feed_fail(feed, "its command ended without reading the whole job");
    return feed_fail(feed, "%s %d%s%.*s", WIFEXITED(status) ? "exit code" : "ended by signal",
                     WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status), length ? ": " : "",
                     length, command->said);
}

/* The end of its standard error is no sign: a child of its own may hold that open. */
static bool await_exit(struct command *command)
{
    int status;
    pid_t ended;

    close_end(&command->input);
    while ((ended = waitpid(command->pid, &status, WNOHANG)) == 0) {
        struct pollfd watched[2] = {{.fd = command->errors, .events = POLLIN}};

        if (!feed_poll(command->feed, watched, 1, EXIT_POLL_MILLISECONDS))
            return false;
        listen_to(command);
    }
    command->pid = 0;
    if (ended < 0)
        return feed_fail_to(command->feed, "learn how its command ended");
    listen_to(command);
    return judge(command, status);
}

static bool give_job(struct command *command)
{
    while (feed_next(command->feed) && write_piece(command))
        continue;
    return !feed_cancelled(command->feed) && await_exit(command);
}

bool print_to_command(struct feed *feed)
{
    struct command command = {.feed = feed};
    bool printed = start(&command) && give_job(&command);

    /* Before its input ends, or it would take part of a job for the whole. */
    if (command.pid) {
        kill(-command.pid, SIGKILL);
        waitpid(command.pid, NULL, 0);
    }
    close_end(&command.input);
    close_end(&command.errors);
    return printed;
}
