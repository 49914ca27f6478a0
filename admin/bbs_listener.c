#include "admin/bbs_listener.h"

#include "admin/reload.h"

#include <arpa/inet.h>
#include <errno.h>
#include <limits.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define LINE_START "(^|\r|\xef\xbb\xbf)[ \t]*"
#define ANY_LISTENER LINE_START "\\[[ \t]*listener"
#define OUR_LISTENER                                                                               \
    ANY_LISTENER "[ \t]+bbs[ \t]*]|" LINE_START "account[ \t]*=[ \t\"']*" BBS_ACCOUNT              \
                 "([ \t\r\"']|$)"

static bool has_line(const char *text, const char *pattern)
{
    regex_t compiled;

    if (regcomp(&compiled, pattern, REG_EXTENDED | REG_ICASE | REG_NEWLINE | REG_NOSUB) != 0)
        return false;

    bool found = regexec(&compiled, text, 0, NULL, 0) == 0;

    regfree(&compiled);
    return found;
}

static bool append_section(struct request *request, FILE *file, const char *text)
{
    /* The default listener is there only while no other is named. */
    if (!has_line(text, ANY_LISTENER))
        fputs("\n[listener main]\n", file);
    fprintf(
        file,
        "\n[listener bbs]\naddress = %s\nport = %lld\nidle_seconds = 1200\naccount = " BBS_ACCOUNT
        "\ncaptive = 0A:BBS\n",
        request_text(request, "address", "127.0.0.1"), request_number(request, "port", BBS_PORT));
    return fflush(file) == 0;
}

/* A new section makes two listeners at least, unless --listen overrides them all. */
static enum outcome confirm(struct request *request, bool had_section)
{
    if (!had_section && !strchr(request->host->listening, ' '))
        request_note(request, "nobody can call the board until turbod starts without --listen");
    return OUTCOME_DONE;
}

static enum outcome configure(struct request *request, FILE *file, const char *text)
{
    bool has_section = has_line(text, OUR_LISTENER);
    enum outcome outcome;

    if (has_section &&
        (request_text(request, "address", NULL) || request_number(request, "port", -1) >= 0))
        request_note(request, "turbod.conf has the board's listener already, and it stays as it "
                              "is: change its address or port there");
    if (!has_section && !append_section(request, file, text))
        outcome =
            request_end(request, OUTCOME_FAILED, "cannot write turbod.conf: %s", strerror(errno));
    else if (!reload_with_notes(request))
        outcome = request_end(request, OUTCOME_FAILED,
                              "the board is not on; mend that, or choose another --port or "
                              "--address, and run this again");
    else
        return confirm(request, has_section);
    if (!has_section && ftruncate(fileno(file), (off_t)strlen(text)) != 0)
        request_note(request, "remove [listener bbs] from the end of turbod.conf first");
    return outcome;
}

enum outcome bbs_listen(struct request *request)
{
    const char *address = request_text(request, "address", NULL);
    struct in6_addr parsed;
    char path[PATH_MAX], *text = NULL;
    size_t size = 0;

    if (address && inet_pton(AF_INET, address, &parsed) != 1 &&
        inet_pton(AF_INET6, address, &parsed) != 1)
        return request_end(request, OUTCOME_BAD_USAGE,
                           "address must be an IP address, such as 0.0.0.0, not \"%s\"", address);
    snprintf(path, sizeof path, "%s/turbod.conf", request->host->folder);

    FILE *file = fopen(path, "a+e");

    if (!file)
        return request_end(request, OUTCOME_FAILED, "cannot open %s: %s", path, strerror(errno));

    bool is_empty = getdelim(&text, &size, '\0', file) < 0;
    enum outcome outcome =
        feof(file) ? configure(request, file, is_empty ? "" : text)
                   : request_end(request, OUTCOME_FAILED,
                                 "cannot add to %s: save it as UTF-8, and run this again", path);

    free(text);
    fclose(file);
    return outcome;
}
