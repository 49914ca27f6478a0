/* Plays a dialogue file, each case as a cmocka test with a data folder of its own. */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "storage/base/alloc.h"
#include "tests/support/dialogue/scene.h"
#include "tests/support/test.h"

struct dialogue_case {
    const struct script *script;
    const struct step *heading;
    const struct step *playing; /* Still set afterwards if that step failed. */
    struct scene scene;
};

static bool is_heading(const struct step *step)
{
    return strcmp(step->verb, "case") == 0;
}

static void play_up_to_heading(struct dialogue_case *test, const struct step *step)
{
    const struct step *end = test->script->steps + test->script->count;

    for (; step < end && !is_heading(step); step++) {
        test->playing = step;
        scene_play(&test->scene, step);
    }
}

static void play_case(void **state)
{
    struct dialogue_case *test = *state;

    test->scene.daemon = daemon_make();
    play_up_to_heading(test, test->script->steps);
    play_up_to_heading(test, test->heading + 1);
    test->playing = test->heading;
    scene_finish(&test->scene);
    test->playing = NULL;
}

static int end_case(void **state)
{
    struct dialogue_case *test = *state;
    const struct step *step = test->playing;

    if (step && !test->scene.is_skipping) {
        fprintf(stderr, "%s:%d: failed at: %s %s\n", test->script->path, step->line, step->verb,
                step->rest);
        scene_show(&test->scene);
    }
    if (test->scene.daemon)
        scene_free(&test->scene);
    return 0;
}

static bool verbs_are_known(const struct script *script)
{
    bool known = true;

    for (size_t i = 0; i < script->count; i++) {
        const struct step *step = &script->steps[i];

        if (!is_heading(step) && !verb_find(step->verb)) {
            fprintf(stderr, "%s:%d: unknown step \"%s\"; docs/testing.md lists them\n",
                    script->path, step->line, step->verb);
            known = false;
        }
    }
    return known;
}

/* Returns whether there were cases with `wanted` in their names, and all of them passed. */
static bool play_cases(const struct script *script, const char *wanted)
{
    struct dialogue_case *cases = allocate((script->count + 1) * sizeof *cases);
    struct CMUnitTest *tests = allocate((script->count + 1) * sizeof *tests);
    size_t count = 0;

    for (size_t i = 0; i < script->count; i++) {
        const struct step *step = &script->steps[i];

        if (is_heading(step) && strstr(step->rest, wanted)) {
            cases[count] = (struct dialogue_case){.script = script, .heading = step};
            tests[count] =
                (struct CMUnitTest){step->rest, play_case, NULL, end_case, &cases[count]};
            count++;
        }
    }
    if (count == 0)
        fprintf(stderr, "%s: no case to play\n", script->path);

    bool passed = count > 0 && _cmocka_run_group_tests(script->path, tests, count, NULL, NULL) == 0;
    free(tests);
    free(cases);
    return passed;
}

int main(int argc, char **argv)
{
    struct script script;

    if (argc < 2 || argc > 3) {
        fprintf(stderr, "usage: %s FILE.dialogue [PART OF A CASE'S NAME]\n", argv[0]);
        return EXIT_FAILURE;
    }
    if (!script_load(&script, argv[1])) {
        fprintf(stderr, "cannot read %s: %s\n", argv[1], strerror(errno));
        return EXIT_FAILURE;
    }

    bool passed = verbs_are_known(&script) && play_cases(&script, argc == 3 ? argv[2] : "");
    script_free(&script);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
