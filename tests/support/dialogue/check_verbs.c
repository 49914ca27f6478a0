/* The steps that check something now, and "until", which waits for one of them to hold. */

#include <stdlib.h>

#include "tests/support/dialogue/scene.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

static bool shows(const struct scene *scene, const char *rest)
{
    struct bytes text = script_text(rest);
    bool found = bytes_find(scene->reply, text.data, text.size) >= 0;

    bytes_free(&text);
    return found;
}

static bool lacks(const struct scene *scene, const char *rest)
{
    return !shows(scene, rest);
}

static bool equals(const struct scene *scene, const char *rest)
{
    struct bytes text = script_text(rest);
    bool same_size = text.size == scene->reply.size;

    bytes_free(&text);
    return same_size && shows(scene, rest);
}

static bool matches(const struct scene *scene, const char *rest)
{
    struct bytes pattern = script_pattern(rest);
    bool found = bytes_match(scene->reply, pattern.data) >= 0;

    bytes_free(&pattern);
    return found;
}

static bool has_size(const struct scene *scene, const char *rest)
{
    return scene->reply.size == strtoul(rest, NULL, 10);
}

static bool same_as(const struct scene *scene, const char *rest)
{
    struct bytes file = host_read(scene->daemon->drives, rest);
    bool same =
        file.size == scene->reply.size && bytes_find(scene->reply, file.data, file.size) >= 0;

    bytes_free(&file);
    return same;
}

static bool exists(const struct scene *scene, const char *rest)
{
    return host_exists(scene->daemon->drives, rest);
}

static bool missing(const struct scene *scene, const char *rest)
{
    return !exists(scene, rest);
}

static void do_until(struct scene *scene, const char *rest)
{
    char *name = script_take_word(&rest);
    const struct verb *check = verb_find(name);
    struct deadline deadline = deadline_start();

    if (!check || !check->holds)
        fail_because("\"until\" needs a check, such as \"shows\", not \"%s\"", name);
    if (check->needs_reply && !scene->query)
        fail_because("\"until %s\" must follow \"run\", \"ctl\", \"read\" or \"log\"", name);
    while (!check->holds(scene, rest) && deadline_pause(deadline)) {
        if (check->needs_reply)
            scene_play(scene, scene->query);
    }
    scene_play(scene, &(struct step){.verb = name, .rest = rest});
    free(name);
}

const struct verb check_verbs[] = {
    {"shows", .holds = shows, .needs_reply = true},
    {"lacks", .holds = lacks, .needs_reply = true},
    {"equals", .holds = equals, .needs_reply = true},
    {"matches", .holds = matches, .needs_reply = true},
    {"size", .holds = has_size, .needs_reply = true},
    {"same-as", .holds = same_as, .needs_reply = true},
    {"exists", .holds = exists},
    {"missing", .holds = missing},
    {"until", .act = do_until},
    {0},
};
