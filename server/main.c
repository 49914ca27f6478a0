/* turbod: its flags, and the state of the process. */
#include "admin/wire.h"
#include "server/log.h"
#include "server/modes.h"

#include <fcntl.h>
#include <getopt.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    EXIT_USAGE = 2
};

static const char help[] =
    "Usage: turbod [--data DIR] [--listen ADDR:PORT] [--init] [--exec 'COMMAND LINE']\n"
    "\n"
    "A multi-user server for CP/M and TurboDOS programs, called by telnet.\n"
    "\n"
    "  --data DIR          The data folder, made and filled if need be (default: ./data)\n"
    "  --listen ADDR:PORT  Listen here, not where DIR/turbod.conf says (default: 127.0.0.1:2323).\n"
    "                      Write IPv6 as [::1]:2323. Port 0 picks a free one\n"
    "  --init              Only make and fill the data folder\n"
    "  --exec LINE         Run the command line as privileged user 0, on standard input and\n"
    "                      output, then exit: with 0 if it succeeded\n"
    "  --help              Show this\n"
    "  --version           Show the version\n";

static const struct option options[] = {
    {"data", required_argument, NULL, 'd'},
    {"listen", required_argument, NULL, 'l'},
    {"init", no_argument, NULL, 'i'},
    {"exec", required_argument, NULL, 'e'},
    {"help", no_argument, NULL, 'h'},
    {"version", no_argument, NULL, 'v'},
    {0},
};

struct flags {
    const char *folder, *command;
    bool init, listen;
    union address address;
};

static _Noreturn void misuse(const char *problem, const char *word)
{
    fprintf(stderr, "turbod: %s%s; see \"turbod --help\"\n", problem, word);
    exit(EXIT_USAGE);
}

static _Noreturn void answer(const char *text)
{
    exit(fputs(text, stdout) >= 0 && fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
}

static void take_flag(struct flags *flags, int flag, const char *word)
{
    switch (flag) {
    case 'd':
        flags->folder = optarg;
        break;
    case 'l':
        flags->listen = true;
        if (!address_parse(&flags->address, optarg))
            misuse("--listen takes ADDR:PORT, such as 0.0.0.0:2323 or [::1]:2323, not ", optarg);
        break;
    case 'i':
        flags->init = true;
        break;
    case 'e':
        flags->command = optarg;
        break;
    case 'h':
        answer(help);
    case 'v':
        answer(PACKAGE_STRING "\n");
    case ':':
        misuse("a value must follow ", word);
    default:
        misuse("unknown option ", word);
    }
}

static struct flags parse_flags(int count, char **words)
{
    struct flags flags = {.folder = WIRE_DEFAULT_FOLDER};
    int flag;

    for (int at = optind; (flag = getopt_long(count, words, "+:h", options, NULL)) != -1;
         at = optind)
        take_flag(&flags, flag, words[at]);
    if (optind < count)
        misuse(flags.command ? "put the whole command line in quotes, with "
                             : "unexpected argument ",
               words[optind]);
    if (!flags.folder[0])
        misuse("--data needs a folder", "");
    return flags;
}

static void prepare_process(void)
{
    /* Or the first files opened would take the place of a closed one, and be written to. */
    for (int standard = STDIN_FILENO; standard <= STDERR_FILENO; standard++)
        if (fcntl(standard, F_GETFD) < 0 && open("/dev/null", O_RDWR) < 0)
            exit(EXIT_FAILURE);
    umask(S_IRWXG | S_IRWXO);
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

static bool run(const struct flags *flags, struct reporter *reporter)
{
    enum system_purpose purpose = flags->init ? SYSTEM_INIT : SYSTEM_SERVE;
    struct system *system =
        system_open(flags->folder, flags->command ? SYSTEM_EXEC : purpose, reporter);
    bool succeeded = true;

    if (!system)
        return false;
    if (flags->listen)
        config_listen_only(&system->config, &flags->address);
    if (flags->command)
        succeeded = execute(system, flags->command);
    else if (!flags->init)
        succeeded = serve(system);
    system_close(system);
    return succeeded;
}

int main(int count, char **words)
{
    struct flags flags = parse_flags(count, words);

    prepare_process();

    struct reporter *reporter = log_open(STDERR_FILENO);
    bool succeeded = run(&flags, reporter);

    log_close(reporter);
    return succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}
