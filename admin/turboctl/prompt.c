#include "admin/turboctl/prompt.h"

#include "admin/turboctl/output.h"

#include <signal.h>
#include <stdbool.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

/* Far more than a password may have, so that the daemon refuses one that is cut short. */
enum {
    LINE_SIZE = 512
};

static void read_line(char line[LINE_SIZE])
{
    if (!fgets(line, LINE_SIZE, stdin))
        line[0] = '\0';
    line[strcspn(line, "\r\n")] = '\0';
}

static void interrupt_read(int signal)
{
    (void)signal;
}

/* CTRL-C only ends the read, so that the echo is always put back. */
static bool ask(const char *question, const struct termios *mode, char line[LINE_SIZE])
{
    struct sigaction catching = {.sa_handler = interrupt_read}, before;
    struct termios silent = *mode;

    silent.c_lflag &= ~(tcflag_t)ECHO;
    sigaction(SIGINT, &catching, &before);
    tcsetattr(STDIN_FILENO, TCSANOW, &silent);
    fputs(question, stderr);
    read_line(line);
    tcsetattr(STDIN_FILENO, TCSANOW, mode);
    sigaction(SIGINT, &before, NULL);
    fputc('\n', stderr);
    return line[0] != '\0';
}

json_t *prompt_password(void)
{
    char password[LINE_SIZE], again[LINE_SIZE];
    struct termios mode;

    if (tcgetattr(STDIN_FILENO, &mode) != 0) {
        read_line(password);
    } else if (ask("New password: ", &mode, password) &&
               (!ask("Again: ", &mode, again) || strcmp(password, again) != 0)) {
        output_remark("the two passwords differ; nothing was changed");
        return NULL;
    }
    if (password[0] == '\0') {
        output_remark("no password was given; type it when asked, or pipe it in as one line");
        return NULL;
    }

    json_t *value = json_string(password);

    if (!value)
        output_remark("the password is not UTF-8 text; use printable ASCII");
    return value;
}
