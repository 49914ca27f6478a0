/* Runs its tail as a command under another system, whose name the build puts in for SYSTEM. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/scan.h"
#include "sessions/programs/lib/service.h"

#include <string.h>

#define QUOTED(word) #word
#define TEXT_OF(macro) QUOTED(macro)

enum {
    NAME_SIZE = 8
};

static struct {
    char system[NAME_SIZE];
    char command[RECORD_SIZE - NAME_SIZE];
} request;

int main(void)
{
    const char *command = skip_spaces(base_page.tail);
    size_t length = strlen(command);

    memcpy(request.system, TEXT_OF(SYSTEM), sizeof TEXT_OF(SYSTEM));
#ifndef HAS_PROMPT /* A system with a prompt of its own takes an empty command. */
    if (!length)
        fatal("Usage: %s command", request.system);
#endif
    if (length >= sizeof request.command)
        fatal("The command is too long: %s takes 119 characters", request.system);
    memcpy(request.command, command, length + 1);
    if (service_call(SERVICE_RUN_UNDER, &request, NULL) != SERVICE_DONE)
        fatal("Unable to run it: do-files nested too deeply");
    return 0;
}
