/* Reading a board or the mailbox. */
#include "sessions/programs/bbs/base.h"
#include "sessions/programs/bbs/editor.h"
#include "sessions/programs/bbs/keys.h"
#include "sessions/programs/bbs/nodes.h"
#include "sessions/programs/bbs/parts.h"
#include "sessions/programs/bbs/screen.h"
#include "sessions/programs/lib/format.h"

#define shown message.envelope

enum {
    LISTED_MAX = 100
};

static struct envelope other;

static const char *title_of(uint8_t board)
{
    return board == MAILBOX ? "Your mail" : settings.boards[board].title;
}

uint16_t count_new(uint8_t board)
{
    base_open(board, me.id);
    return base_count_after(me.last_read[board]);
}

static void show_replies(void)
{
    bool any = false;

    for (uint32_t number = shown.number; (number = base_after(number, &other)) != 0;) {
        if (other.reply_to == shown.number) {
            say(any ? " #%lu" : LABEL "Replies:" PLAIN " #%lu", number);
            any = true;
        }
    }
    if (any)
        say("\n");
}

static void show(uint8_t board)
{
    char title[LINE_WIDTH - 8];

    format_text(title, sizeof title, "%s #%lu of %lu", title_of(board), shown.number, base_last());
    heading(title);
    say(LABEL "From: " BRIGHT "%-18s" LABEL "To: " PLAIN "%-18s" LABEL "On: " PLAIN "%s\n",
        shown.from, shown.to, stamp_text(&shown.written));
    say(LABEL "Subject: " KEY "%s" DIM, shown.subject);
    if (shown.reply_to)
        say("  (answers #%lu)", shown.reply_to);
    say(shown.edited ? "  (edited)\n\n" : "\n\n");
    for (uint8_t i = 0; i < 4; i++)
        more();
    for (uint8_t i = 0; i < shown.line_count && more(); i++)
        say(*message.lines[i] == '>' ? LABEL "%s\n" : PLAIN "%s\n", message.lines[i]);
    rule();
    if (board != MAILBOX)
        show_replies();
}

static void mark_read(uint8_t board)
{
    me_begin();
    if (shown.number > me.last_read[board])
        me.last_read[board] = shown.number;
    me_commit();
}

static void reply_by_mail(void)
{
    static struct profile author;

    caller_read(slot_of(shown.from_id), &author);
    if (author.id == shown.from_id && author.level != LEVEL_NONE)
        write_mail(&author, true);
    else
        refuse("%s has left the board.", shown.from);
}

/* Returns the message to go on after, which is the reply if that comes next. */
static uint32_t reply_in_public(uint8_t board)
{
    uint32_t number = shown.number;

    write_post(board, true);
    return shown.number == number + 1 ? number + 1 : number;
}

static void edit(void)
{
    char subject[SUBJECT_SIZE];

    if (ask_line("Subject (Enter keeps it): ", subject, sizeof subject))
        format_text(shown.subject, SUBJECT_SIZE, "%s", subject);
    if (!editor_run())
        return;
    shown.edited = true;
    base_replace(shown.number);
    confirm("Changed.");
}

static void delete_shown(void)
{
    uint32_t number = shown.number;

    if (!agree("Delete it?"))
        return;
    shown.number = 0;
    base_replace(number);
    confirm("Deleted.");
}

static uint32_t number_before(uint32_t number)
{
    uint32_t first = base_after(0, &other);

    for (uint32_t earlier = number - 1; first && earlier >= first; earlier--) {
        if (base_envelope(earlier, &other))
            return earlier;
    }
    return number;
}

static char ask_what_next(uint8_t board)
{
    char prompt[2 * LINE_WIDTH], keys[12];
    bool posted = board != MAILBOX;
    bool deletes = !posted || is_sysop() || shown.from_id == me.id;
    bool edits = posted && is_sysop();

    format_text(prompt, sizeof prompt, HOT("N") "ext " HOT("B") "ack " HOT("R") "eply %s%s%s%s",
                posted ? HOT("M") "ail " : "", deletes ? HOT("D") "elete " : "",
                edits ? HOT("E") "dit " : "", HOT("Q") "uit: ");
    format_text(keys, sizeof keys, "N\r BRQ%s%s%s", posted ? "M" : "", deletes ? "D" : "",
                edits ? "E" : "");
    return choose(prompt, keys);
}

bool read_messages(uint8_t board, uint32_t first)
{
    uint32_t after = first ? first - 1 : me.last_read[board];

    node_publish(board == MAILBOX ? "Reading mail" : "Reading messages");
    for (;;) {
        base_open(board, me.id);
        after = base_after(after, &other);
        if (!after)
            return true;
        if (!base_load(after))
            continue;
        mark_read(board);
        show(board);

        char key = ask_what_next(board);
        if (key == 'Q')
            return false;
        if (key == 'B')
            after = number_before(after) - 1;
        else if (key == 'M' || (key == 'R' && board == MAILBOX))
            reply_by_mail();
        else if (key == 'R')
            after = reply_in_public(board);
        else if (key == 'D')
            delete_shown();
        else if (key == 'E')
            edit();
    }
}

void list_messages(uint8_t board)
{
    base_open(board, me.id);

    uint32_t number = base_last();
    number = number > LISTED_MAX ? number - LISTED_MAX : 0;
    if (!base_after(0, &other)) {
        say("There are no messages here yet.\n");
        return;
    }
    heading(title_of(board));
    while ((number = base_after(number, &other)) != 0 && more())
        say(KEY "%5lu" GOOD "%c " PLAIN "%-41s" LABEL "%-17s" DIM "%s" PLAIN "\n", number,
            number > me.last_read[board] ? '*' : ' ', other.subject, other.from,
            day_text(other.written.day));
    number = ask_number("Read from number (Enter for none): ");
    if (number && read_messages(board, number))
        say("No more messages.\n");
}
