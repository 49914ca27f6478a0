/* Each fuzz target over its corpus, which keeps what the fuzzers have found. */
#include "tests/faults/fuzz/targets.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <glob.h>
#include <stdlib.h>

struct corpus {
    const char *name;
    fuzz_target *target;
};

static void play_corpus(void **state)
{
    const struct corpus *corpus = *state;
    char *folder = source_path("tests/faults/corpus");
    char *pattern = text_of("%s/%s/*", folder, corpus->name);
    glob_t found;

    assert_int_equal(glob(pattern, 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        struct bytes input = host_read("", found.gl_pathv[i]);

        print_message("%s\n", found.gl_pathv[i]);
        corpus->target((const uint8_t *)input.data, input.size);
        bytes_free(&input);
    }
    globfree(&found);
    free(pattern);
    free(folder);
}

#define CORPUS_TEST(parser)                                                                        \
    {                                                                                              \
        .name = #parser "_input_is_taken_or_refused", .test_func = play_corpus,                    \
        .initial_state = &(struct corpus){#parser, fuzz_##parser},                                 \
    }

int main(void)
{
    const struct CMUnitTest tests[] = {
        CORPUS_TEST(archive), CORPUS_TEST(config), CORPUS_TEST(control), CORPUS_TEST(image),
        CORPUS_TEST(proxy),   CORPUS_TEST(telnet), CORPUS_TEST(userid),
#ifdef HAVE_WEB
        CORPUS_TEST(web),
#endif
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
