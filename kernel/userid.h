/* The text of USERID.SYS, whose lines read `userid, [password], userno[P], [drive]`. */
#ifndef KERNEL_USERID_H
#define KERNEL_USERID_H

#include "kernel/password.h"
#include "storage/base/report.h"

#include <stddef.h>
#include <stdint.h>

#define USERID_FILE_NAME "USERID.SYS"

enum {
    ACCOUNT_ID_SIZE = 9,
    ACCOUNT_MAX_USER = 30,
    NO_DRIVE = -1,
    USERID_LINE_SIZE = ACCOUNT_ID_SIZE + PASSWORD_HASH_SIZE + 16,
};

struct account {
    char id[ACCOUNT_ID_SIZE];
    char password[PASSWORD_HASH_SIZE]; /* Plain or hashed; empty if none is asked for. */
    uint8_t user;
    bool privileged;
    int drive; /* 0 for A, or NO_DRIVE. */
};

struct userid_file;

/* Reports each bad line by its number, without quoting it, and goes on. */
struct userid_file *userid_parse(const uint8_t *bytes, size_t size, struct reporter *reporter);
void userid_free(struct userid_file *file);

/* Takes the ID in either case. NULL if there is no such account. */
const struct account *userid_find(const struct userid_file *file, const char *id);

/* Copies the accounts, in the file's order, to an array for free(). */
struct account *userid_list(const struct userid_file *file, size_t *count);

/* NULL if a line can hold the account, and otherwise what is wrong with it. */
const char *userid_fault(const struct account *account);

/* Writes the line of an account that has no fault, with CR LF, and returns its length. */
size_t userid_format(const struct account *account, char line[USERID_LINE_SIZE]);

/*
 * Returns the file's text, for free(), with `account` in place of the line for `id`, or added, or
 * with that line gone if `account` is NULL. Other lines are kept, even bad ones. The text fills
 * whole records, with blanks rather than CTRL-Z, so that a line appended on the host counts.
 */
uint8_t *userid_edit(const struct userid_file *file, const char *id, const struct account *account,
                     size_t *size);

#endif
