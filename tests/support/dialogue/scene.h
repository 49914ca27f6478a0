/* One case of a dialogue while it plays: its daemon, its callers and the last reply. */
#ifndef TESTS_SUPPORT_DIALOGUE_SCENE_H
#define TESTS_SUPPORT_DIALOGUE_SCENE_H

#include "tests/support/client.h"
#include "tests/support/dialogue/script.h"

enum {
    SCENE_MAX_CALLERS = 32,
};

struct caller {
    const char *name;
    struct client *client; /* NULL while not connected. */
    const char *banned;    /* The argument of its "never" step. */
};

struct scene {
    struct daemon *daemon;
    struct caller callers[SCENE_MAX_CALLERS];
    struct caller *caller;    /* The one last named. */
    struct bytes reply;       /* What the checks look at. */
    struct bytes input;       /* For the next host program. */
    const struct step *query; /* The last step that "until" can repeat. */
    bool is_skipping;         /* The step that ended the case early did not fail. */
};

/* A row of a table of verbs, which ends with an empty one. It has one of the two functions. */
struct verb {
    const char *name;
    void (*act)(struct scene *scene, const char *rest);
    bool (*holds)(const struct scene *scene, const char *rest);
    bool is_query;    /* An act that "until" can repeat for a new reply. */
    bool needs_reply; /* A check of the reply, rather than of the host. */
};

extern const struct verb caller_verbs[], host_verbs[], check_verbs[];

/* Returns NULL if there is no such verb. */
const struct verb *verb_find(const char *name);

void scene_play(struct scene *scene, const struct step *step);
void scene_set_reply(struct scene *scene, struct bytes reply);

/* Makes the checks that are due at the end of a case. */
void scene_finish(struct scene *scene);
/* Prints what each caller saw and what the daemon logged. */
void scene_show(const struct scene *scene);
void scene_free(struct scene *scene);

/* Fails the test if the caller has received what its "never" step bans. */
void caller_check_banned(const struct caller *caller);

#endif
