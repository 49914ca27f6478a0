/* turboctl's full-screen view of a running daemon. */
#ifndef ADMIN_CONSOLE_CONSOLE_H
#define ADMIN_CONSOLE_CONSOLE_H

#include "admin/command.h"

/* Until the operator leaves. `arguments` are those of command_console. */
enum outcome console_run(const char *folder, json_t *arguments);

#endif
