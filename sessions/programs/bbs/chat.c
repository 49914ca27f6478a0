/* Live talk between nodes: the chat room, and pages. */
#include <string.h>

#include "sessions/programs/bbs/keys.h"
#include "sessions/programs/bbs/nodes.h"
#include "sessions/programs/bbs/notices.h"
#include "sessions/programs/bbs/parts.h"
#include "sessions/programs/bbs/screen.h"
#include "sessions/programs/bbs/words.h"
#include "sessions/programs/lib/calls.h"

#define PROMPT KEY "> " PLAIN

enum {
    LOOK_TICKS = TICKS_PER_SECOND / 10,
    REST_TICKS = TICKS_PER_SECOND / 4, /* After each line, so that nobody can flood the others. */
};

/* With the name before it, a line must not wrap: the rest could pass for another caller's. */
#define room_beside(mark) (LINE_WIDTH + 2 - strlen(me.name) - sizeof(mark))

static char line[LINE_WIDTH];

static void tell_room(void)
{
    notice_send_to_chat();
    turbodos(T_DELAY, REST_TICKS);
}

static void set_chatting(bool chatting)
{
    node.chatting = chatting;
    node_publish("In chat");
    notice_compose(DIM "* %s has %s.", me.name, chatting ? "joined" : "left");
    tell_room();
}

/* What others say appears above the line that is being typed. */
static void type_line(void)
{
    int key;

    *line = '\0';
    notices_show(0);
    say(PROMPT);
    while ((key = key_poll(LOOK_TICKS)) != ENTER) {
        if (key != NO_KEY)
            line_edit(line, room_beside("<> "), key, false);
        if (notices_show(strlen(line) + 2))
            say(PROMPT "%s", line);
    }
    erase_line(strlen(line) + 2);
    trim(line);
}

void chat(void)
{
    heading("Chat");
    say("Type, and press Enter. " KEY "/W" PLAIN " shows who is on, " KEY "/ME" PLAIN " acts, " KEY
        "/Q" PLAIN " leaves.\n");
    set_chatting(true);
    for (;;) {
        type_line();
        me_refresh();
        if (same_text(line, "/Q") || me.level < LEVEL_MEMBER)
            break;
        if (same_text(line, "/W")) {
            list_nodes();
        } else if (*line == '/' && upper(line[1]) == 'M' && upper(line[2]) == 'E' &&
                   line[3] == ' ') {
            notice_compose(LABEL "* %s%s", me.name, line + 3);
            tell_room();
        } else if (*line) {
            notice_compose("%s<%s>" PLAIN " %s", is_sysop() ? KEY : GOOD, me.name, line);
            tell_room();
        }
    }
    set_chatting(false);
}

void page_caller(void)
{
    char name[CALLER_NAME_SIZE];

    if (!ask_line("Page whom? ", name, sizeof name) ||
        !ask_line("Say: ", line, room_beside(" pages you: ")))
        return;
    notice_compose("\a" KEY "%s pages you:" PLAIN " %s", me.name, line);
    if (notice_send_to(name))
        confirm("Paged.");
    else
        refuse("%s is not on now.", name);
    turbodos(T_DELAY, REST_TICKS);
}
