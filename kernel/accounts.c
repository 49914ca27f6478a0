#include "kernel/accounts.h"

#include "kernel/task.h"
#include "storage/base/alloc.h"
#include "storage/base/waiters.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_FILE_RECORDS = (16 << 20) / RECORD_SIZE,
    MAX_ATTEMPTS = 5,
};

static const struct file_name userid_name = {SECURITY_USER, "USERID  SYS"};
static const struct file_name draft_name = {SECURITY_USER, "USERID  $$$"};

struct accounts {
    uint8_t *bytes;
    size_t size;
    uint64_t version;
    struct userid_file *file; /* Parsed from `bytes`. Good only until the next wait. */
    unsigned generation;      /* Counts the times that `file` has changed. */
    const char *trouble;      /* The last that was reported of the file. */
    bool editing;
    struct waiters editors;
};

/* One call's view of the kernel. */
struct access {
    struct process *process;
    const struct kernel_host *host;
    struct volume *volume;
    struct accounts *accounts;
};

enum edit_kind {
    EDIT_ADD,
    EDIT_PASSWORD,
    EDIT_REMOVE
};

struct edit {
    enum edit_kind kind;
    const char *id;
    struct account account; /* For EDIT_PASSWORD, only the password counts. */
};

struct hashing {
    const char *password;
    char *hash;
    int error;
    bool matches;
};

struct accounts *accounts_new(void)
{
    return allocate(sizeof(struct accounts));
}

void accounts_free(struct accounts *accounts)
{
    userid_free(accounts->file);
    free(accounts->bytes);
    free(accounts);
}

static struct access access_for(struct process *process)
{
    const struct kernel *kernel = process_kernel(process);

    return (struct access){process, kernel_host(kernel), kernel_volume(kernel, SYSTEM_DRIVE),
                           kernel_accounts(kernel)};
}

static bool read_whole(struct volume *volume, uint32_t records, uint8_t *bytes)
{
    enum volume_status status = VOLUME_OK;

    for (uint32_t done = 0, count; done < records && status == VOLUME_OK; done += count) {
        count = records - done;
        status = volume->ops->read(volume, &userid_name, done, &count,
                                   bytes + (size_t)done * RECORD_SIZE);
    }
    volume->ops->release(volume, &userid_name);
    return status == VOLUME_OK;
}

/* Takes over `bytes`, and parses them only if they differ, so each bad line is reported once. */
static void adopt(const struct access *access, uint8_t *bytes, size_t size)
{
    struct accounts *accounts = access->accounts;

    if (!accounts->file || size != accounts->size || memcmp(bytes, accounts->bytes, size) != 0) {
        userid_free(accounts->file);
        accounts->file = userid_parse(bytes, size, access->host->reporter);
        accounts->generation++;
    }
    free(accounts->bytes);
    accounts->bytes = bytes;
    accounts->size = size;
}

static void report_trouble(const struct access *access, const char *trouble)
{
    if (trouble && trouble != access->accounts->trouble)
        report(access->host->reporter, USERID_FILE_NAME " in user 31 of drive A %s", trouble);
    access->accounts->trouble = trouble;
}

static bool read_file(const struct access *access, const struct file_info *info)
{
    size_t size = (size_t)info->records * RECORD_SIZE;
    uint8_t *bytes = allocate(size);

    if (!read_whole(access->volume, info->records, bytes)) {
        free(bytes);
        return false;
    }
    adopt(access, bytes, size);
    access->accounts->version = info->version;
    return true;
}

/* Brings `file` up to date. A missing file is an empty one. */
static bool refresh(const struct access *access)
{
    struct volume *volume = access->volume;
    struct file_info info = {0};
    enum volume_status status = volume->ops->stat(volume, &userid_name, &info);
    bool failed = status != VOLUME_OK && status != VOLUME_NOT_FOUND;
    bool known = info.version && info.version == access->accounts->version;

    if (info.records > MAX_FILE_RECORDS) {
        report_trouble(access, "is over 16 MB, so nobody can log on; shorten it");
        return false;
    }
    if (failed || (!known && !read_file(access, &info))) {
        report_trouble(access, "cannot be read, so nobody can log on; check its owner and mode");
        return false;
    }
    report_trouble(access, info.records ? NULL
                                        : "is missing or empty, so nobody can log on; restore it, "
                                          "or use \"turboctl user add\"");
    return true;
}

enum account_status accounts_find(struct process *process, const char *id, struct account *account)
{
    struct access access = access_for(process);

    if (!refresh(&access))
        return ACCOUNT_FAILED;
    const struct account *found = userid_find(access.accounts->file, id);

    if (!found)
        return ACCOUNT_UNKNOWN;
    *account = *found;
    return ACCOUNT_OK;
}

enum account_status accounts_list(struct process *process, struct account **list, size_t *count)
{
    struct access access = access_for(process);

    *list = NULL;
    *count = 0;
    if (!refresh(&access))
        return ACCOUNT_FAILED;
    *list = userid_list(access.accounts->file, count);
    return ACCOUNT_OK;
}

static void make_hash(void *argument)
{
    struct hashing *hashing = argument;

    hashing->error = password_hash(hashing->password, hashing->hash) ? 0 : errno;
}

