#include "server/settings.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#define DEFAULT_LISTENER "main"
#define DEFAULT_ADDRESS "127.0.0.1"

enum {
    DEFAULT_PORT = 2323
};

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
    {"batch_slaves", &value_few, KERNEL_SETTING(batch_slaves),
     "How many slaves run the jobs sent to BATCH.DO."},
    {"batch_seconds", &value_count, KERNEL_SETTING(batch_seconds),
     "The time that one batch job may take. 0 is no limit."},
    {0},
};

static const struct setting listener_settings[] = {
    {"address", &value_address, offsetof(struct listener_config, address),
     "127.0.0.1 or ::1 takes calls from this host alone; 0.0.0.0 from all of IPv4, and :: from\n"
     "all of IPv6. Telnet is not encrypted."},
    {"port", &value_port, offsetof(struct listener_config, port), "0 picks a free one."},
    {0},
};

static const struct setting drive_settings[] = {
    {"path", &value_text, offsetof(struct drive_config, path),
     "A folder that exists. A relative path starts from the data folder."},
    {0},
};

static void *find_system(struct config *config, const char *name)
{
    return name[0] ? NULL : config;
}

static void *find_listener(struct config *config, const char *name)
{
    for (size_t i = 0; i < config->listener_count; i++)
        if (strcasecmp(config->listeners[i].name, name) == 0)
            return &config->listeners[i];
    if (!name[0] || strlen(name) >= CONFIG_NAME_SIZE || config->listener_count == MAX_LISTENERS)
        return NULL;

    struct listener_config *listener = &config->listeners[config->listener_count++];

    *listener = (struct listener_config){.port = DEFAULT_PORT};
    snprintf(listener->name, sizeof listener->name, "%s", name);
    address_parse_host(&listener->address, DEFAULT_ADDRESS);
    return listener;
}

static void *find_drive(struct config *config, const char *name)
{
    int drive = toupper((unsigned char)name[0]) - 'A';

    if (drive < 0 || drive >= DRIVE_COUNT || (name[1] && strcmp(name + 1, ":") != 0))
        return NULL;
    config->drives[drive].required = true;
    return &config->drives[drive];
}

const struct section settings_sections[] = {
    {
        .kind = "system",
        .example = "",
        .naming = "takes no name",
        .help = "For every caller.",
        .settings = system_settings,
        .find = find_system,
    },
    {
        .kind = "listener",
        .example = DEFAULT_LISTENER,
        .naming = "needs a name of up to 31 characters, and there may be 16 of them",
        .help =
            "Where callers telnet to. Add a section with another name for each further address.",
        .settings = listener_settings,
        .find = find_listener,
    },
    {
        .kind = "drive",
        .example = "C",
        .naming = "needs a letter from A to P",
        .help = "Each of the folders drives/A to drives/P that exists is a drive.\n"
                "A section like this one puts a drive in another folder.",
        .settings = drive_settings,
        .optional = true,
        .find = find_drive,
    },
    {0},
};

void settings_begin(struct config *config)
{
    *config = (struct config){.kernel = kernel_default_settings};
}

void settings_finish(struct config *config)
{
    if (config->listener_count == 0)
        find_listener(config, DEFAULT_LISTENER);
}

void config_listen_only(struct config *config, const union address *address)
{
    config->listener_count = 0;
    settings_finish(config);
    config->listeners[0].address = *address;
    config->listeners[0].port = address_port(address);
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
    fputs("# turbod's settings, each at its default. To change one, remove its # and restart.\n",
          file);
    for (const struct section *section = settings_sections; section->kind; section++)
        write_section(file, section, section->find(&config, section->example));
}
