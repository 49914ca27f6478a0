#include "server/reload.h"

#include "server/channels/channels.h"
#include "server/settings.h"
#include "storage/base/alloc.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* To a start a missing file means the defaults. Here it would undo every setting by accident. */
static bool read_again(const struct system *system, struct config *config,
                       struct reporter *reporter)
{
    const struct listener_config *first = &system->config.listeners[0];
    char path[PATH_MAX];

    if (access(data_folder_path(&system->folder, CONFIG_FILE_NAME, path), F_OK) != 0) {
        report(reporter, "%s: %s; put it back, or make an empty one for the defaults", path,
               strerror(errno));
        return false;
    }
    if (!config_read(config, path, reporter))
        return false;
    if (first->from_flag)
        config_listen_only(config, &first->address);
    return true;
}

static void print_setting(const struct setting *setting, const void *values,
                          char text[CONFIG_TEXT_SIZE])
{
    FILE *file = allocated(fmemopen(text, CONFIG_TEXT_SIZE, "w"));

    setting->type->print((const char *)values + setting->offset, file);
    fclose(file);
}

static bool drive_differs(const struct drive_config *one, const struct drive_config *other)
{
    for (const struct setting *setting = drive_section.settings; setting->name; setting++) {
        char texts[2][CONFIG_TEXT_SIZE] = {"", ""};

        print_setting(setting, one, texts[0]);
        print_setting(setting, other, texts[1]);
        if (strcmp(texts[0], texts[1]) != 0)
            return true;
    }
    return one->required != other->required;
}

/* Programs have files open on the drives, so those stay as they are. */
static void keep_drives(const struct system *system, struct config *config,
                        struct reporter *reporter)
{
    for (unsigned drive = 0; drive < DRIVE_COUNT; drive++) {
        const struct drive_config *old = &system->config.drives[drive];

        if (drive_differs(old, &config->drives[drive]))
            report(reporter, "the change to [drive %c] needs a restart", 'A' + drive);
        config->drives[drive] = *old;
    }
}

static void apply(struct system *system, struct config *config, struct admission *admission,
                  struct reporter *reporter)
{
    keep_drives(system, config, reporter);
    channels_apply(system->kernel, system->loop.base, system->config.channels, config->channels);
    system->config = *config;
    printers_apply(&system->printers, system->config.printers);
    kernel_configure(system->kernel, &config->kernel);
    admission_configure(admission, config, system->drive_count, reporter);
}

bool reload(struct system *system, struct listeners *listeners, struct reporter *reporter)
{
    struct config *config = allocate(sizeof *config);
    bool good =
        read_again(system, config, reporter) && listeners_apply(listeners, config, reporter);

    if (good)
        apply(system, config, listeners->host.admission, reporter);
    report(system->host.reporter, good ? "reloaded %s" : "%s was not reloaded; nothing has changed",
           CONFIG_FILE_NAME);
    free(config);
    return good;
}
