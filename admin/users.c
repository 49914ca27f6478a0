/* Commands about accounts: user add, passwd, remove and list. */
#include "admin/users.h"

#include "admin/letters.h"
#include "admin/wire.h"
#include "kernel/accounts.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static json_t *account_row(const struct account *account)
{
    const char *password = password_is_hash(account->password) ? "hashed" : "plain";
    json_t *row = json_object();

    json_object_set_new(row, "id", wire_text(account->id));
    json_object_set_new(row, "user", json_integer(account->user));
    json_object_set_new(row, "privileged", json_boolean(account->privileged));
    json_object_set_new(row, "drive", letter_value(account->drive));
    json_object_set_new(row, "password", json_string(account->password[0] ? password : "none"));
    return row;
}

static enum outcome refuse(struct request *request, enum account_status status)
{
    const char *id = request_text(request, "id", "");

    switch (status) {
    case ACCOUNT_UNKNOWN:
        return request_end(request, OUTCOME_NOT_FOUND,
                           "there is no account %s; \"turboctl user list\" shows them", id);
    case ACCOUNT_EXISTS:
        return request_end(request, OUTCOME_FAILED,
                           "the account %s exists already; \"turboctl user passwd\" changes its "
                           "password",
                           id);
    case ACCOUNT_INVALID:
        return request_end(request, OUTCOME_FAILED,
                           "a password has 1 to %d characters, all printable ASCII",
                           PASSWORD_MAX_LENGTH);
    default:
        return request_end(request, OUTCOME_FAILED,
                           USERID_FILE_NAME " cannot be used now; the daemon's log says why");
    }
}

/* Logs a change, and gives the account as the command's row. */
static void confirm(struct request *request, const struct account *account)
{
    request_audit(request, account->id, 0);
    request_send(request, account_row(account));
}

static bool has_files(const struct kernel *kernel, unsigned user)
{
    size_t count = 0;

    for (unsigned drive = 0; drive < DRIVE_COUNT && count == 0; drive++) {
        struct volume *volume = kernel_volume(kernel, drive);
        struct file_name *names;

        if (volume && volume->ops->list(volume, user, &names, &count) == VOLUME_OK)
            free(names);
    }
    return count > 0;
}

/* One that has files is not free: a newcomer must not get what a removed account left behind. */
json_int_t free_user_number(struct request *request)
{
    bool taken[USER_COUNT] = {false};
    struct account *accounts;
    size_t count;

    if (accounts_list(request->process, &accounts, &count) == ACCOUNT_OK) {
        for (size_t i = 0; i < count; i++)
            taken[accounts[i].user] = true;
        free(accounts);
    }
    for (unsigned user = GLOBAL_USER + 1; user <= ACCOUNT_MAX_USER; user++)
        if (!taken[user] && !has_files(request->host->kernel, user))
            return user;
    return -1;
}

static enum outcome choose_drive(struct request *request, struct account *account)
{
    const char *text = request_text(request, "drive", "A");

    account->drive = letter_number(text);
    if (account->drive < 0)
        return request_end(request, OUTCOME_BAD_USAGE,
                           "drive must be a letter from A to P, not \"%s\"", text);
    if (!kernel_volume(request->host->kernel, (unsigned)account->drive))
        return request_end(request, OUTCOME_NOT_FOUND,
                           "there is no drive %c; \"turboctl status\" lists the drives",
                           'A' + account->drive);
    return OUTCOME_DONE;
}

static enum outcome describe_account(struct request *request, struct account *account)
{
    const char *id = request_text(request, "id", ""), *fault;
    json_int_t user = request_number(request, "user", -1);

    if (strlen(id) >= sizeof account->id)
        return request_end(request, OUTCOME_BAD_USAGE, "the ID %s is longer than %d characters", id,
                           ACCOUNT_ID_SIZE - 1);
    if (user < 0)
        user = free_user_number(request);
    if (user < 0)
        return request_end(request, OUTCOME_FAILED,
                           "every user number has an account or files; share one with --user");
    for (size_t i = 0; id[i]; i++)
        account->id[i] = (char)toupper((unsigned char)id[i]);
    account->user = (uint8_t)user;
    account->privileged = request_flag(request, "privileged");
    fault = userid_fault(account);
    if (fault)
        return request_end(request, OUTCOME_BAD_USAGE, "cannot add %s: %s", id, fault);
    return choose_drive(request, account);
}

