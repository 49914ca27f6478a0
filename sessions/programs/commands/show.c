/* SHOW: shows the attributes of files, or the protection of a drive. */
#include "sessions/programs/lib/attributes.h"
#include "sessions/programs/lib/each_file.h"
#include "sessions/programs/lib/listing.h"
#include "sessions/programs/lib/prompt.h"

static const struct syntax syntax = {"SHOW file [;Y|N] [;L], or SHOW drive: [;L]", 1, 1, "Y|NL"};

static void show_file(struct selection *selection)
{
    list_attributes(&selection->file);
    if (option(selection->request, 'Y'))
        ask("Press RETURN to go on ");
}

static void show(struct request *request)
{
    static const struct file_task task = {NULL, false, NULL, show_file};

    listing_route(option(request, 'L'), 0);
    if (file_is_blank(&request->files[0]))
        list_protection(file_drive(&request->files[0]));
    else
        each_file(request, &task);
}

int main(void)
{
    request_serve(&syntax, show);
    return 0;
}
