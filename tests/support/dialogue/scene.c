#include "tests/support/dialogue/scene.h"

#include <string.h>

#include "storage/base/alloc.h"
#include "tests/support/test.h"

const struct verb *verb_find(const char *name)
{
    static const struct verb *const tables[] = {caller_verbs, host_verbs, check_verbs};

    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        for (const struct verb *verb = tables[i]; verb->name; verb++) {
            if (strcmp(verb->name, name) == 0)
                return verb;
        }
    }
    return NULL;
}

static struct caller *caller_named(struct scene *scene, const char *name)
{
    for (size_t i = 0; i < SCENE_MAX_CALLERS; i++) {
        struct caller *caller = &scene->callers[i];

        if (!caller->name)
            caller->name = name;
        if (strcmp(caller->name, name) == 0)
            return caller;
    }
    fail_because("a case may have %d callers at most", SCENE_MAX_CALLERS);
}

void scene_play(struct scene *scene, const struct step *step)
{
    const struct verb *verb = verb_find(step->verb);

    if (step->caller)
        scene->caller = caller_named(scene, step->caller);
    if (verb->act) {
        verb->act(scene, step->rest);
    } else if (!verb->holds(scene, step->rest)) {
        if (verb->needs_reply)
            bytes_show("the reply was:", scene->reply);
        fail_because("not true: %s %s", step->verb, step->rest);
    }
    if (verb->is_query)
        scene->query = step;
}

void scene_set_reply(struct scene *scene, struct bytes reply)
{
    scene->query = NULL;
    scene->reply.size = 0;
    bytes_append(&scene->reply, reply.data, reply.size);
}

void scene_finish(struct scene *scene)
{
    for (size_t i = 0; i < SCENE_MAX_CALLERS; i++)
        caller_check_banned(&scene->callers[i]);
    daemon_stop(scene->daemon);
}

void scene_show(const struct scene *scene)
{
    for (size_t i = 0; i < SCENE_MAX_CALLERS; i++) {
        const struct caller *caller = &scene->callers[i];

        if (caller->client) {
            print_error("%s ", caller->name);
            bytes_show("saw in all:", client_transcript(caller->client));
        }
    }

    struct bytes log = daemon_log(scene->daemon);
    if (log.size > 0)
        bytes_show("the daemon logged:", log);
    bytes_free(&log);
}

void scene_free(struct scene *scene)
{
    for (size_t i = 0; i < SCENE_MAX_CALLERS; i++) {
        if (scene->callers[i].client)
            client_hang_up(scene->callers[i].client);
    }
    bytes_free(&scene->reply);
    bytes_free(&scene->input);
    daemon_free(scene->daemon);
}
