#include "server/flags.h"

#include "admin/usage.h"
#include "admin/wire.h"

#include <getopt.h>
#include <stdlib.h>

enum {
    EXIT_USAGE = 2
};

enum flag {
    FLAG_DATA,
    FLAG_LISTEN,
    FLAG_INIT,
    FLAG_EXEC,
    FLAG_HELP,
    FLAG_VERSION,
    FLAG_COUNT,
};

static const struct parameter parameters[FLAG_COUNT + 1] = {
    [FLAG_DATA] = {"data", PARAMETER_PATH, "DIR",
                   .help = "The data folder, made and filled if need be "
                           "(default: " WIRE_DEFAULT_FOLDER ")"},
    [FLAG_LISTEN] = {"listen", PARAMETER_TEXT, "ADDR:PORT",
                     .help = "Listen here, not where DIR/turbod.conf says (default: "
                             "127.0.0.1:2323).\nWrite IPv6 as [::1]:2323. Port 0 picks a free one"},
    [FLAG_INIT] = {"init", PARAMETER_FLAG, .help = "Only make and fill the data folder"},
    [FLAG_EXEC] = {"exec", PARAMETER_TEXT, "LINE",
                   .help = "Run the command line as privileged user 0, on standard input and\n"
                           "output, then exit: with 0 if it succeeded"},
    [FLAG_HELP] = {"help", PARAMETER_FLAG, .help = "Show the options"},
    [FLAG_VERSION] = {"version", PARAMETER_FLAG, .help = "Show the version"},
};

const struct command flags_turbod = {
    .name = "turbod",
    .summary = "A multi-user server for CP/M and TurboDOS programs, called by telnet",
    .parameters = parameters,
};

static _Noreturn void misuse(const char *problem, const char *word)
{
    fprintf(stderr, "turbod: %s%s; see \"turbod --help\"\n", problem, word);
    exit(EXIT_USAGE);
}

static _Noreturn void exit_after_answer(void)
{
    exit(fflush(stdout) == 0 && !ferror(stdout) ? EXIT_SUCCESS : EXIT_FAILURE);
}

static void print_help(void)
{
    fputs("Usage: ", stdout);
    usage_synopsis(stdout, &flags_turbod);
    printf("\n%s.\n\n", flags_turbod.summary);
    usage_parameters(stdout, &flags_turbod);
}

static void take_flag(struct flags *flags, int flag, const char *word)
{
    switch (flag) {
    case FLAG_DATA:
        flags->folder = optarg;
        break;
    case FLAG_LISTEN:
        flags->listen = true;
        if (!address_parse(&flags->address, optarg))
            misuse("--listen takes ADDR:PORT, such as 0.0.0.0:2323 or [::1]:2323, not ", optarg);
        break;
    case FLAG_INIT:
        flags->init = true;
        break;
    case FLAG_EXEC:
        flags->command = optarg;
        break;
    case 'h':
    case FLAG_HELP:
        print_help();
        exit_after_answer();
    case FLAG_VERSION:
        puts(PACKAGE_STRING);
        exit_after_answer();
    case ':':
        misuse("a value must follow ", word);
    default:
        misuse("unknown option ", word);
    }
}

struct flags flags_parse(int count, char **words)
{
    struct flags flags = {.folder = WIRE_DEFAULT_FOLDER};
    struct option options[FLAG_COUNT + 1] = {0};
    int flag;

    for (int i = 0; i < FLAG_COUNT; i++)
        options[i] =
            (struct option){parameters[i].name, parameters[i].kind != PARAMETER_FLAG, .val = i};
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
