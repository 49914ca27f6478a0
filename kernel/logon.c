#include "kernel/logon.h"

#include "kernel/commands.h"
#include "kernel/slave_state.h"
#include "kernel/state.h"
#include "storage/base/alloc.h"
#include "storage/syslog.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum {
    TRIES = 3
};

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

/* An abort does not shorten it, and nor does asking from another process. */
static bool serve_delay(struct process *process)
{
    while (time_now() < process->slave->next_attempt && process->ending != ENDING_HANG_UP)
        process_block(process, NULL, "delay", process->slave->next_attempt);
    return process->ending != ENDING_HANG_UP;
}

static void log_failure(const struct slave *slave, const char *id, enum account_status status)
{
    struct syslog_entry entry = {.event = "failure", .user = -1, .slave = (int)slave->number};

    for (size_t i = 0; id[i] && i < sizeof entry.account - 1; i++)
        entry.account[i] = (char)toupper((unsigned char)id[i]);
    memcpy(entry.address, slave->address, sizeof entry.address);
    snprintf(entry.detail, sizeof entry.detail, "%s",
             status == ACCOUNT_WRONG_PASSWORD ? "wrong password"
             : status == ACCOUNT_UNKNOWN      ? "unknown user-ID"
                                              : "cannot read USERID.SYS");
    syslog_add(slave->kernel->host.database, &entry);
}

static bool check_password(struct process *process, const char *id, const char *password,
                           struct account *account)
{
    struct slave *slave = process->slave;

    if (slave->is_batch_job || !serve_delay(process))
        return false;
    /* The delay is booked before the check, so that it hides how long the check took. */
    slave->next_attempt = time_now() + (slave->kernel->settings.logon_delay_ms * MILLISECOND
                                        << slave->logon_failures % TRIES);
    enum account_status status = accounts_check(process, id, password, account);
    if (status == ACCOUNT_OK) {
        return process->ending != ENDING_HANG_UP;
    }
    log_failure(slave, id, status);
    console_notify(&slave->console, LINE_LOGON_FAILED);
    bool last = ++slave->logon_failures >= TRIES;
    if (serve_delay(process) && last) {
        console_interject(&slave->console, "\r\nToo many wrong passwords\r\n");
        slave_hang_up(slave, "too many wrong passwords");
    }
    return false;
}

static void announce(struct slave *slave, const char *detail)
{
    slave_log(slave, "logon", detail);
    console_notify(&slave->console, LINE_LOGGED_ON);
}

bool logon_with_password(struct process *process, const char *id, const char *password)
{
    struct slave *slave = process->slave;
    struct account account;

    logon_end(process, "logoff", "");
    if (!check_password(process, id, password, &account))
        return false;
    if (account.drive == NO_DRIVE || !kernel_volume(slave->kernel, account.drive))
        account.drive = SYSTEM_DRIVE;
    logon_grant(slave, account.id, account.privileged ? RIGHTS_PRIVILEGED : RIGHTS_ORDINARY,
                account.user, account.drive);
    slave->logon.cold_start_due = slave->logon.autoload = true;
    announce(slave, "");
    release_everything(process);
    process_end(process, ENDING_EXIT);
    return true;
}

bool logon_by_number(struct process *process, unsigned user, bool privileged, int drive)
{
    if (process->rights != RIGHTS_PRIVILEGED || user >= USER_COUNT || drive >= DRIVE_COUNT)
        return false;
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