static enum outcome add_user(struct request *request)
{
    struct account account = {0};
    enum outcome outcome = describe_account(request, &account);

    if (outcome != OUTCOME_DONE)
        return outcome;

    enum account_status status =
        accounts_add(request->process, &account, request_text(request, "password", ""));

    if (status != ACCOUNT_OK)
        return refuse(request, status);
    accounts_find(request->process, request_text(request, "id", ""), &account);
    confirm(request, &account);
    return request_end(request, OUTCOME_DONE, "Added %s: %suser %u, drive %c.", account.id,
                       account.privileged ? "privileged, " : "", account.user, 'A' + account.drive);
}

static enum outcome change_password(struct request *request)
{
    const char *id = request_text(request, "id", "");
    struct account account;
    enum account_status status =
        accounts_set_password(request->process, id, request_text(request, "password", ""));

    if (status == ACCOUNT_OK)
        status = accounts_find(request->process, id, &account);
    if (status != ACCOUNT_OK)
        return refuse(request, status);
    confirm(request, &account);
    return request_end(request, OUTCOME_DONE, "Changed the password of %s.", account.id);
}

static enum outcome remove_user(struct request *request)
{
    const char *id = request_text(request, "id", "");
    struct account account;
    enum account_status status = accounts_find(request->process, id, &account);

    if (status == ACCOUNT_OK)
        status = accounts_remove(request->process, id);
    if (status != ACCOUNT_OK)
        return refuse(request, status);
    confirm(request, &account);
    return request_end(request, OUTCOME_DONE, "Removed %s. The files of user %u are kept.",
                       account.id, account.user);
}

static enum outcome list_users(struct request *request)
{
    struct account *accounts;
    size_t count;
    enum account_status status = accounts_list(request->process, &accounts, &count);

    if (status != ACCOUNT_OK)
        return refuse(request, status);
    for (size_t i = 0; i < count && request_send(request, account_row(&accounts[i])); i++)
        continue;
    free(accounts);
    return OUTCOME_DONE;
}

#define ID_PARAMETER                                                                               \
    {                                                                                              \
        "id", PARAMETER_TEXT, "ID", "The User-ID, of up to 8 characters", .positional = true       \
    }
#define PASSWORD_DETAILS "Asks for the password, or reads it as one line of standard input."

const struct command command_user_add = {
    .name = "user add",
    .summary = "Add an account",
    .details = PASSWORD_DETAILS,
    .parameters =
        (const struct parameter[]){
            ID_PARAMETER,
            {"user", PARAMETER_NUMBER, "N",
             "Its user number (default: the first with no account and no files)",
             .most = ACCOUNT_MAX_USER},
            {"drive", PARAMETER_TEXT, "X", .help = "The drive that it starts on (default: A)"},
            {"privileged", PARAMETER_FLAG, .help = "Let it reach every user's files"},
            {"no-password", PARAMETER_FLAG, .help = "Let anybody log on with the ID alone"},
            {"password", PARAMETER_PASSWORD, .unless = "no-password"},
            {0},
        },
    .takes_turns = true,
    .run = add_user,
};

const struct command command_user_passwd = {
    .name = "user passwd",
    .summary = "Change an account's password",
    .details = PASSWORD_DETAILS,
    .parameters =
        (const struct parameter[]){ID_PARAMETER, {"password", .kind = PARAMETER_PASSWORD}, {0}},
    .run = change_password,
};

const struct command command_user_remove = {
    .name = "user remove",
    .summary = "Remove an account",
    .details = "Its files are kept, and a caller who is logged on with it stays on.",
    .parameters = (const struct parameter[]){ID_PARAMETER, {0}},
    .run = remove_user,
};

const struct command command_user_list = {
    .name = "user list",
    .summary = "List the accounts",
    .parameters = command_no_parameters,
    .layout = LAYOUT_TABLE,
    .columns =
        (const struct column[]){
            {"id", "ID", COLUMN_PLAIN},
            {"user", "USER", COLUMN_PLAIN},
            {"drive", "DRIVE", COLUMN_PLAIN},
            {"privileged", "PRIVILEGED", COLUMN_PLAIN},
            {"password", "PASSWORD", COLUMN_PLAIN},
            {0},
        },
    .run = list_users,
};
