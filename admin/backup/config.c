/* The backup's turbod.conf: the original's lines, with those that lead out of the copy replaced. */
#include "admin/backup/plan.h"
#include "kernel/text.h"
#include "storage/base/alloc.h"
#include "storage/print_store.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define REPLACED "# In the original: %s\n"

/* The configuration's reader is as lenient: these may stand between the words of a line. */
static const char filling[] = " \t\f\xc2\xa0\"'=:";

struct rewriter {
    struct backup *backup;
    FILE *out;
    bool in_drive;
    int printer; /* Whose section this is, or NO_PRINTER. */
};

/* What comes after the word, or NULL if `text` does not begin with it. */
static const char *after(const char *text, const char *word)
{
    size_t length = strlen(word);

    if (!text)
        return NULL;
    text += strspn(text, filling);
    if (strncasecmp(text, word, length) != 0)
        return NULL;
    return text + length + strspn(text + length, filling);
}

static void rewrite_device(struct rewriter *rewriter, const char *line, const char *device)
{
    const char *kind = after(device, "pdf") ? "pdf" : "text", *folder = after(device, kind);

    if (folder && (*folder == '/' || strstr(folder, ".."))) {
        fprintf(rewriter->out, REPLACED "device = %s\n", line, kind);
        return;
    }
    if (after(device, "command") || after(device, "tcp"))
        rewriter->backup->stopped_printers |= 1U << rewriter->printer;
    fprintf(rewriter->out, "%s\n", line);
}

static void rewrite_line(struct rewriter *rewriter, const char *line)
{
    const char *heading = after(line, "["), *printer = after(heading, "printer");
    bool is_blank = !line[strspn(line, filling)] || after(line, "#") || after(line, ";");

    if (heading) {
        int number = printer ? toupper((unsigned char)*printer) - 'A' : NO_PRINTER;

        rewriter->in_drive = after(heading, "drive") != NULL;
        rewriter->printer = number >= 0 && number < PRINTER_COUNT ? number : NO_PRINTER;
    }
    if (rewriter->printer != NO_PRINTER && after(line, "device"))
        rewrite_device(rewriter, line, after(line, "device"));
    else
        fprintf(rewriter->out, rewriter->in_drive && !is_blank ? REPLACED : "%s\n", line);
}

/* As UTF-8 with line feeds, however it was saved. For free(). */
static char *read_text(FILE *in)
{
    struct text_decoder decoder = {0};
    char *text = NULL, character[TEXT_UTF8_MOST];
    size_t size;
    FILE *out = allocated(open_memstream(&text, &size));

    for (int byte; in && (byte = getc(in)) != EOF;) {
        size_t length = text_decode_utf8(&decoder, (uint8_t)byte, character);

        if (length > 0 && *character)
            fwrite(character, 1, length, out);
    }
    fclose(out);
    return allocated(text);
}

static void describe_drive(const struct backup_drive *drive, int letter, FILE *out)
{
    if (drive->format[0] || drive->read_only)
        fprintf(out, "\n[drive %c]\n", letter);
    if (drive->format[0])
        fprintf(out, "path = " BACKUP_IMAGE "\nformat = %s\n", letter, drive->format);
    if (drive->diskdefs[0])
        fprintf(out, "diskdefs = " BACKUP_DISKDEFS "\n", letter);
    if (drive->read_only)
        fputs("read_only = yes\n", out);
}

void backup_rewrite_config(struct backup *backup, FILE *in, FILE *out)
{
    struct rewriter rewriter = {backup, out, .printer = NO_PRINTER};
    char *text = read_text(in);

    for (char *rest = text; rest && *rest;)
        rewrite_line(&rewriter, strsep(&rest, "\n"));
    free(text);
    for (int drive = 0; drive < DRIVE_COUNT; drive++)
        describe_drive(&backup->drives[drive], 'A' + drive, out);
}
