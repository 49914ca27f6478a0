#include "kernel/guest_system.h"

#include "kernel/state.h"
#include "kernel/trsdos/system.h"
#include "storage/base/alloc.h"

#include <string.h>
#include <strings.h>

static const struct guest_system *const systems[] = {
    &turbodos_system, &turbodos12_system, &qpm_system,
    &cpm22_system,    &turbodos86_system, &trsdos_system,
};

const struct guest_system *guest_system_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(systems); i++) {
        if (strcasecmp(systems[i]->name, name) == 0)
            return systems[i];
    }
    return NULL;
}

const char *guest_system_name(size_t index)
{
    return index < COUNT_OF(systems) ? systems[index]->name : NULL;
}

const struct guest_system *guest_system_for(const struct kernel *kernel, const struct file_ref *ref)
{
    const struct kernel_settings *settings = &kernel->settings;

    if (memcmp(ref->name.text + NAME_LENGTH, "CMD", TYPE_LENGTH) == 0)
        return &turbodos86_system;
    for (size_t i = 0; i < settings->assignment_count; i++) {
        const struct program_assignment *assignment = &settings->assignments[i];
        if (assignment->drives >> ref->drive & 1 &&
            file_name_matches(&ref->name, &assignment->pattern))
            return assignment->system;
    }
    return &turbodos_system;
}
