#include "server/settings.h"

#include "server/sections/programs.h"

#define KERNEL_SETTING(field) offsetof(struct config, kernel.field)

static const struct setting system_settings[] = {
    {"max_callers", &value_count, offsetof(struct config, max_callers),
     "The most callers at once. 0 allows as many as the descriptor limit does."},
    {"compat", &value_flags, KERNEL_SETTING(compat),
     "The compatibility flags that each program starts with: the sum of 80H permissive,\n"
     "40H suspend, 20H global-write, 10H mixed-mode and 08H logical."},
    {"attention_key", &value_key, KERNEL_SETTING(attention_key),
     "The key that suspends a program, or none. Telnet BREAK always does."},
    {"logon_seconds", &value_count, KERNEL_SETTING(logon_seconds),
     "The time that a caller has to log on. 0 is no limit."},
    {"logon_delay_ms", &value_count, KERNEL_SETTING(logon_delay_ms),
     "The pause after a wrong password, in milliseconds. It doubles with each try."},
    {"quota_kilobytes", &value_count, KERNEL_SETTING(quota_kilobytes),
     "What ordinary accounts may keep under one user number on one drive. 0 is no limit."},
    {"quota_files", &value_count, KERNEL_SETTING(quota_files), "The same, as a number of files."},
    {"quota_print_kilobytes", &value_count, KERNEL_SETTING(quota_print_kilobytes),
     "What they may print in a day. 0 is no limit."},
    {"batch_slaves", &value_few, KERNEL_SETTING(batch_slaves),
     "How many slaves run the jobs sent to BATCH.DO."},
    {"batch_seconds", &value_count, KERNEL_SETTING(batch_seconds),
     "The time that one batch job may take. 0 is no limit."},
    {0},
};

static void *find_system(struct config *config, const char *name)
{
    return name[0] ? NULL : config;
}

static const struct section system_section = {
    .kind = "system",
    .example = "",
    .naming = "takes no name",
    .help = "For every caller.",
    .settings = system_settings,
    .find = find_system,
};

const struct section *const settings_sections[] = {
    &system_section,  &listener_section, &admission_section, &drive_section,
    &printer_section, &channel_section,  &programs_section,  NULL,
};

void settings_begin(struct config *config)
{
    *config = (struct config){.kernel = kernel_default_settings};
    admission_defaults(&config->admission);
    printer_section.find(config, "A");
}

static void write_comment(FILE *file, const char *text)
{
    fputs("\n# ", file);
    for (; *text; text++) {
        fputc(*text, file);
        if (*text == '\n')
            fputs("# ", file);
    }
    fputc('\n', file);
}

static void write_section(FILE *file, const struct section *section, const char *values)
{
    fputc('\n', file);
    write_comment(file, section->help);
    fprintf(file, "%s[%s%s%s]\n", section->optional ? "#" : "", section->kind,
            section->example[0] ? " " : "", section->example);
    for (const struct setting *setting = section->settings; setting->name; setting++) {
        write_comment(file, setting->help);
        fprintf(file, "#%s = ", setting->name);
        setting->type->print(values + setting->offset, file);
        fputc('\n', file);
    }
}

void config_write_default(FILE *file)
{
    struct config config;

    settings_begin(&config);
    fputs("# turbod's settings, each at its default. To change one, remove its #, then run\n"
          "# turboctl reload.\n",
          file);
    for (const struct section *const *section = settings_sections; *section; section++)
        write_section(file, *section, (*section)->find(&config, (*section)->example));
}
