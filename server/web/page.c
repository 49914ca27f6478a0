#include "server/web/page.h"

#include "storage/base/alloc.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <string.h>
#include <unistd.h>

#define XTERM_PACKAGE "@xterm/xterm"
#define XTERM_VERSION "5.5.0"

enum {
    FILE_MOST = 4 * 1024 * 1024
};

/* The build makes these from the files of the same names. */
extern const unsigned char page_html[], page_css[], page_js[];

/* What takes the place of each mark in page.html, in its order: a file of xterm.js, or ours. */
static const struct {
    const char *mark, *file;
    const unsigned char *text;
} parts[] = {
    {"/* xterm.css */", "css/xterm.css", NULL},
    {"/* page.css */", NULL, page_css},
    {"/* xterm.js */", "lib/xterm.js", NULL},
    {"/* page.js */", NULL, page_js},
};

/* From the program's folder: in a build, and once installed. */
static const char *const xterm_places[] = {"node_modules/" XTERM_PACKAGE, "../share/turbod/xterm"};

static void find_xterm(char folder[PATH_MAX])
{
    char program[PATH_MAX] = "";
    const char *home =
        readlink("/proc/self/exe", program, sizeof program - 1) > 0 ? dirname(program) : ".";

    for (size_t i = 0; i < COUNT_OF(xterm_places); i++)
        if (snprintf(folder, PATH_MAX, "%s/%s", home, xterm_places[i]) < PATH_MAX &&
            access(folder, F_OK) == 0)
            return;
}

/* Returns 0 or an errno. It does not block, even on a named pipe. */
static int add_file(struct evbuffer *page, const char *folder, const char *name)
{
    char path[PATH_MAX], block[BUFSIZ];
    size_t total = 0;
    ssize_t size;

    if (snprintf(path, sizeof path, "%s/%s", folder, name) >= PATH_MAX)
        return ENAMETOOLONG;

    int file = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);

    if (file < 0)
        return errno;
    while ((size = read(file, block, sizeof block)) > 0 && (total += (size_t)size) <= FILE_MOST)
        evbuffer_add(page, block, (size_t)size);

    int error = size < 0 ? errno : size > 0 ? EFBIG : total == 0 ? ENODATA : 0;

    close(file);
    return error;
}

static bool assemble(struct evbuffer *page, const char *xterm, const char *listener,
                     struct reporter *reporter)
{
    const char *rest = (const char *)page_html;

    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        const char *mark = strstr(rest, parts[i].mark);
        int error = 0;

        evbuffer_add(page, rest, (size_t)(mark - rest));
        rest = mark + strlen(parts[i].mark);
        if (parts[i].file)
            error = add_file(page, xterm, parts[i].file);
        else
            evbuffer_add_printf(page, "%s", parts[i].text);
        if (error) {
            report(reporter,
                   "[listener %s] needs xterm.js, but %s/%s: %s; in the data folder run \"npm "
                   "install --prefix . " XTERM_PACKAGE "@" XTERM_VERSION "\", and set xterm = "
                   "node_modules/" XTERM_PACKAGE,
                   listener, xterm, parts[i].file, strerror(error));
            return false;
        }
    }
    evbuffer_add(page, rest, strlen(rest));
    return true;
}

struct evbuffer *page_load(const struct listener_config *config, const struct data_folder *folder,
                           struct reporter *reporter)
{
    char xterm[PATH_MAX];

    if (*config->xterm)
        data_folder_path(folder, config->xterm, xterm);
    else
        find_xterm(xterm);

    struct evbuffer *page = allocated(evbuffer_new());

    if (assemble(page, xterm, config->name, reporter)) {
        evbuffer_pullup(page, -1);
        return page;
    }
    evbuffer_free(page);
    return NULL;
}
