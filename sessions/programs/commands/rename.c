/* RENAME: renames files. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/each_file.h"

static const struct syntax syntax = {"RENAME oldfile newfile [;Y|N]", 2, 2, "Y|N"};

static void rename_file(struct selection *selection)
{
    if (file_rename(&selection->file, &selection->target))
        print("%s renamed to %s\n", file_text(&selection->file), file_text(&selection->target));
}

static void rename_files(struct request *request)
{
    static const struct file_task task = {"rename", true, NULL, rename_file};
    const struct file *old = &request->files[0];
    struct file *renamed = &request->files[1];

    if (renamed->prefixed && (renamed->drive != old->drive || renamed->user != old->user)) {
        fail("Cannot rename to another drive or user: COPY ;E moves files");
        return;
    }
    renamed->drive = old->drive;
    renamed->user = old->user;
    each_file(request, &task);
}

int main(void)
{
    request_serve(&syntax, rename_files);
    return 0;
}
