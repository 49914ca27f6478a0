#include "kernel/attempt.h"

#include "kernel/slave_state.h"
#include "kernel/state.h"
#include "storage/base/alloc.h"
#include "storage/syslog.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum {
    TRIES = 3
};

/* What is tried at the master's console counts for the call that is attached to it. */
static struct slave *caller_of(const struct process *process)
{
    return process->slave->attached ? process->slave->attached : process->slave;
}

/* An abort does not shorten it, and nor does asking from another process. */
static bool serve_delay(struct process *process)
{
    const struct slave *slave = caller_of(process);

    while (time_now() < slave->next_attempt && process->ending != ENDING_HANG_UP)
        process_block(process, NULL, "delay", slave->next_attempt);
    return process->ending != ENDING_HANG_UP;
}

/* The delay is booked before the check, so that it hides how long the check took. */
bool attempt_begin(struct process *process)
{
    struct slave *slave = caller_of(process);

    if (slave->is_batch_job || !serve_delay(process))
        return false;
    slave->next_attempt = time_now() + (slave->kernel->settings.logon_delay_ms * MILLISECOND
                                        << slave->logon_failures % TRIES);
    return true;
}

static void log_failure(const struct slave *slave, const char *id, const char *fault)
{
    struct syslog_entry entry = {.event = "failure", .user = -1, .slave = (int)slave->number};

    for (size_t i = 0; id[i] && i < sizeof entry.account - 1; i++)
        entry.account[i] = (char)toupper((unsigned char)id[i]);
    memcpy(entry.address, slave->address, sizeof entry.address);
    snprintf(entry.detail, sizeof entry.detail, "%s", fault);
    syslog_add(slave->kernel->host.database, &entry);
}

bool attempt_end(struct process *process, const char *id, const char *fault)
{
    struct slave *slave = caller_of(process);

    if (!fault)
        return process->ending != ENDING_HANG_UP;
    log_failure(slave, id, process->ending == ENDING_HANG_UP ? "hung up before the answer" : fault);
    console_notify(&slave->console, LINE_LOGON_FAILED);
    bool last = ++slave->logon_failures >= TRIES;
    if (serve_delay(process) && last) {
        console_interject(&slave->console, "\r\nToo many wrong passwords\r\n");
        slave_hang_up(slave, "too many wrong passwords");
    }
    return false;
}

struct hashing {
    const char *password, *stored;
    char *hash;
    bool succeeded;
};

static void hash_or_compare(void *argument)
{
    struct hashing *job = argument;

    job->succeeded = job->stored ? password_matches(job->password, job->stored)
                                 : password_hash(job->password, job->hash);
}

static bool offload(struct process *process, struct hashing job)
{
    process_offload_unless_hung_up(process, process->kernel->host.hashing, hash_or_compare, &job);
    return job.succeeded;
}

/* It counts as an attempt, so that no program can keep the hashing thread busy. */
bool secret_hash(struct process *process, const char *password, char hash[PASSWORD_HASH_SIZE])
{
    return attempt_begin(process) &&
           offload(process, (struct hashing){.password = password, .hash = hash});
}

/* A hash names its own cost, so a program may bring only those that libcrypt makes by default. */
static bool has_usual_cost(const char *hash)
{
    static const char *const prefixes[] = {"$y$j9T$", "$2b$05$", "$6$"};

    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        if (strncmp(hash, prefixes[i], strlen(prefixes[i])) == 0)
            return password_is_hash(hash) && !strstr(hash, "rounds=");
    }
    return false;
}

bool secret_check(struct process *process, const char *password, const char *hash)
{
    if (!attempt_begin(process))
        return false;
    return (has_usual_cost(hash) &&
            offload(process, (struct hashing){.password = password, .stored = hash})) ||
           attempt_end(process, process->slave->logon.account, "wrong password in a program");
}
