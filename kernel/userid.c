#include "kernel/userid.h"

#include "kernel/kernel.h"
#include "kernel/text.h"
#include "storage/base/alloc.h"
#include "storage/base/table.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum field {
    ID,
    PASSWORD,
    USER,
    DRIVE,
    FIELD_COUNT
};
enum {
    MAX_COMPLAINTS = 20,
    DECIMAL = 10
};

static const char line_end[] = "\r\n";
enum {
    LINE_END_SIZE = sizeof line_end - 1
};

static const char bad_form[] = "write it as: userid, [password], userno[P], [drive]";
static const char bad_id[] = "the user-ID must be 1 to 8 ASCII characters, without a comma or "
                             "quotation mark, and not start with ; or #";
static const char bad_password[] = "the password must be at most 55 ASCII characters, or a hash";
static const char bad_hash[] = "the password's hash is damaged, or of a kind unknown to this host";
static const char bad_user[] = "the user number must be 0 to 30, followed by P for privilege";
static const char bad_drive[] = "the drive must be a letter from A to P";

struct span {
    const char *start, *end;
};

struct entry {
    struct table_link link;
    struct account account;
    size_t place;
};

struct userid_file {
    char *text; /* Decoded. */
    size_t size;
    struct table entries;
};

static size_t length_of(struct span span)
{
    return (size_t)(span.end - span.start);
}

/* Takes from `rest` what comes before the separator, and drops that. */
static struct span take_until(struct span *rest, char separator)
{
    const char *found = memchr(rest->start, separator, length_of(*rest));
    struct span taken = {rest->start, found ? found : rest->end};

    rest->start = found ? found + 1 : rest->end;
    return taken;
}

/* Files that were joined together have a byte-order mark at each joint. */
static struct span take_line(struct span *rest)
{
    struct span line = take_until(rest, '\n');

    while (length_of(line) >= UTF8_MARK_SIZE && memcmp(line.start, UTF8_MARK, UTF8_MARK_SIZE) == 0)
        line.start += UTF8_MARK_SIZE;
    return line;
}

static struct span trim(struct span span)
{
    while (span.start < span.end && isspace((unsigned char)*span.start))
        span.start++;
    while (span.start < span.end && isspace((unsigned char)span.end[-1]))
        span.end--;
    return span;
}

/* Spreadsheets put quotation marks around fields. */
static struct span take_field(struct span *rest)
{
    struct span field = trim(take_until(rest, ','));

    if (length_of(field) >= 2 && *field.start == '"' && field.end[-1] == '"')
        return trim((struct span){field.start + 1, field.end - 1});
    return field;
}

static bool only_of(struct span span, const char *characters)
{
    while (span.start < span.end && strchr(characters, *span.start))
        span.start++;
    return span.start == span.end;
}

static bool is_blank(struct span span)
{
    return only_of(span, " \t\f\r\n,\x1a");
}

static bool starts_comment(char character)
{
    return character == ';' || character == '#';
}

static bool copy_text(char *text, size_t size, struct span span)
{
    if (length_of(span) >= size || memchr(span.start, '\0', length_of(span)))
        return false;
    memset(text, 0, size);
    memcpy(text, span.start, length_of(span));
    return true;
}

static bool copy_id(char id[ACCOUNT_ID_SIZE], struct span span)
{
    if (!copy_text(id, ACCOUNT_ID_SIZE, trim(span)))
        return false;
    for (; *id; id++)
        *id = (char)toupper((unsigned char)*id);
    return true;
}

static struct span span_of(const char *text)
{
    return (struct span){text, text + strlen(text)};
}

static bool parse_user(struct account *account, struct span field)
{
    const char *digits = field.start;
    unsigned user = 0;

    for (; field.start < field.end && isdigit((unsigned char)*field.start); field.start++) {
        user = user * DECIMAL + (unsigned)(*field.start - '0');
        if (user > ACCOUNT_MAX_USER)
            return false;
    }
    if (field.start == digits)
        return false;
    field = trim(field);
    account->user = (uint8_t)user;
    account->privileged = length_of(field) == 1 && toupper((unsigned char)*field.start) == 'P';
    return account->privileged || !length_of(field);
}

