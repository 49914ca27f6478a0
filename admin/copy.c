#include "admin/copy.h"

#include "admin/wire.h"
#include "kernel/file_spec.h"
#include "storage/base/alloc.h"

#include <ctype.h>
#include <string.h>

static bool parse_name(struct file_ref *ref, const char *text)
{
    struct file_spec spec;

    for (const char *at = text; *at; at++)
        if (!isascii(*at))
            return false;
    if (*file_spec_parse(&spec, text) || !spec.valid)
        return false;
    *ref = file_ref_of(spec.drive == NOT_GIVEN ? SYSTEM_DRIVE : (unsigned)spec.drive,
                       spec.user == NOT_GIVEN ? GLOBAL_USER : (unsigned)spec.user, spec.text);
    return file_name_valid(&ref->name);
}

void copy_add_bytes(struct copy *copy, const uint8_t *bytes, size_t count, const char *line_end)
{
    size_t before = evbuffer_get_length(copy->bytes);

    if (!copy->is_text)
        evbuffer_add(copy->bytes, bytes, count);
    for (size_t i = 0; copy->is_text && i < count; i++) {
        char character[TEXT_UTF8_MOST];
        size_t length = text_decode_utf8(&copy->decoder, bytes[i], character);

        if (length == 1 && character[0] == '\n')
            evbuffer_add(copy->bytes, line_end, strlen(line_end));
        else
            evbuffer_add(copy->bytes, character, length);
    }
    copy->total += (int64_t)(evbuffer_get_length(copy->bytes) - before);
}

enum outcome copy_with(struct request *request, enum file_status (*work)(struct copy *),
                       const char *verb, const char *name)
{
    struct copy copy = {.request = request, .is_text = request_flag(request, "text")};

    if (!parse_name(&copy.ref, name))
        return request_end(request, OUTCOME_BAD_USAGE,
                           "\"%s\" is no name for one file; give one like 5B:LETTER.TXT, of up to "
                           "8 and 3 characters",
                           name);
    file_ref_format(&copy.ref, copy.name);
    copy.bytes = allocated(evbuffer_new());

    enum file_status status = work(&copy);

    evbuffer_free(copy.bytes);
    if (copy.kept) {
        request_send(request, json_pack("{sosb}", "file", wire_text(copy.name), "kept", true));
        return request_end(request, OUTCOME_DONE, "%s exists, and is kept.", copy.name);
    }
    if (status != FILE_OK)
        return request_end(request,
                           status == FILE_NOT_FOUND || status == FILE_NOT_READY ? OUTCOME_NOT_FOUND
                                                                                : OUTCOME_FAILED,
                           "cannot %s %s: %s%s", verb, copy.name, file_status_text(status),
                           status == FILE_IN_USE ? "; \"turboctl locks\" shows by whom" : "");
    request_audit_with(request, "", 0, "%s", copy.name);
    request_send(request, json_pack("{sosI}", "file", wire_text(copy.name), "bytes",
                                    (json_int_t)copy.total));
    return request_end(request, OUTCOME_DONE, "%s: %lld bytes copied.", copy.name,
                       (long long)copy.total);
}

enum file_status copy_find_own(const struct copy *copy, struct file_info *info)
{
    struct file_ref found;
    enum file_status status = file_find(copy->request->process, &copy->ref, &found, info);

    return status == FILE_OK && !file_ref_equal(&found, &copy->ref) ? FILE_NOT_FOUND : status;
}
