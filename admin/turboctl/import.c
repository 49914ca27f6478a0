#include "admin/turboctl/import.h"

#include "admin/turboctl/link.h"
#include "admin/turboctl/output.h"
#include "admin/wire.h"
#include "kernel/file_spec.h"
#include "storage/base/alloc.h"
#include "storage/base/hex.h"
#include "storage/import/names.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum result {
    RESULT_LISTED,
    RESULT_IMPORTED,
    RESULT_KEPT,
    RESULT_FAILED,
    RESULT_COUNT,
};

static const char *const result_names[RESULT_COUNT] = {"listed", "imported", "kept", "failed"};

struct errand {
    const struct invocation *invocation;
    struct file_spec target;
    struct import import;
    json_t *rows;
    size_t tally[RESULT_COUNT], renamed;
    enum outcome stop; /* Anything but OUTCOME_DONE: no further file could be put either. */
};

static const char *text_of(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

static bool has_flag(const struct errand *errand, const char *name)
{
    return json_is_true(json_object_get(errand->invocation->arguments, name));
}

static bool parse_target(struct errand *errand)
{
    const char *drive = text_of(errand->invocation->arguments, "drive");
    char text[sizeof "31:P:"];

    errand->target = (struct file_spec){.user = NOT_GIVEN, .drive = NOT_GIVEN};
    if (!drive)
        return has_flag(errand, "list");
    if (snprintf(text, sizeof text, "%s%s", drive, strchr(drive, ':') ? "" : ":") >=
        (int)sizeof text)
        return false;
    return !*file_spec_parse(&errand->target, text) && errand->target.valid &&
           errand->target.drive != NOT_GIVEN && text[strlen(text) - 1] == ':';
}

static json_t *file_of(const struct errand *errand, const struct member *member)
{
    char name[FILE_NAME_TEXT_SIZE], drive[2] = "";

    if (errand->target.drive != NOT_GIVEN)
        drive[0] = (char)('A' + errand->target.drive);
    return json_sprintf("%u%s:%s", member->name.user, drive, file_name_format(&member->name, name));
}

static json_t *attribute_letters(unsigned attributes)
{
    static const char letters[] = "F234....RGA"; /* By bit. */
    char text[sizeof letters] = "", *end = text;

    for (unsigned bit = 0; letters[bit]; bit++)
        if (attributes >> bit & 1)
            *end++ = letters[bit];
    return json_string(text);
}

static void send_contents(const struct link *link, const struct member *member)
{
    for (size_t done = 0, count = 1; count > 0; done += count) {
        count = member->size - done < WIRE_DATA_SIZE ? member->size - done : WIRE_DATA_SIZE;
        link_send(link, wire_data(member->bytes + done, count));
    }
}

/* Returns the closing reply, or NULL if the connection ends first. */
static json_t *await_closing(struct link *link, bool *kept)
{
    for (;;) {
        json_t *reply = link_next(link);

        if (json_object_get(reply, "outcome") || (!reply && !link_read(link)))
            return reply;
        *kept |= json_is_true(json_object_get(json_object_get(reply, "row"), "kept"));
        json_decref(reply);
    }
}

static bool start_put(const struct errand *errand, struct link *link, const struct member *member)
{
    char extra[HEX_SIZE(FILE_EXTRA_SIZE)];
    json_t *arguments =
        json_pack("{sssosbsiss}", "path", "-", "file", file_of(errand, member), "keep",
                  !has_flag(errand, "replace"), "attributes", member->attributes, "extra",
                  hex_encode(extra, member->extra, FILE_EXTRA_SIZE));
    bool opened = link_open(link, errand->invocation->folder, &command_put, arguments);

    if (!opened)
        link_explain(errand->invocation->folder);
    json_decref(arguments);
    return opened;
}

static enum result put(struct errand *errand, const struct member *member, json_t *row)
{
    const char *message = "the daemon did not answer";
    int outcome = OUTCOME_NO_DAEMON;
    json_t *closing = NULL;
    bool kept = false;
    struct link link;

    if (start_put(errand, &link, member)) {
        send_contents(&link, member);
        closing = await_closing(&link, &kept);
        link_close(&link);
    }
    json_unpack(closing, "{siss}", "outcome", &outcome, "message", &message);
    if (outcome != OUTCOME_DONE)
        json_object_set_new(row, "note", wire_text(message));
    if (outcome == OUTCOME_NO_DAEMON || outcome == OUTCOME_NOT_FOUND)
        errand->stop = (enum outcome)outcome;
    json_decref(closing);
    if (outcome != OUTCOME_DONE)
        return RESULT_FAILED;
    return kept ? RESULT_KEPT : RESULT_IMPORTED;
}

static void take_member(struct errand *errand, const struct member *member)
{
    const char *note = member->renamed ? "renamed" : member->problem;
    json_t *row = json_pack("{sssosIsosnss?}", "source", member->origin, "file",
                            member->problem ? json_null() : file_of(errand, member), "bytes",
                            (json_int_t)member->size, "attributes",
                            attribute_letters(member->attributes), "result", "note", note);
    enum result result = RESULT_FAILED;

    if (!member->problem)
        result = has_flag(errand, "list") ? RESULT_LISTED : put(errand, member, row);
    json_object_set_new(row, "result", json_string(result_names[result]));
    json_array_append_new(errand->rows, row);
    errand->tally[result]++;
    errand->renamed += member->renamed;
}

static void show_summary(const struct errand *errand)
{
    const size_t *tally = errand->tally,
                 untried = errand->import.count - json_array_size(errand->rows);
    enum result hoped = has_flag(errand, "list") ? RESULT_LISTED : RESULT_IMPORTED;

    printf("%zu of %zu files %s", tally[hoped], errand->import.count, result_names[hoped]);
    if (errand->renamed > 0)
        printf(", %zu renamed", errand->renamed);
    if (tally[RESULT_KEPT] > 0)
        printf(", %zu kept as the drive has them (see --replace)", tally[RESULT_KEPT]);
    if (tally[RESULT_FAILED] > 0)
        printf(", %zu failed", tally[RESULT_FAILED]);
    if (untried > 0)
        printf(", %zu not tried", untried);
    puts(".");
}

static void show_rows(const struct errand *errand)
{
    struct table_widths widths = {0};

    if (errand->invocation->json) {
        output_json(errand->rows);
        return;
    }
    if (errand->import.count > 0)
        output_table(command_import.columns, errand->rows, &widths);
    show_summary(errand);
}

static enum outcome take_members(struct errand *errand)
{
    struct import *import = &errand->import;

    for (size_t i = 0; errand->target.user != NOT_GIVEN && i < import->count; i++)
        import->members[i].name.user = (uint8_t)errand->target.user;
    names_assign(import);
    errand->rows = json_array();
    for (size_t i = 0; errand->stop == OUTCOME_DONE && i < import->count; i++)
        take_member(errand, &import->members[i]);
    show_rows(errand);
    json_decref(errand->rows);
    if (errand->stop != OUTCOME_DONE)
        return errand->stop;
    return import->problem[0] || errand->tally[RESULT_FAILED] + errand->tally[RESULT_KEPT] > 0
               ? OUTCOME_FAILED
               : OUTCOME_DONE;
}

enum outcome import_perform(const struct invocation *invocation)
{
    const char *path = text_of(invocation->arguments, "path");
    struct errand errand = {.invocation = invocation,
                            .import = {.format = text_of(invocation->arguments, "format"),
                                       .diskdefs = text_of(invocation->arguments, "diskdefs"),
                                       .room = IMPORT_MAX_BYTES}};
    enum outcome outcome = OUTCOME_FAILED;

    if (!parse_target(&errand)) {
        output_remark("import needs a drive such as B: or 5B:, or --list; see \"turboctl import "
                      "--help\"");
        return OUTCOME_BAD_USAGE;
    }
    errand.import.keep_packed = has_flag(&errand, "packed");
    if (import_path(&errand.import, path))
        outcome = take_members(&errand);
    else if (access(path, F_OK) != 0 && errno == ENOENT)
        outcome = OUTCOME_NOT_FOUND;
    if (errand.import.problem[0])
        output_remark("%s: %s", path, errand.import.problem);
    import_free(&errand.import);
    return outcome;
}
