#include "kernel/syslog_file.h"

#include "kernel/directory.h"
#include "kernel/process.h"
#include "kernel/state.h"
#include "storage/base/alloc.h"
#include "storage/syslog.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    LINE_SIZE = 64,
    LINES_MAX = 4096,
};

static const char *state_of(const char *event)
{
    if (strcmp(event, "logon") == 0)
        return "ON";
    if (strcmp(event, "logoff") == 0 || strcmp(event, "dropped") == 0)
        return "OFF";
    return "";
}

static void format_line(const struct syslog_entry *entry, char line[LINE_SIZE + 1])
{
    time_t time = (time_t)entry->time;
    const char *state = state_of(entry->event);
    bool plain = *state && strcmp(entry->event, "dropped") != 0;
    char when[32];
    char user[16] = "";
    char activity[384];
    struct tm local;

    localtime_r(&time, &local);
    size_t length = strftime(when, sizeof when, "%d %b ", &local);
    snprintf(when + length, sizeof when - length, "%02d%02d:%02d:%02d", local.tm_year % 100,
             local.tm_hour, local.tm_min, local.tm_sec);
    if (entry->user >= 0)
        snprintf(user, sizeof user, "%d", entry->user);
    snprintf(activity, sizeof activity, "%s %s %s", plain ? "" : entry->event, entry->address,
             entry->detail);
    snprintf(line, LINE_SIZE + 1, "%17.17s%-8.8s%2.2s%c%-3.3s%-31.31s\r\n", when, entry->account,
             user, entry->privileged ? 'P' : ' ', state, activity);
}

void syslog_file_refresh(struct process *process, const struct file_ref *ref)
{
    if (ref->name.user != SECURITY_USER || ref->drive != SYSTEM_DRIVE ||
        process->rights != RIGHTS_PRIVILEGED || process->for_system)
        return;
    struct file_ref file = file_ref_of(SYSTEM_DRIVE, SECURITY_USER, "SYSLOG  SYS");
    if (!file_name_matches(&file.name, &ref->name) || open_file_is_open(process->kernel, &file))
        return;

    struct syslog_query query = {.filter.limit = LINES_MAX};
    struct pending pending;
    syslog_read(process->kernel->host.database, &query, pending_start(&pending, process));
    if (pending_wait(&pending))
        return;
    char *text = allocate(query.count * LINE_SIZE + 1);
    for (size_t i = 0; i < query.count; i++) {
        format_line(&query.entries[i], text + i * LINE_SIZE);
        process_pause(process);
    }
    process->for_system = true;
    file_store(process, &file, text, query.count * LINE_SIZE);
    process->for_system = false;
    free(text);
    free(query.entries);
}
