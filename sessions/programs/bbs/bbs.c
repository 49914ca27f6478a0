/* BBS: a bulletin board for many nodes. docs/bbs.md is its guide. */
#include "sessions/programs/bbs/base.h"
#include "sessions/programs/bbs/keys.h"
#include "sessions/programs/bbs/menu.h"
#include "sessions/programs/bbs/nodes.h"
#include "sessions/programs/bbs/notices.h"
#include "sessions/programs/bbs/parts.h"
#include "sessions/programs/bbs/screen.h"
#include "sessions/programs/lib/console.h"

static void open_door(void)
{
    heading("Doors");
    items_list(settings.doors, NULL);

    uint8_t number = item_ask(settings.doors, "Which door? ");
    if (number)
        node_run(settings.doors[number].detail, settings.doors[number].title, MENU_MAIN);
}

static void show_news(void)
{
    if (!show_screen("NEWS"))
        say("There is no news.\n");
}

static void say_goodbye(void)
{
    if (!agree("Hang up?"))
        return;
    show_screen("GOODBYE");
    node_end("Goodbye.");
}

static const struct choice choices[] = {
    {'N', "Read all that is new", LEVEL_READER, read_all_new},
    {'M', "Message boards", LEVEL_READER, boards_menu},
    {'E', "Private mail", LEVEL_READER, mail_menu},
    {'F', "File areas", LEVEL_READER, files_menu},
    {'D', "Doors", LEVEL_MEMBER, open_door},
    {'C', "Chat", LEVEL_MEMBER, chat},
    {'W', "Who is on", LEVEL_READER, list_nodes},
    {'P', "Page a caller", LEVEL_MEMBER, page_caller},
    {'L', "Last callers", LEVEL_READER, list_last_calls},
    {'U', "All callers", LEVEL_READER, list_callers},
    {'B', "Bulletin", LEVEL_READER, show_news},
    {'O', "Write to the sysop", LEVEL_READER, mail_sysop},
    {'Y', "Your account", LEVEL_READER, account_menu},
    {'S', "Sysop", LEVEL_SYSOP, sysop_menu},
    {'G', "Goodbye", LEVEL_READER, say_goodbye},
    {0},
};

static const struct menu main_menu = {"Main", "MAIN", choices};

static void tell_count(uint16_t count, const char *what)
{
    static bool any;

    if (!count)
        return;
    say("%s" GOOD "%5u" PLAIN " %s\n", any ? "" : "\n", count, what);
    any = true;
}

static void greet(void)
{
    me_refresh();
    say("\nWelcome%s, " BRIGHT "%s" PLAIN "!", me.calls ? " back" : "", me.name);
    if (me.calls)
        say(" Your last call was on %s.", stamp_text(&me.last_call));
    say("\n");
    record_call();
    show_screen("NEWS");
    tell_count(count_new(MAILBOX), "new in your mail");
    for (uint8_t board = 1; board < LIST_SIZE; board++) {
        char what[sizeof "new in " + TITLE_SIZE];

        format_text(what, sizeof what, "new in %s", settings.boards[board].title);
        if (*settings.boards[board].title)
            tell_count(count_new(board), what);
    }
    if (is_sysop())
        tell_count(count_waiting_files(), "to validate in the file areas");
    if (is_sysop() && settings.bad_line)
        refuse("Line %u of BBS.CFG is not understood, or too long.", settings.bad_line);
}

int main(void)
{
    cpm_call(C_SELECT_DISK, 0);
    settings_read();

    bool is_back = node_begin();
    callers_open();
    screen_begin();
    if (is_back) {
        notices_open(false);
        me.id = node.id;
        me_refresh();
        say(PLAIN "\n");
    } else {
        log_in();
        greet();
    }
    files_settle();
    if (node.menu > MENU_FILES)
        files_resume(node.menu - MENU_FILES);
    menu_run(&main_menu);
    return 0;
}
