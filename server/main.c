/* turbod: the state of the process. */
#include "server/flags.h"
#include "server/log.h"
#include "server/modes.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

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
    struct flags flags = flags_parse(count, words);

    prepare_process();

    struct reporter *reporter = log_open(STDERR_FILENO);
    bool succeeded = run(&flags, reporter);

    log_close(reporter);
    return succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}
