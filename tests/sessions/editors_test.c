/* The real WordStar, installed for a Kaypro, and Turbo Pascal, for ANSI, with nothing configured.
 */
#include "tests/sessions/display.h"
#include "tests/sessions/plain.h"
#include "tests/support/files.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define UP "\x1b[A"
#define LEFT "\x1b[D"
#define HOME "\x1b[H"
#define DELETE "\x1b[3~"
#define PAGE_DOWN "\x1b[6~"

enum {
    ROWS = 24,
    COLUMNS = 80,
};

struct caller {
    int socket;
    VTerm *display;
};

static struct caller call_with(struct daemon *daemon, const char *const *files)
{
    for (; *files; files++) {
        char *original = software_path(*files);
        char *name = text_of("A/5%s", strrchr(*files, '/'));

        host_copy_in(daemon->drives, name, original);
        free(name);
        free(original);
    }
    return (struct caller){plain_log_on(daemon, "ALICE"), display_new(ROWS, COLUMNS)};
}

static void press(struct caller caller, const char *keys, const char *shown)
{
    plain_send_text(caller.socket, keys);
    display_await(caller.display, caller.socket, shown);
}

static void hang_up(struct caller caller)
{
    close(caller.socket);
    vterm_free(caller.display);
}

static void wordstar_draws_its_menus_and_follows_the_arrows(void **state)
{
    struct caller alice = call_with(
        *state, WORDS("cpm-dist/E/WS.COM", "cpm-dist/E/WSMSGS.OVR", "cpm-dist/E/WSOVLY1.OVR"));

    press(alice, "WS\r", "O P E N I N G");
    press(alice, "N", "Name of file to edit?");
    press(alice, "NOTE\r", "INSERT ON");
    press(alice, "one\rtwo", "|two");
    press(alice, LEFT LEFT "-", "|t-wo");
    press(alice, UP HOME DELETE "O", "|One ");
    press(alice, "", "A:NOTE  FC=2 FL=1 COL 02");
    assert_true(display_attributes(alice.display, 0, strlen("         A")).reverse);
    press(alice, "\n", "H E L P");
    hang_up(alice);
}

static void turbo_pascal_draws_its_editor_and_follows_the_arrows(void **state)
{
    struct caller alice = call_with(*state, WORDS("cpm-dist/P/TURBO.COM"));

    press(alice, "TURBO\r", "Include error messages");
    press(alice, "N", "|Edit     Compile  Run   Save|");
    press(alice, "ENOTE\r", "Insert    Indent");
    press(alice, "one\rtwo", "A:NOTE.PAS|one|two");
    press(alice, LEFT LEFT "-", "A:NOTE.PAS|one|t-wo");
    press(alice, UP HOME DELETE "O", "A:NOTE.PAS|One|t-wo");
    press(alice, LEFT PAGE_DOWN "+", "|+t-wo");
    hang_up(alice);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        DAEMON_TEST(wordstar_draws_its_menus_and_follows_the_arrows),
        DAEMON_TEST(turbo_pascal_draws_its_editor_and_follows_the_arrows),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