static void match_hash(void *argument)
{
    struct hashing *hashing = argument;

    hashing->matches = password_matches(hashing->password, hashing->hash);
}

enum account_status accounts_check(struct process *process, const char *id, const char *password,
                                   struct account *account)
{
    struct job_queue *queue = access_for(process).host->hashing;
    struct account found = {0};
    struct hashing hashing = {.password = password, .hash = found.password};
    enum account_status status = accounts_find(process, id, &found);

    if (status == ACCOUNT_OK && password_is_hash(found.password))
        process_offload_unless_hung_up(process, queue, match_hash, &hashing);
    else if (status == ACCOUNT_OK &&
             (!*found.password || password_matches(password, found.password)))
        hashing.matches = true;
    else /* Only so that this failure takes as long as any other. */
        process_offload_unless_hung_up(process, queue, make_hash, &hashing);
    if (!hashing.matches)
        return status == ACCOUNT_OK ? ACCOUNT_WRONG_PASSWORD : status;
    *account = found;
    return ACCOUNT_OK;
}

static bool sync_volume(const struct access *access)
{
    struct pending pending;

    access->volume->ops->sync(access->volume, pending_start(&pending, access->process));
    return pending_wait(&pending) == 0;
}

static enum account_status write_draft(const struct access *access, const struct edit *edit)
{
    struct volume *volume = access->volume;
    const struct account *old = userid_find(access->accounts->file, edit->id);

    if (edit->kind == EDIT_ADD ? old != NULL : old == NULL)
        return old ? ACCOUNT_EXISTS : ACCOUNT_UNKNOWN;
    struct account account = old ? *old : edit->account;
    size_t size;

    memcpy(account.password, edit->account.password, sizeof account.password);
    uint8_t *text = userid_edit(access->accounts->file, edit->id,
                                edit->kind == EDIT_REMOVE ? NULL : &account, &size);

    volume->ops->remove(volume, &draft_name);
    bool written = volume->ops->create(volume, &draft_name) == VOLUME_OK &&
                   volume->ops->write(volume, &draft_name, 0, (uint32_t)(size / RECORD_SIZE),
                                      text) == VOLUME_OK;

    free(text);
    return written && sync_volume(access) ? ACCOUNT_OK : ACCOUNT_FAILED;
}

static enum account_status publish_draft(const struct access *access)
{
    struct volume *volume = access->volume;

    if (volume->ops->rename(volume, &draft_name, &userid_name, true) != VOLUME_OK)
        return ACCOUNT_FAILED;
    return sync_volume(access) ? ACCOUNT_OK : ACCOUNT_FAILED;
}

/* Starts again if an editor, on the host or in a slave, saves the file while the draft syncs. */
static enum account_status rewrite(const struct access *access, const struct edit *edit)
{
    for (unsigned attempt = 0; attempt < MAX_ATTEMPTS && refresh(access); attempt++) {
        unsigned generation = access->accounts->generation;
        enum account_status status = write_draft(access, edit);

        if (status != ACCOUNT_OK)
            return status;
        if (refresh(access) && generation == access->accounts->generation)
            return publish_draft(access);
    }
    return ACCOUNT_FAILED;
}

static enum account_status apply(const struct access *access, const struct edit *edit)
{
    struct accounts *accounts = access->accounts;

    while (accounts->editing) {
        struct pending turn;

        waiters_add(&accounts->editors, pending_start(&turn, access->process));
        pending_wait(&turn);
    }
    accounts->editing = true;
    enum account_status status = rewrite(access, edit);

    access->volume->ops->remove(access->volume, &draft_name);
    if (status == ACCOUNT_FAILED)
        report(access->host->reporter,
               USERID_FILE_NAME ": the change to %s could not be saved; check that drive A has "
                                "room and can be written",
               edit->id);
    accounts->editing = false;
    waiters_complete(&accounts->editors, 0);
    return status;
}

static enum account_status hash_and_apply(struct process *process, struct edit *edit,
                                          const char *password)
{
    struct access access = access_for(process);
    struct hashing hashing = {.password = password, .hash = edit->account.password};

    if (*password && !password_valid(password))
        return ACCOUNT_INVALID;
    if (*password)
        process_offload(process, access.host->hashing, make_hash, &hashing);
    if (!hashing.error)
        return apply(&access, edit);
    report(access.host->reporter, "cannot hash a password: %s", strerror(hashing.error));
    return ACCOUNT_FAILED;
}

enum account_status accounts_set_password(struct process *process, const char *id,
                                          const char *password)
{
    struct edit edit = {.kind = EDIT_PASSWORD, .id = id};

    return *password ? hash_and_apply(process, &edit, password) : ACCOUNT_INVALID;
}

enum account_status accounts_add(struct process *process, const struct account *account,
                                 const char *password)
{
    struct edit edit = {.kind = EDIT_ADD, .id = account->id, .account = *account};

    edit.account.password[0] = '\0';
    return userid_fault(&edit.account) ? ACCOUNT_INVALID : hash_and_apply(process, &edit, password);
}

enum account_status accounts_remove(struct process *process, const char *id)
{
    struct access access = access_for(process);

    return apply(&access, &(struct edit){.kind = EDIT_REMOVE, .id = id});
}
