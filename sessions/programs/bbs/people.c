/* Who is on, who has been, and the caller's own account. */
#include <string.h>

#include "sessions/programs/bbs/keys.h"
#include "sessions/programs/bbs/menu.h"
#include "sessions/programs/bbs/nodes.h"
#include "sessions/programs/bbs/parts.h"
#include "sessions/programs/bbs/screen.h"

#define CALLS_FILE "CALLS   BBS"
#define CALLER_FORMAT BRIGHT "  %-18s" PLAIN "%-26s" LABEL "%-19s" PLAIN

enum {
    CALLS_KEPT = 10,
    CALLS_RECORDS = 4,
};

static struct file file;

static struct {
    uint32_t total;
    struct call {
        char name[CALLER_NAME_SIZE];
        char place[PLACE_SIZE];
        struct stamp began;
    } last[CALLS_KEPT];
    uint8_t reserved[48];
} calls;

_Static_assert(sizeof calls == CALLS_RECORDS * RECORD_SIZE, "the calls fill their records");

void list_nodes(void)
{
    static struct node other;

    heading("Who is on");
    for (uint16_t number = 0; (number = node_after(number, &other)) != 0 && more();)
        say(LABEL "  Node %-4u" BRIGHT "%-18s" PLAIN "%s\n", number, other.name, other.doing);
}

void list_callers(void)
{
    static struct profile other;

    heading("Callers");
    for (uint16_t slot = 0; caller_read(slot, &other); slot++) {
        if (other.level == LEVEL_NONE)
            continue;
        if (!more())
            return;
        say(CALLER_FORMAT "%s\n", other.name, other.place,
            other.calls ? stamp_text(&other.last_call) : "", level_names[other.level]);
    }
}

void record_call(void)
{
    me_begin();
    me.calls++;
    stamp_now(&me.last_call);
    me_commit();
    store_open(&file, CALLS_FILE);
    shared_lock(&file, 0);
    shared_read(&file, 0, &calls, CALLS_RECORDS);
    memmove(calls.last + 1, calls.last, sizeof calls.last - sizeof *calls.last);
    strcpy(calls.last->name, me.name);
    strcpy(calls.last->place, me.place);
    calls.last->began = me.last_call;
    calls.total++;
    store_write(&file, 0, &calls, CALLS_RECORDS);
    file_close(&file);
    say("You are caller " BRIGHT "%lu" PLAIN ", on node " BRIGHT "%u" PLAIN ".\n", calls.total,
        node_number);
}

void list_last_calls(void)
{
    store_open(&file, CALLS_FILE);
    shared_read(&file, 0, &calls, CALLS_RECORDS);
    file_close(&file);
    heading("Last callers");
    for (const struct call *call = calls.last; call < calls.last + CALLS_KEPT && *call->name;
         call++)
        say(CALLER_FORMAT "\n", call->name, call->place, stamp_text(&call->began));
}

static void change_password(void)
{
    if (!password_check("Present password: ", slot_of(me.id)) || !password_choose())
        return;
    me_begin();
    password_store(slot_of(me.id));
    me_commit();
    confirm("Your password is changed.");
}

static void change_place(void)
{
    char place[PLACE_SIZE];

    if (!ask_line("Where are you calling from? ", place, sizeof place))
        return;
    me_begin();
    strcpy(me.place, place);
    me_commit();
    confirm("Noted.");
}

static void change_display(void)
{
    static const char keys[DISPLAY_COUNT + 1] = "TCP";
    char key =
        choose(HOT("C") "olour, " HOT("P") "lain, or as the " HOT("T") "erminal says: ", keys);

    me_begin();
    me.display = strchr(keys, key) - keys;
    me_commit();
    apply_display();
    confirm("Screens are %s.", node.ansi ? "in colour" : "plain");
}

void account_menu(void)
{
    static const struct choice choices[] = {
        {'P', "Password", LEVEL_READER, change_password},
        {'W', "Where you are", LEVEL_READER, change_place},
        {'S', "Screens", LEVEL_READER, change_display},
        {'Q', "Quit to main", LEVEL_READER, NULL},
        {0},
    };
    static const struct menu menu = {"Your account", "ACCOUNT", choices};

    say("\n" BRIGHT "%s" PLAIN ", %s. Calls: %u. Messages: %u.\n", me.name, level_names[me.level],
        me.calls, me.messages);
    menu_run(&menu);
}
