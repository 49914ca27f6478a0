#include "kernel/logon.h"

#include "kernel/attempt.h"
#include "kernel/comm.h"
#include "kernel/commands.h"
#include "kernel/slave_state.h"
#include "kernel/state.h"
#include "storage/base/alloc.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

static void time_is_up(struct timer *timer)
{
    struct slave *slave = CONTAINER_OF(timer, struct slave, logon_deadline);

    console_interject(&slave->console, "\r\nLog-on timed out\r\n");
    slave_hang_up(slave, "log-on timed out");
}

void logon_start_deadline(struct slave *slave)
{
    unsigned seconds = slave->kernel->settings.logon_seconds;

    if (!seconds || slave->logon_deadline.place)
        return;
    slave->logon_deadline.fire = time_is_up;
    timer_set(&slave->kernel->scheduler.timers, &slave->logon_deadline,
              time_now() + seconds * SECOND);
}

static void set_rights(struct slave *slave, enum rights rights, unsigned user, unsigned drive)
{
    struct process *process;

    slave->logon.user = user;
    slave->logon.drive = drive;
    LIST_FOREACH (process, &slave->processes, slave_link) {
        process->rights = rights;
        process->user = user;
        process->drive = drive;
    }
}

/* What was opened with the old rights must not outlast them. */
static void release_everything(struct process *process)
{
    struct process *fellow;

    process_release(process);
    comm_release(process->slave);
    LIST_FOREACH (fellow, &process->slave->processes, slave_link) {
        if (fellow != process)
            process_end(fellow, ENDING_EXIT);
    }
}

void logon_grant(struct slave *slave, const char *account, enum rights rights, unsigned user,
                 unsigned drive)
{
    snprintf(slave->logon.account, sizeof slave->logon.account, "%s", account);
    slave->logon.own_user = user;
    set_rights(slave, rights, user, drive);
    timer_cancel(&slave->kernel->scheduler.timers, &slave->logon_deadline);
}

void logon_end(struct process *process, const char *event, const char *detail)
{
    struct slave *slave = process->slave;
    bool was_on = process->rights != RIGHTS_NONE;

    slave->print.echo = false;
    print_end_job(process);
    print_reset(&slave->print);
    if (was_on ? !slave->one_command : *detail)
        slave_log(slave, event, detail);
    release_everything(process);
    commands_cancel(slave, SOURCE_ANY);
    slave->logon = (struct logon){0};
    slave->memory_is_stale = true;
    set_rights(slave, RIGHTS_NONE, SECURITY_USER, SYSTEM_DRIVE);
    if (was_on) {
        logon_start_deadline(slave);
        console_notify(&slave->console, LINE_LOGGED_OFF);
    }
}

bool logon_asks_password(struct process *process, const char *id)
{
    struct account account;

    return accounts_find(process, id, &account) != ACCOUNT_OK || *account.password;
}

static bool check_password(struct process *process, const char *id, const char *password,
                           struct account *account)
{
    if (!attempt_begin(process))
        return false;
    enum account_status status = accounts_check(process, id, password, account);
    return attempt_end(process, id,
                       status == ACCOUNT_OK               ? NULL
                       : status == ACCOUNT_WRONG_PASSWORD ? "wrong password"
                       : status == ACCOUNT_UNKNOWN        ? "unknown user-ID"
                                                          : "cannot read USERID.SYS");
}

static void announce(struct slave *slave, const char *detail)
{
    slave_log(slave, "logon", detail);
    console_notify(&slave->console, LINE_LOGGED_ON);
}

static void admit(struct slave *slave, const struct account *account, const char *detail)
{
    bool has_drive = account->drive != NO_DRIVE && kernel_volume(slave->kernel, account->drive);

    logon_grant(slave, account->id, account->privileged ? RIGHTS_PRIVILEGED : RIGHTS_ORDINARY,
                account->user, has_drive ? account->drive : SYSTEM_DRIVE);
    slave->logon.cold_start_due = slave->logon.autoload = !slave->captive;
    announce(slave, detail);
}

bool logon_with_password(struct process *process, const char *id, const char *password)
{
    struct account account;

    logon_end(process, "logoff", "");
    if (!check_password(process, id, password, &account))
        return false;
    admit(process->slave, &account, "");
    release_everything(process);
    process_end(process, ENDING_EXIT);
    return true;
}

bool logon_automatically(struct process *process, const char *id)
{
    struct account account;

    if (accounts_find(process, id, &account) != ACCOUNT_OK)
        return false;
    admit(process->slave, &account, "automatic");
    return true;
}

bool logon_by_number(struct process *process, unsigned user, bool privileged, int drive)
{
    if (process->rights != RIGHTS_PRIVILEGED || user >= USER_COUNT || drive >= DRIVE_COUNT)
        return false;
    print_end_job(process);
    release_everything(process);
    set_rights(process->slave, privileged ? RIGHTS_PRIVILEGED : RIGHTS_ORDINARY, user,
               drive == NO_DRIVE ? process->drive : drive);
    announce(process->slave, "by user number");
    return true;
}

enum account_status logon_change_password(struct process *process, const char *id, const char *old,
                                          const char *new)
{
    struct slave *slave = process->slave;
    bool named = *id && process->rights == RIGHTS_PRIVILEGED;
    char own[sizeof slave->logon.account];
    char detail[48];
    struct account account;

    memcpy(own, slave->logon.account, sizeof own);
    if (process->rights == RIGHTS_NONE || (*id && !named && strcasecmp(id, own) != 0))
        return ACCOUNT_WRONG_PASSWORD;
    if (!password_valid(new))
        return ACCOUNT_INVALID;
    /* An account without a password is everybody's, so that no one caller may lock it. */
    if (!named && (slave->one_command || !logon_asks_password(process, own) ||
                   !check_password(process, own, old, &account)))
        return ACCOUNT_WRONG_PASSWORD;
    enum account_status status = accounts_set_password(process, named ? id : own, new);
    if (status == ACCOUNT_OK) {
        snprintf(detail, sizeof detail, "changed for %s", named ? id : own);
        slave_log(slave, "password", detail);
    }
    return status;
}
