/* SET: changes the attributes of files, or the protection of a drive. */
#include "sessions/programs/lib/attributes.h"
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/drive.h"
#include "sessions/programs/lib/each_file.h"

static const struct syntax syntax = {"SET file ;[Y|N] +FRGA -FRGA, or SET drive: ;+R or ;-R", 1, 1,
                                     "Y|NF+R+G+A+"};

static uint8_t changes_asked(const struct request *request)
{
    uint8_t count = 0;

    for (unsigned i = 0; i < ATTRIBUTE_NAME_COUNT; i++)
        count += option(request, attribute_names[i].letter) != OPTION_ABSENT;
    return count;
}

static void set_file(struct selection *selection)
{
    for (unsigned i = 0; i < ATTRIBUTE_NAME_COUNT; i++) {
        uint8_t state = option(selection->request, attribute_names[i].letter);

        if (state != OPTION_ABSENT)
            file_mark(&selection->file, attribute_names[i].attribute, state == OPTION_ON);
    }
    if (file_store_attributes(&selection->file))
        list_attributes(&selection->file);
}

static void set_drive(uint8_t drive, bool read_only)
{
    if (drive_protect(drive, read_only) && (drive_status(drive) == DRIVE_READ_ONLY) == read_only)
        list_protection(drive);
    else
        fail("Cannot set drive %c: files are open on it, or the operator has protected it",
             'A' + drive);
}

static void set(struct request *request)
{
    static const struct file_task task = {"set", false, NULL, set_file};
    const struct file *file = &request->files[0];
    uint8_t changes = changes_asked(request);

    if (changes && !file_is_blank(file))
        each_file(request, &task);
    else if (changes == 1 && option(request, 'R'))
        set_drive(file_drive(file), option(request, 'R') == OPTION_ON);
    else
        request_refuse(&syntax);
}

int main(void)
{
    request_serve(&syntax, set);
    return 0;
}
