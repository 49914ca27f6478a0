#include "server/printers/printers.h"

#include "kernel/spooler.h"
#include "server/printers/device.h"
#include "server/printers/drivers.h"

#include <string.h>

static const struct kind {
    const char *name;
    bool (*driver)(struct feed *);
    bool has_folder;
} kinds[] = {
    [PRINTER_TEXT] = {"text", print_to_text, true},
    [PRINTER_PDF] = {"pdf", print_to_pdf, true},
    [PRINTER_COMMAND] = {"command", print_to_command, false},
    [PRINTER_TCP] = {"tcp", print_to_tcp, false},
};

static void describe(struct printer_device *device, const struct printer_target *target)
{
    char *text = device->description;
    bool bracketed = target->port && strchr(target->text, ':');
    size_t length = snprintf(text, PRINT_NOTE_SIZE, bracketed ? "%s [%.140s]" : "%s %.140s",
                             kinds[target->kind].name, target->text);

    if (target->port)
        snprintf(text + length, PRINT_NOTE_SIZE - length, ":%u", target->port);
    make_printable(text);
}

static struct printer_device *make_device(const struct printers *printers, unsigned number)
{
    struct printer_setup setup = {.config = printers->applied[number]};
    struct printer_target *target = &setup.config.target;
    const struct kind *kind = &kinds[target->kind];

    if (!kind->driver)
        return NULL;
    if (kind->has_folder && !*target->text)
        snprintf(target->text, sizeof target->text, "printers/%c", 'A' + number);
    if (kind->has_folder && *target->text != '/')
        data_folder_make(printers->folder, target->text);
    data_folder_path(printers->folder, kind->has_folder ? target->text : "", setup.folder);

    struct printer_device *device = device_new(printers->base, &setup, kind->driver);

    describe(device, target);
    return device;
}

void printers_apply(struct printers *printers, const struct printer_config configs[PRINTER_COUNT])
{
    for (unsigned number = 0; number < PRINTER_COUNT; number++) {
        if (memcmp(&printers->applied[number], &configs[number], sizeof *configs) != 0) {
            printers->applied[number] = configs[number];
            spooler_set_device(printers->kernel, number, make_device(printers, number));
        }
    }
}