static bool parse_drive(struct account *account, struct span field)
{
    if (length_of(field) == 2 && field.start[1] == ':')
        field.end--;
    account->drive = length_of(field) ? toupper((unsigned char)*field.start) - 'A' : NO_DRIVE;
    return !length_of(field) || (length_of(field) == 1 && account->drive >= 0);
}

static bool id_valid(const char *id)
{
    size_t length = strnlen(id, ACCOUNT_ID_SIZE);

    return length < ACCOUNT_ID_SIZE && password_valid(id) && !strpbrk(id, ",\"") &&
           !starts_comment(id[0]) && length_of(trim(span_of(id))) == length;
}

const char *userid_fault(const struct account *account)
{
    const char *password = account->password;
    bool hashed = password_is_hash(password);

    if (!id_valid(account->id))
        return bad_id;
    if (hashed && !password_hash_usable(password))
        return bad_hash;
    if (!hashed && *password && !password_valid(password))
        return bad_password;
    if (account->user > ACCOUNT_MAX_USER)
        return bad_user;
    return account->drive < NO_DRIVE || account->drive >= DRIVE_COUNT ? bad_drive : NULL;
}

/* Returns what is wrong with the line, if anything. */
static const char *parse_account(struct account *account, struct span line)
{
    struct span fields[FIELD_COUNT];

    for (size_t i = 0; i < FIELD_COUNT; i++)
        fields[i] = take_field(&line);
    if (!length_of(fields[USER]) || !is_blank(line))
        return bad_form;
    if (!copy_id(account->id, fields[ID]))
        return bad_id;
    if (!copy_text(account->password, sizeof account->password, fields[PASSWORD]))
        return bad_password;
    if (!parse_user(account, fields[USER]))
        return bad_user;
    return parse_drive(account, fields[DRIVE]) ? userid_fault(account) : bad_drive;
}

static const char *add_line(struct userid_file *file, struct span line)
{
    struct account account = {0};

    if (is_blank(line) || starts_comment(*trim(line).start))
        return NULL;
    const char *fault = parse_account(&account, line);

    if (fault)
        return fault;
    if (table_find(&file->entries, account.id))
        return "an earlier line has the same user-ID";
    struct entry *entry = allocate(sizeof *entry);

    entry->account = account;
    entry->place = file->entries.count;
    table_insert(&file->entries, entry);
    return NULL;
}

/* Returns what follows the end of the text. */
static struct span decode(struct userid_file *file, const uint8_t *bytes, size_t size)
{
    struct text_decoder decoder = {0};
    char *out = file->text = allocate(size + size / 2 + TEXT_UTF8_MOST);
    size_t used = 0;

    while (used < size && !decoder.ended)
        out += text_decode_utf8(&decoder, bytes[used++], out);
    file->size = (size_t)(out - file->text);
    return (struct span){(const char *)bytes + used, (const char *)bytes + size};
}

static struct span text_of(const struct userid_file *file)
{
    return (struct span){file->text, file->text + file->size};
}

struct userid_file *userid_parse(const uint8_t *bytes, size_t size, struct reporter *reporter)
{
    struct userid_file *file = allocate(sizeof *file);
    struct span ignored = decode(file, bytes, size);
    unsigned number = 0, faults = 0;

    file->entries = TABLE_OF(struct entry, link, account.id);
    for (struct span rest = text_of(file); length_of(rest);) {
        const char *fault = add_line(file, take_line(&rest));

        number++;
        if (fault && ++faults <= MAX_COMPLAINTS)
            report(reporter, USERID_FILE_NAME ":%u: line ignored: %s", number, fault);
    }
    if (faults > MAX_COMPLAINTS)
        report(reporter, USERID_FILE_NAME ": %u more bad lines ignored", faults - MAX_COMPLAINTS);
    if (!is_blank(ignored))
        report(reporter,
               USERID_FILE_NAME ": what follows the CTRL-Z after line %u is ignored; move any "
                                "accounts in front of it",
               number);
    return file;
}

