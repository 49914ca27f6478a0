/* The command that turns on the bulletin board. Each step does only what is still to be done. */
#include "admin/bbs_listener.h"
#include "admin/users.h"
#include "kernel/accounts.h"
#include "kernel/directory.h"
#include "sessions/programs/starter.h"

#include <stdlib.h>
#include <string.h>

/* It holds the hash, and a zero. Until it does, nobody can be the sysop. */
#define SYSOP_FILE "SYSOP.BBS"
#define SETTINGS_FILE "BBS.CFG"
#define DRAFT_FILE "SETUP.$$$"

static enum outcome make_account(struct request *request)
{
    struct account account = {.id = BBS_ACCOUNT, .drive = SYSTEM_DRIVE};
    json_int_t user = free_user_number(request);
    char password[PASSWORD_SIZE];

    if (user < 0)
        return request_end(request, OUTCOME_FAILED,
                           "the board needs a user number with no account and no files; free one");
    account.user = (uint8_t)user;
    /* Nobody is told it: only the board's listener logs on to this account. */
    if (!password_random(password) ||
        accounts_add(request->process, &account, password) != ACCOUNT_OK)
        return request_end(request, OUTCOME_FAILED,
                           "cannot add the account " BBS_ACCOUNT "; the daemon's log says why");
    return OUTCOME_DONE;
}

/* Why strangers must not be logged on to it, or NULL. */
static const char *account_fault(struct request *request, const struct account *account)
{
    struct account *accounts;
    size_t count, sharers = 0;

    if (account->privileged || account->user == GLOBAL_USER)
        return "is privileged, or has user number 0";
    if (!account->password[0])
        return "has no password";
    if (accounts_list(request->process, &accounts, &count) != ACCOUNT_OK)
        return "cannot be read";
    for (size_t i = 0; i < count; i++)
        sharers += accounts[i].user == account->user;
    free(accounts);
    return sharers > 1 ? "shares its user number with another" : NULL;
}

static enum outcome provide_account(struct request *request, struct account *account)
{
    if (accounts_find(request->process, BBS_ACCOUNT, account) != ACCOUNT_OK &&
        make_account(request) != OUTCOME_DONE)
        return OUTCOME_FAILED;

    const char *fault = accounts_find(request->process, BBS_ACCOUNT, account) == ACCOUNT_OK
                            ? account_fault(request, account)
                            : "cannot be read";

    if (!fault)
        return OUTCOME_DONE;
    return request_end(request, OUTCOME_FAILED,
                       "the account " BBS_ACCOUNT " %s, so the board cannot use it; mend it, or "
                       "run \"turboctl user remove " BBS_ACCOUNT "\"",
                       fault);
}

static struct file_ref board_file(unsigned user, const char *name)
{
    struct file_ref ref = {.drive = SYSTEM_DRIVE};

    file_name_parse(&ref.name, user, name);
    return ref;
}

static bool has_file(struct request *request, unsigned user, const char *name)
{
    struct volume *volume = kernel_volume(request->host->kernel, SYSTEM_DRIVE);
    struct file_ref ref = board_file(user, name);
    struct file_info info;

    return volume->ops->stat(volume, &ref.name, &info) == VOLUME_OK && info.records > 0;
}

/* It appears whole, and on the host at its exact length, so that an editor finds no CTRL-Z. */
static bool store(struct request *request, unsigned user, const struct stock_file *file)
{
    struct process *process = request->process;
    struct file_ref draft = board_file(user, DRAFT_FILE), target = board_file(user, file->name);
    enum file_status status = file_store(process, &draft, file->data, file->size);

    if (status == FILE_OK)
        status = file_set_attributes(process, &draft, 0, (int)(file->size % RECORD_SIZE));
    if (status == FILE_OK)
        status = file_replace(process, &draft, &target.name);
    if (status != FILE_OK)
        request_end(request, OUTCOME_FAILED, "cannot write %uA:%s: %s", user, file->name,
                    file_status_text(status));
    return status == FILE_OK;
}

/* The settings come last in the table. Once they are there, what is missing was deleted. */
static bool provide_files(struct request *request, unsigned user)
{
    for (size_t i = 0; i < starter_file_count && !has_file(request, user, SETTINGS_FILE); i++)
        if (!has_file(request, user, starter_files[i].name) &&
            !store(request, user, &starter_files[i]))
            return false;
    return true;
}

struct secret {
    char password[PASSWORD_SIZE], hash[PASSWORD_HASH_SIZE];
    bool made;
};

static void make_secret(void *argument)
{
    struct secret *secret = argument;

    secret->made =
        password_random(secret->password) && password_hash(secret->password, secret->hash);
}

static bool make_sysop(struct request *request, unsigned user, struct secret *secret)
{
    process_offload(request->process, request->host->services.hashing, make_secret, secret);
    if (!secret->made) {
        request_end(request, OUTCOME_FAILED, "the host cannot make up and hash a password");
        return false;
    }
    return store(request, user,
                 &(struct stock_file){SYSOP_FILE, (uint8_t *)secret->hash, RECORD_SIZE});
}

static enum outcome set_up(struct request *request)
{
    struct account account;
    struct secret secret = {0};

    if (provide_account(request, &account) != OUTCOME_DONE || !provide_files(request, account.user))
        return OUTCOME_FAILED;

    enum outcome outcome = bbs_listen(request);

    if (outcome != OUTCOME_DONE)
        return outcome;
    if ((request_flag(request, "new-password") || !has_file(request, account.user, SYSOP_FILE)) &&
        !make_sysop(request, account.user, &secret))
        return OUTCOME_FAILED;
    request_audit(request, BBS_ACCOUNT, 0);
    request_send(request, json_pack("{s:i, s:s, s:s?}", "user", account.user, "listening",
                                    request->host->listening, "password",
                                    secret.made ? secret.password : NULL));
    return request_end(
        request, OUTCOME_DONE,
        "The board is set up, with its files in user %u of drive A. Listening on: %.80s. "
        "Log in as Sysop%s%s",
        account.user, request->host->listening,
        secret.made ? ", with this password, which is shown only once: " : ".", secret.password);
}

const struct command command_bbs_setup = {
    .name = "bbs setup",
    .summary = "Turn on the bulletin board",
    .details = "Makes its account, files, sysop and listener, and keeps those that it has.",
    .parameters =
        (const struct parameter[]){
            {"address", PARAMETER_TEXT, "IP",
             .help = "Where it takes calls; 0.0.0.0 lets in strangers (default: 127.0.0.1)"},
            {"port", PARAMETER_NUMBER, "N", "Its port (default: 2324)", .most = UINT16_MAX},
            {"new-password", PARAMETER_FLAG, .help = "Give the sysop a new password"},
            {0},
        },
    .takes_turns = true,
    .run = set_up,
};
