/* DELETE: deletes files. */
#include "sessions/programs/lib/console.h"
#include "sessions/programs/lib/each_file.h"

static const struct syntax syntax = {"DELETE file [;Y|N]", 1, 1, "Y|N"};

static void delete_file(struct selection *selection)
{
    if (file_delete(&selection->file))
        print("%s deleted\n", file_text(&selection->file));
}

static void delete_files(struct request *request)
{
    static const struct file_task task = {"delete", false, NULL, delete_file};

    if (file_is_blank(&request->files[0]))
        fail("A file name is missing: *.* stands for all files");
    else
        each_file(request, &task);
}

int main(void)
{
    request_serve(&syntax, delete_files);
    return 0;
}
