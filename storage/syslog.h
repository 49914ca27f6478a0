/* The SYSLOG table: who came and went, and what else an operator may need to look up. */
#ifndef STORAGE_SYSLOG_H
#define STORAGE_SYSLOG_H

#include "storage/database.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct syslog_entry {
    int64_t id;   /* Grows with each entry; set by the table. */
    int64_t time; /* Unix time; 0 means now. */
    /* "logon", "logoff", "failure", "dropped", "password", "deadlock", "operator", ... */
    char event[12];
    char account[12];
    int user; /* -1 for none. */
    bool privileged;
    int slave; /* 0 for none. */
    char address[48];
    char detail[256];
};

/* Empty and zero fields select everything. */
struct syslog_filter {
    char event[12], account[12], address[48];
    int64_t since, after_id;
    size_t limit; /* The newest so many; with `after_id`, the oldest. */
};

struct syslog_query {
    struct syslog_filter filter;
    struct syslog_entry *entries; /* The answer, oldest first, for free(). */
    size_t count;
};

/* Stores only printable ASCII. */
void syslog_add(struct database *database, const struct syslog_entry *entry);

/* Sees every entry added before it. `query` must last until the completion. */
void syslog_read(struct database *database, struct syslog_query *query,
                 struct completion *completion);

#endif
