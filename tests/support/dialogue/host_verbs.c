/* The steps that the operator takes on the host: files, the daemon and turboctl. */

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "storage/base/alloc.h"
#include "tests/support/dialogue/scene.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

enum {
    MAX_ARGUMENTS = 16,
};

static void do_config(struct scene *scene, const char *rest)
{
    daemon_configure(scene->daemon, rest);
}

static void do_account(struct scene *scene, const char *rest)
{
    daemon_add_account(scene->daemon, rest);
}

static void do_start(struct scene *scene, const char *rest)
{
    (void)rest;
    daemon_start(scene->daemon);
}

static void do_stop(struct scene *scene, const char *rest)
{
    (void)rest;
    daemon_stop(scene->daemon);
}

static void do_kill(struct scene *scene, const char *rest)
{
    (void)rest;
    daemon_kill(scene->daemon);
}

static void put_text(const struct scene *scene, const char *name, const char *rest, long times,
                     void (*put)(const char *, const char *, const void *, size_t))
{
    struct bytes text = script_text(rest);
    char *content = allocate((size_t)times * text.size + 1);

    for (long i = 0; i < times; i++)
        memcpy(content + (size_t)i * text.size, text.data, text.size);
    put(scene->daemon->drives, name, content, (size_t)times * text.size);
    free(content);
    bytes_free(&text);
}

static void do_write(struct scene *scene, const char *rest)
{
    char *name = script_take_word(&rest);

    put_text(scene, name, rest, 1, host_write);
    free(name);
}

static void do_append(struct scene *scene, const char *rest)
{
    char *name = script_take_word(&rest);

    put_text(scene, name, rest, 1, host_append);
    free(name);
}

static void do_fill(struct scene *scene, const char *rest)
{
    char *name = script_take_word(&rest);
    char *times = script_take_word(&rest);

    put_text(scene, name, rest, strtol(times, NULL, 10), host_write);
    free(times);
    free(name);
}

static void do_remove(struct scene *scene, const char *rest)
{
    host_remove(scene->daemon->drives, rest);
}

/* `rest` is "DESTINATION FILE...". A destination that ends in a slash is a folder. */
static void copy_in(const struct scene *scene, const char *rest, char *(*locate)(const char *))
{
    char *destination = script_take_word(&rest);
    bool is_folder = destination[strlen(destination) - 1] == '/';

    do {
        char *name = script_take_word(&rest);
        char *original = locate(name);
        char *copy = text_of("%s%s", destination, is_folder ? strrchr(original, '/') + 1 : "");

        host_copy_in(scene->daemon->drives, copy, original);
        free(copy);
        free(original);
        free(name);
    } while (*rest);
    free(destination);
}

static void do_guest(struct scene *scene, const char *rest)
{
    copy_in(scene, rest, build_path);
}

static void do_source(struct scene *scene, const char *rest)
{
    copy_in(scene, rest, source_path);
}

/* A skip leaves by a jump, so it must come before anything is allocated. */
static void skip_without_software(struct scene *scene, const char *rest)
{
    scene->is_skipping = true;
    free(script_take_word(&rest));
    while (*rest) {
        char name[PATH_MAX];
        char *word = script_take_word(&rest);

        snprintf(name, sizeof name, "%s", word);
        free(word);
        free(software_path(name));
    }
    scene->is_skipping = false;
}

static void do_software(struct scene *scene, const char *rest)
{
    skip_without_software(scene, rest);
    copy_in(scene, rest, software_path);
}

/* `rest` is "FILE IMAGE": the file of that name in user 0 of an 8-inch CP/M diskette. */
static void do_diskette(struct scene *scene, const char *rest)
{
    skip_without_software(scene, rest);

    char *name = script_take_word(&rest);
    char *image = software_path(rest);
    char *copy = text_of("%s/%s", scene->daemon->drives, name);
    char *original = text_of("0:%s", strrchr(copy, '/') + 1);

    host_write_text(scene->daemon->drives, name, "");

    struct outcome outcome =
        program_capture(WORDS("cpmcp", "-f", "ibm-3740", image, original, copy), NULL);
    if (outcome.code != 0)
        fail_because("cpmcp, of cpmtools, failed: %s", outcome.errors.data);
    outcome_free(&outcome);
    free(original);
    free(copy);
    free(image);
    free(name);
}

