/* The menus of the message boards and of private mail. */
#include "sessions/programs/bbs/base.h"
#include "sessions/programs/bbs/menu.h"
#include "sessions/programs/bbs/parts.h"
#include "sessions/programs/bbs/screen.h"

static uint8_t board;
static struct profile addressee;

static void read_new(void)
{
    if (read_messages(board, 0))
        say("No more new messages.\n");
}

static void list(void)
{
    list_messages(board);
}

static void post(void)
{
    write_post(board, false);
}

static void catch_up(void)
{
    base_open(board, me.id);

    uint32_t last = base_last();
    me_begin();
    me.last_read[board] = last;
    me_commit();
    confirm("All are marked as read.");
}

static void describe(uint8_t number)
{
    uint16_t unread = count_new(number);

    say(LABEL "%4u in all", base_count_after(0));
    if (unread)
        say(GOOD "%6u new", unread);
}

void boards_menu(void)
{
    static const struct choice choices[] = {
        {'N', "New messages", LEVEL_READER, read_new},
        {'L', "List and read", LEVEL_READER, list},
        {'P', "Post", LEVEL_READER, post},
        {'C', "Catch up", LEVEL_READER, catch_up},
        {'Q', "Quit to main", LEVEL_READER, NULL},
        {0},
    };
    static struct menu menu = {NULL, "BOARD", choices};

    heading("Message boards");
    items_list(settings.boards, describe);
    board = item_ask(settings.boards, "Which board? ");
    menu.title = settings.boards[board].title;
    if (board)
        menu_run(&menu);
}

void read_all_new(void)
{
    for (uint8_t number = 0; number < LIST_SIZE; number++) {
        if ((number == MAILBOX || *settings.boards[number].title) && !read_messages(number, 0))
            return;
    }
    say("No more new messages.\n");
}

static void send(void)
{
    if (caller_ask("To: ", &addressee))
        write_mail(&addressee, false);
}

void mail_sysop(void)
{
    caller_read(0, &addressee);
    write_mail(&addressee, false);
}

void mail_menu(void)
{
    static const struct choice choices[] = {
        {'N', "New mail", LEVEL_READER, read_new},
        {'L', "List and read", LEVEL_READER, list},
        {'S', "Send", LEVEL_READER, send},
        {'Q', "Quit to main", LEVEL_READER, NULL},
        {0},
    };
    static const struct menu menu = {"Mail", "MAIL", choices};

    board = MAILBOX;
    menu_run(&menu);
}
