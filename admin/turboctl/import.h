/* turboctl import: reads the input with the operator's own rights, then puts each file. */
#ifndef ADMIN_TURBOCTL_IMPORT_H
#define ADMIN_TURBOCTL_IMPORT_H

#include "admin/turboctl/arguments.h"

enum outcome import_perform(const struct invocation *invocation);

#endif
