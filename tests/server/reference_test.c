/* The manual pages and the completion, as the build has made them. */
#include "storage/base/alloc.h"
#include "tests/support/files.h"
#include "tests/support/program.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

enum {
    EXIT_NOT_FOUND = 127
};

static void the_pages_render_cleanly_with_what_the_tables_say(void **state)
{
    static const char *const cases[][2] = {
        {"docs/man/turbod.8", "--listen ADDR:PORT\n +Listen here"},
        {"docs/man/turboctl.1", "user add ID \\[--user N\\].*--privileged\n"},
        {"docs/man/turbod.conf.5", "\\[listener main\\].*port = 2323\n +0 picks a free one"},
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *path = build_path(cases[i][0]);
        struct outcome page = program_capture(
            WORDS("groff", "-man", "-ww", "-Tascii", "-P-cbou", "-rLL=200n", path), NULL);

        free(path);
        if (page.code == EXIT_NOT_FOUND) {
            outcome_free(&page);
            skip_because("groff is missing");
        }
        assert_string_equal(page.errors.data, "");
        if (bytes_match(page.output, cases[i][1]) < 0)
            fail_because("%s lacks \"%s\"", cases[i][0], cases[i][1]);
        outcome_free(&page);
    }
}

/* $1 is the script, $2 a folder to be in, and $3 the words, with _ for an empty last one. */
static const char complete[] =
    "source \"$1\"; cd \"$2\"; COMP_WORDS=($3); COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
    "_turbod \"${COMP_WORDS[0]}\" \"${COMP_WORDS[-1]%_}\";"
    "echo -n $(printf '%s\\n' \"${COMPREPLY[@]}\" | LC_ALL=C sort -u)";

static void bash_completes_commands_options_and_paths(void **state)
{
    static const char *const cases[][2] = {
        {"turbod --l", "--listen"},
        {"turbod --data _", "letter.txt"},
        {"turbod --listen 127.0.0.1 : 23 --i", "--init"},
        {"turbod --exec _", ""},
        {"bin/turboctl us", "user"},
        {"turboctl --data user user _", "add list passwd remove"},
        {"turboctl --data = who --json wh", "who"},
        {"turboctl user add --p", "--privileged"},
        {"turboctl user add --j", "--json"},
        {"turboctl user add _", ""},
        {"turboctl put _", "letter.txt"},
        {"turboctl put letter.txt _", ""},
        {"turboctl get 5B : BOOK.DAT _", "letter.txt"},
        {"turboctl mount C : _", "letter.txt"},
    };
    char *script = build_path("packaging/completions/turboctl"), *folder = temp_folder_make();

    (void)state;
    host_write_text(folder, "letter.txt", "");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct outcome offer = program_capture(
            WORDS("bash", "-uc", complete, "bash", script, folder, cases[i][0]), NULL);

        if (offer.errors.size || strcmp(offer.output.data, cases[i][1]) != 0)
            fail_because("for \"%s\" expected \"%s\", but got \"%s\" %s", cases[i][0], cases[i][1],
                         offer.output.data, offer.errors.data);
        outcome_free(&offer);
    }
    temp_folder_remove(folder);
    free(script);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_pages_render_cleanly_with_what_the_tables_say),
        cmocka_unit_test(bash_completes_commands_options_and_paths),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
