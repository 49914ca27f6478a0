#include "kernel/rights.h"

#include "kernel/batch.h"
#include "kernel/process.h"
#include "storage/base/alloc.h"

#include <string.h>

bool rights_reach_library(const struct process *process, unsigned user)
{
    if (user >= USER_COUNT)
        return false;
    return process_privileged(process) ||
           (process->rights == RIGHTS_ORDINARY && user == process->user && user != SECURITY_USER);
}

bool rights_reach_globals(const struct process *process, unsigned user)
{
    return rights_reach_library(process, user) ||
           (process->rights == RIGHTS_ORDINARY && user == GLOBAL_USER);
}

static bool is_program(const struct file_name *name)
{
    static const char *const types[] = {"COM", "CMD", "OVR", "OVL", "PRL", "DO ", "DO$", "AUT"};

    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (memcmp(name->text + NAME_LENGTH, types[i], TYPE_LENGTH) == 0)
            return true;
    }
    return false;
}

/* Privileged accounts run the global programs too, so whoever could change one would own them. */
bool rights_reserved(const struct process *process, const struct file_ref *ref, unsigned attributes)
{
    if (process_privileged(process) || ref->name.user != GLOBAL_USER)
        return false;
    return is_batch_file(ref) || (attributes & ATTRIBUTE_GLOBAL && is_program(&ref->name));
}

bool rights_write(const struct process *process, const struct file_ref *ref, unsigned attributes,
                  unsigned asked_user)
{
    if (attributes & ATTRIBUTE_READ_ONLY || rights_reserved(process, ref, attributes))
        return false;
    if (asked_user == ref->name.user && rights_reach_library(process, asked_user))
        return true;
    return process->compat & COMPAT_GLOBAL_WRITE &&
           (process_privileged(process) || !(attributes & ATTRIBUTE_FIFO));
}
