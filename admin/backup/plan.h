/* What a backup copies, and its steps on the host. Each takes a struct backup, on a worker. */
#ifndef ADMIN_BACKUP_PLAN_H
#define ADMIN_BACKUP_PLAN_H

#include "admin/backup/mirror.h"
#include "kernel/kernel.h"
#include "storage/image/format.h"

#include <stdio.h>

/* The names of a drive's parts in the copy, by its letter. */
#define BACKUP_FOLDER "drives/%c"
#define BACKUP_IMAGE_EXTENSION ".img"
#define BACKUP_IMAGE BACKUP_FOLDER BACKUP_IMAGE_EXTENSION
#define BACKUP_DISKDEFS "drives/%c.diskdefs"

/* Ends the name of what was ejected, if a drive's folder or image takes its place in the copy. */
#define BACKUP_ASIDE ".ejected"

struct backup_drive {
    char path[PATH_MAX]; /* Empty if the drive is. */
    struct stat identity;
    bool read_only;
    char key[PATH_MAX];            /* A folder's, in the database. */
    char format[FORMAT_NAME_SIZE]; /* Empty for a folder. */
    char diskdefs[PATH_MAX];
    bool displaces; /* Something in the data folder, which is set aside. */
};

struct backup {
    const char *data, *target; /* The folders. */
    char database[PATH_MAX];   /* In the target. */
    struct backup_drive drives[DRIVE_COUNT];
    struct mirror mirror;      /* Also holds any step's error. */
    const char *refusal;       /* Why the target will not do, if errno cannot say it. */
    bool claimed, made;        /* The target was empty; or did not exist. */
    unsigned stopped_printers; /* A bit for each that would reach beyond the copy. */
};

void backup_claim(void *argument);

/* Brings the copy of the files up to date. */
void backup_pass(void *argument);
void backup_sync(void *argument);

/* Once the database is there. Only now will a daemon start on the copy. */
void backup_finish(void *argument);

/* Leaves the target as it was found. */
void backup_abandon(void *argument);

/* Copies turbod.conf so that it names no folder or image of the original. `in` may be NULL. */
void backup_rewrite_config(struct backup *backup, FILE *in, FILE *out);

#endif
