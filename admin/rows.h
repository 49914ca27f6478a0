/* The rows of the commands that list things, which the console shows too. */
#ifndef ADMIN_ROWS_H
#define ADMIN_ROWS_H

#include "kernel/lock_status.h"
#include "kernel/slave.h"
#include "kernel/spooler.h"
#include "storage/syslog.h"

#include <jansson.h>

json_t *slave_row(const struct slave_status *status);
json_t *lock_row(const struct lock_status *lock);
json_t *log_row(const struct syslog_entry *entry);
json_t *job_row(const struct print_job *job);

/* NULL if there is no such printer. */
json_t *printer_row(const struct kernel *kernel, unsigned printer);

#endif
