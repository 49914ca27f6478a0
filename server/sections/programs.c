#include "server/sections/programs.h"

#include "kernel/file_spec.h"
#include "kernel/guest_system.h"
#include "server/settings.h"

#include <string.h>

static bool parse_system(void *value, const char *text)
{
    const struct guest_system *system = guest_system_find(text);

    if (system)
        *(const struct guest_system **)value = system;
    return system != NULL;
}

static void print_system(const void *value, FILE *file)
{
    fputs((*(const struct guest_system *const *)value)->name, file);
}

static const struct value_type value_system = {
    "a system that docs/systems.md lists, such as TD14, TD12, QPM or CPM22", parse_system,
    print_system};

static const struct setting programs_settings[] = {
    {"system", &value_system, offsetof(struct program_assignment, system),
     "What they run under, such as TD14, TD12, QPM or CPM22."},
    {0},
};

static bool parse_pattern(struct program_assignment *assignment, const char *text)
{
    struct file_spec spec;
    const char *rest = file_spec_parse(&spec, text);
    bool has_name = *spec.text != ' ', has_type = spec.text[NAME_LENGTH] != ' ';

    if (!spec.valid || *rest || spec.user != NOT_GIVEN ||
        (!has_name && (has_type || spec.drive == NOT_GIVEN)))
        return false;
    if (!has_name)
        memset(spec.text, '?', NAME_LENGTH);
    if (!has_type)
        memcpy(spec.text + NAME_LENGTH, "COM", TYPE_LENGTH);
    memcpy(assignment->pattern.text, spec.text, FILE_NAME_LENGTH);
    assignment->drives = spec.drive == NOT_GIVEN ? UINT16_MAX : 1U << spec.drive;
    return true;
}

static void *find_programs(struct config *config, const char *name)
{
    struct kernel_settings *kernel = &config->kernel;
    struct program_assignment wanted = {.system = &turbodos_system};

    if (!parse_pattern(&wanted, name))
        return NULL;
    for (size_t i = 0; i < kernel->assignment_count; i++) {
        struct program_assignment *known = &kernel->assignments[i];
        if (known->drives == wanted.drives &&
            memcmp(known->pattern.text, wanted.pattern.text, FILE_NAME_LENGTH) == 0)
            return known;
    }
    if (kernel->assignment_count == ASSIGNMENTS_MAX)
        return NULL;
    kernel->assignments[kernel->assignment_count] = wanted;
    return &kernel->assignments[kernel->assignment_count++];
}

const struct section programs_section = {
    .kind = "programs",
    .example = "C:*.COM",
    .naming = "needs a drive, a file name or both, such as C:, STAT or C:Q*.COM, and there may be "
              "64 at most",
    .help = "Programs that run under another system than TurboDOS 1.4, by the drive that they are\n"
            "on and their name. The first section that matches decides.",
    .settings = programs_settings,
    .optional = true,
    .find = find_programs,
};