static void take_reply(struct scene *scene, struct bytes reply)
{
    scene_set_reply(scene, reply);
    bytes_free(&reply);
}

static void do_read(struct scene *scene, const char *rest)
{
    take_reply(scene, host_read(scene->daemon->drives, rest));
}

static void do_log(struct scene *scene, const char *rest)
{
    (void)rest;
    take_reply(scene, daemon_log(scene->daemon));
}

static void do_input(struct scene *scene, const char *rest)
{
    bytes_free(&scene->input);
    scene->input = script_text(rest);
}

static void run_program(struct scene *scene, const char *program, const char *const *words,
                        bool succeeds)
{
    struct outcome outcome = daemon_run(scene->daemon, program, words, scene->input.data);

    scene_set_reply(scene, outcome.output);
    bytes_append(&scene->reply, outcome.errors.data, outcome.errors.size);
    bytes_free(&scene->input);
    outcome_free(&outcome);
    if ((outcome.code == 0) != succeeds) {
        bytes_show("it printed:", scene->reply);
        fail_because("%s exited with code %d", program, outcome.code);
    }
}

/* "@FILE" stands for the whole path of that host file. */
static char *take_argument(const struct scene *scene, const char **rest)
{
    char *word = script_take_word(rest);

    if (*word != '@')
        return word;
    char *path = allocate(PATH_MAX);
    snprintf(path, PATH_MAX, "%s/%s", scene->daemon->drives, word + 1);
    free(word);
    return path;
}

static void run_turboctl(struct scene *scene, const char *rest, bool succeeds)
{
    char *words[MAX_ARGUMENTS + 1] = {0};

    for (size_t i = 0; *rest; i++) {
        if (i == MAX_ARGUMENTS)
            fail_because("a step may have %d arguments at most", MAX_ARGUMENTS);
        words[i] = take_argument(scene, &rest);
    }
    daemon_start(scene->daemon);
    run_program(scene, "turboctl", (const char *const *)words, succeeds);
    for (size_t i = 0; words[i]; i++)
        free(words[i]);
}

static void do_ctl(struct scene *scene, const char *rest)
{
    run_turboctl(scene, rest, true);
}

static void do_ctl_fails(struct scene *scene, const char *rest)
{
    run_turboctl(scene, rest, false);
}

static void run_exec(struct scene *scene, const char *rest, bool succeeds)
{
    struct bytes line = script_text(rest);

    run_program(scene, "turbod", WORDS("--exec", line.data), succeeds);
    bytes_free(&line);
}

static void do_exec(struct scene *scene, const char *rest)
{
    run_exec(scene, rest, true);
}

static void do_exec_fails(struct scene *scene, const char *rest)
{
    run_exec(scene, rest, false);
}

const struct verb host_verbs[] = {
    {"config", .act = do_config},
    {"account", .act = do_account},
    {"start", .act = do_start},
    {"stop", .act = do_stop},
    {"kill", .act = do_kill},
    {"write", .act = do_write},
    {"append", .act = do_append},
    {"fill", .act = do_fill},
    {"remove", .act = do_remove},
    {"guest", .act = do_guest},
    {"source", .act = do_source},
    {"software", .act = do_software},
    {"diskette", .act = do_diskette},
    {"read", .act = do_read, .is_query = true},
    {"log", .act = do_log, .is_query = true},
    {"input", .act = do_input},
    {"ctl", .act = do_ctl, .is_query = true},
    {"ctl-fails", .act = do_ctl_fails, .is_query = true},
    {"exec", .act = do_exec},
    {"exec-fails", .act = do_exec_fails},
    {0},
};
