#include "server/first_start.h"

#include "kernel/userid.h"
#include "server/drives.h"
#include "server/notify.h"
#include "storage/base/alloc.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define PASSWORD_FILE_NAME "first-password"

bool first_start_config(const struct data_folder *folder)
{
    if (data_folder_has(folder, CONFIG_FILE_NAME))
        return true;

    char *text;
    size_t size;
    FILE *file = allocated(open_memstream(&text, &size));

    config_write_default(file);
    fclose(file);

    bool written = data_folder_write(folder, CONFIG_FILE_NAME, text, size);

    free(text);
    return written;
}

/* The journal keeps what it is told, and more people can read it than the data folder. */
static bool announce(const struct data_folder *folder, FILE *notice, const struct account *account,
                     const char *password)
{
    char line[PASSWORD_SIZE + 1], path[PATH_MAX];
    int length = snprintf(line, sizeof line, "%s\n", password);

    if (!notify_is_journal(fileno(notice)))
        fprintf(notice,
                "Created a privileged account. Its password is shown only this once.\n"
                "  User-ID: %s\n"
                "  Password: %s",
                account->id, line);
    else if (data_folder_write(folder, PASSWORD_FILE_NAME, line, (size_t)length))
        fprintf(notice,
                "Created the privileged account %s. Read its password in %s, then delete that.\n",
                account->id, data_folder_path(folder, PASSWORD_FILE_NAME, path));
    else
        return false;
    return fflush(notice) == 0 && !ferror(notice);
}

/* The password is shown before it is stored, so that there is never one that nobody was told. */
bool first_start_account(const struct data_folder *folder, const struct config *config,
                         struct volume *volume, FILE *notice)
{
    struct account account = {.id = "SYSTEM", .privileged = true, .drive = SYSTEM_DRIVE};
    char drive[CONFIG_TEXT_SIZE], library[PATH_MAX / 2], name[PATH_MAX];
    char password[PASSWORD_SIZE], line[USERID_LINE_SIZE];
    struct file_name file;
    struct file_info info;

    file_name_parse(&file, SECURITY_USER, USERID_FILE_NAME);
    if (volume->ops->stat(volume, &file, &info) != VOLUME_NOT_FOUND)
        return true;
    snprintf(library, sizeof library, "%s/%d", drives_folder(config, SYSTEM_DRIVE, drive),
             SECURITY_USER);
    snprintf(name, sizeof name, "%s/" USERID_FILE_NAME, library);
    if (data_folder_has(folder, name)) /* Such as a link, which the volume does not follow. */
        return true;
    if (!password_random(password) || !password_hash(password, account.password) ||
        !announce(folder, notice, &account, password)) {
        report(folder->reporter, "cannot make and show the first password: %s", strerror(errno));
        return false;
    }
    return data_folder_make(folder, library) &&
           data_folder_write(folder, name, line, userid_format(&account, line));
}
