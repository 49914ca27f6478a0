/* How soon a key comes back while the daemon has other work, beside a server that only echoes. */
#include <stdatomic.h>
#include <stdlib.h>

#include "kernel/password.h"
#include "server/thread.h"
#include "storage/base/alloc.h"
#include "tests/bench/figures.h"
#include "tests/bench/gauges.h"
#include "tests/bench/stage.h"
#include "tests/bench/typist.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#define LINE "The quick brown fox jumps over the lazy dog, sixty-four bytes.\r\n"

enum {
    BUSY_SLAVES = 100,
    STORM_CALLERS = 100,
    HASHED_CALLERS = 4,
    BIG_LINES = (100 << 20) / (sizeof LINE - 1),
    REPORT_LINES = 500 * 66,
    LARGE_LIBRARY = 4000,
    LEAST_SECONDS = 4,
};

enum chore_kind {
    STORM,
    COPY,
    BACKUP,
    PDF,
    LISTING,
    CHORES,
};

struct scene {
    struct daemon *daemon;
    struct crowd callers; /* One for each kind of chore. */
    struct crowd typing, bare;
    atomic_uint unfinished; /* Chores that have not been done once yet. */
    double ends;
    unsigned print_jobs;
};

struct chore {
    struct scene *scene;
    enum chore_kind kind;
    pthread_t thread;
};

static void log_on_storm(struct scene *scene)
{
    crowd_leave(crowd_log_on(scene->daemon, STORM_CALLERS));
    crowd_leave(crowd_log_on_as(scene->daemon, "H", HASHED_CALLERS));
}

static void copy_big_file(struct scene *scene)
{
    crowd_ask(crowd_part(scene->callers, COPY, 1), "COPY BIG.DAT B: ;N\r", PROMPT);
    if (!host_exists(scene->daemon->drives, "B/5/BIG.DAT"))
        fail_because("COPY made no copy");
}

static void back_up(struct scene *scene)
{
    char *folder = temp_folder_make();
    struct bytes output = turboctl_output(scene->daemon, WORDS("backup", folder));

    bytes_free(&output);
    temp_folder_remove(folder);
}

static void print_pdf(struct scene *scene)
{
    enum {
        JOBS_KEPT = 100
    };

    if (scene->print_jobs == JOBS_KEPT)
        fail_because("printing is too quick to count; raise REPORT_LINES");
    crowd_ask(crowd_part(scene->callers, PDF, 1), "QUEUE REPORT.TXT\r", PROMPT);
    metric_await(scene->daemon, "turbod_print_jobs{state=\"done\"}", ++scene->print_jobs);
}

static void list_library(struct scene *scene)
{
    crowd_ask(crowd_part(scene->callers, LISTING, 1), "DIR B:F1?.*\r", PROMPT);
}

static void (*const chores[CHORES])(struct scene *scene) = {
    [STORM] = log_on_storm, [COPY] = copy_big_file,   [BACKUP] = back_up,
    [PDF] = print_pdf,      [LISTING] = list_library,
};

/* Each goes on until the time is up and all have been done once. */
static void *repeat_chore(void *argument)
{
    const struct chore *chore = argument;
    struct scene *scene = chore->scene;

    chores[chore->kind](scene);
    scene->unfinished--;
    while (scene->unfinished > 0 || seconds_now() < scene->ends)
        chores[chore->kind](scene);
    return NULL;
}

/* Does the `count` chores from `first` on, all at once. */
static void do_chores(struct scene *scene, enum chore_kind first, unsigned count)
{
    struct chore running[CHORES];

    scene->ends = seconds_now() + LEAST_SECONDS;
    scene->unfinished = count;
    for (unsigned i = 0; i < count; i++) {
        running[i] = (struct chore){.scene = scene, .kind = first + i};
        running[i].thread = thread_start(repeat_chore, &running[i]);
    }
    sleep_seconds(LEAST_SECONDS);
    for (unsigned i = 0; i < count; i++)
        pthread_join(running[i].thread, NULL);
}

static void measure(struct scene *scene, const char *name, enum chore_kind first, unsigned count)
{
    struct typist *at_turbod = typist_start(scene->typing), *at_bare = typist_start(scene->bare);
    int margin = count ? 5 : 1;

    do_chores(scene, first, count);

    struct delays turbod = typist_stop(at_turbod), bare = typist_stop(at_bare);

    figure(cell("%s", name), cell("%.2f ms (%.1f)", turbod.percentile_99, turbod.longest),
           cell("Bare libevent, %.2f ms (%.1f)", bare.percentile_99, bare.longest),
           cell("%d ms more", margin), turbod.percentile_99 <= bare.percentile_99 + margin);
}

static struct daemon *make_daemon(void)
{
    struct daemon *daemon = stage_make(BUSY_SLAVES);
    char hash[PASSWORD_HASH_SIZE];

    if (!password_hash(TEST_PASSWORD, hash))
        fail_because("cannot hash a password");
    for (unsigned i = 0; i < HASHED_CALLERS; i++)
        stage_add_account(daemon, cell("H%u", i).text, hash);
    daemon_configure(daemon, "quota_print_kilobytes = 0\n[printer A]\ndevice = pdf");
    stage_fill(daemon, "BIG.DAT", LINE, BIG_LINES);
    stage_fill(daemon, "REPORT.TXT", LINE, REPORT_LINES);
    return daemon;
}

/* Only now, so that the backups are of large files and not of many. */
static void fill_library(const struct daemon *daemon)
{
    for (unsigned i = 0; i < LARGE_LIBRARY; i++)
        host_write_text(daemon->drives, cell("B/5/F%u.DAT", i).text, "");
}

int main(void)
{
    struct scene scene = {.bare = bare_echo_connect()};

    figures_begin("Key echo: the 99th percentile (and the longest)");
    scene.daemon = make_daemon();
    scene.callers = crowd_log_on(scene.daemon, CHORES);
    scene.typing = crowd_log_on(scene.daemon, 1);
    crowd_ask(scene.typing, "KEYS\r", READY);

    struct crowd busy = crowd_log_on(scene.daemon, BUSY_SLAVES);

    crowd_ask(busy, "BUSY\r", READY);
    crowd_send(busy, " ");
    measure(&scene, "Beside 100 busy slaves", 0, 0);
    measure(&scene, "Beside those and the next four at once", STORM, LISTING);
    crowd_leave(busy);
    measure(&scene, "During a log-on storm", STORM, 1);
    measure(&scene, "During a 100 MB COPY", COPY, 1);
    measure(&scene, "During a backup", BACKUP, 1);
    measure(&scene, "During a 500-page PDF job", PDF, 1);
    fill_library(scene.daemon);
    measure(&scene, "During DIR in a library of 4000 files", LISTING, 1);
    crowd_leave(scene.callers);
    crowd_leave(scene.typing);
    crowd_leave(scene.bare);
    daemon_free(scene.daemon);
    return EXIT_SUCCESS;
}