void userid_free(struct userid_file *file)
{
    if (!file)
        return;
    table_free_items(&file->entries);
    free(file->text);
    free(file);
}

const struct account *userid_find(const struct userid_file *file, const char *id)
{
    char key[ACCOUNT_ID_SIZE];
    const struct entry *entry = copy_id(key, span_of(id)) ? table_find(&file->entries, key) : NULL;

    return entry ? &entry->account : NULL;
}

struct account *userid_list(const struct userid_file *file, size_t *count)
{
    struct account *list = reallocate(NULL, file->entries.count, sizeof *list);

    for (const struct entry *entry = NULL; (entry = table_next(&file->entries, entry));)
        list[entry->place] = entry->account;
    *count = file->entries.count;
    return list;
}

size_t userid_format(const struct account *account, char line[USERID_LINE_SIZE])
{
    char id[ACCOUNT_ID_SIZE] = "", drive[] = {',', (char)('A' + account->drive), '\0'};

    copy_id(id, span_of(account->id));
    return (size_t)snprintf(line, USERID_LINE_SIZE, "%s,%s,%u%s%s\r\n", id, account->password,
                            account->user, account->privileged ? "P" : "",
                            account->drive == NO_DRIVE ? "" : drive);
}

/* A later line for the same ID is the account's too: left behind, it would bring it back. */
static bool is_line_for(struct span line, const char *id)
{
    struct account account;
    struct span rest = line;

    return copy_id(account.id, take_field(&rest)) && strcmp(account.id, id) == 0 &&
           !parse_account(&account, line);
}

static char *put_line(char *out, struct span line)
{
    return stpcpy(mempcpy(out, line.start, length_of(line)), line_end);
}

/*
 * A bad first line could pass for UTF-16 and make nonsense of the rest, or lose part of a UTF-8
 * mark and become an account, so it is moved down.
 */
static size_t guard_start(char *text, size_t size)
{
    struct text_decoder decoder = {0};

    for (size_t i = 0; i < size && i < sizeof decoder.unit; i++)
        text_decode(&decoder, (uint8_t)text[i]);
    if (decoder.encoding == TEXT_BYTES && text[0] != UTF8_MARK[0])
        return size;
    memmove(text + LINE_END_SIZE, text, size);
    memcpy(text, line_end, LINE_END_SIZE);
    return size + LINE_END_SIZE;
}

/* Ends with a line of spaces, which the next edit drops. */
static size_t fill_last_record(char *text, size_t size)
{
    size_t gap = (RECORD_SIZE - size % RECORD_SIZE) % RECORD_SIZE;

    if (!gap)
        return size;
    if (gap < LINE_END_SIZE)
        gap += RECORD_SIZE;
    memset(text + size, ' ', gap);
    memcpy(text + size + gap - LINE_END_SIZE, line_end, LINE_END_SIZE);
    return size + gap;
}

uint8_t *userid_edit(const struct userid_file *file, const char *id, const struct account *account,
                     size_t *size)
{
    char *text = allocate(2 * (file->size + USERID_LINE_SIZE + RECORD_SIZE)), *out = text;
    char key[ACCOUNT_ID_SIZE] = "";

    copy_id(key, span_of(id));
    for (struct span rest = text_of(file); length_of(rest);) {
        struct span line = take_line(&rest);

        if (is_line_for(line, key)) {
            out += account ? userid_format(account, out) : 0;
            account = NULL;
        } else if (!only_of(line, " ") || (!length_of(line) && length_of(rest))) {
            out = put_line(out, line);
        }
    }
    out += account ? userid_format(account, out) : 0;
    *size = fill_last_record(text, guard_start(text, (size_t)(out - text)));
    return (uint8_t *)text;
}
