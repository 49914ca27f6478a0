/* The front door: logging in, and signing up. */
#include <string.h>

#include "sessions/programs/bbs/keys.h"
#include "sessions/programs/bbs/nodes.h"
#include "sessions/programs/bbs/notices.h"
#include "sessions/programs/bbs/parts.h"
#include "sessions/programs/bbs/screen.h"
#include "sessions/programs/bbs/words.h"

enum {
    TRIES = 6,
    TERMINAL_TICKS = 40,
};

static char name[CALLER_NAME_SIZE];

static bool name_is_usable(void)
{
    static const char reserved[] = "SYSOP";
    uint8_t matched = 0;

    if (!is_letter(*name) || !name[1] || same_text(name, "new") || same_text(name, "all"))
        return refuse("Choose a name of 2 to 16 characters that begins with a letter.");
    for (const char *at = name; *at; at++) {
        if (!is_letter(*at) && !is_digit(*at) && (!strchr(" .-_", *at) || at[1] == ' '))
            return refuse("A name has only letters, digits, single spaces and . - _");
        if (upper(*at) == reserved[matched])
            matched++;
        else if (is_letter(*at))
            matched = upper(*at) == *reserved;
        if (!reserved[matched])
            return refuse("That name could be taken for the sysop's.");
    }
    return true;
}

static bool sign_up(void)
{
    if (!settings.sign_ups_per_day)
        return refuse("The board takes no new callers.");
    show_screen("NEWUSER");
    for (uint8_t tries = 1; !password_choose(); tries++) {
        if (tries == TRIES)
            return false;
    }
    memset(&me, 0, sizeof me);
    strcpy(me.name, name);
    me.level = settings.new_level;
    ask_line("Where are you calling from? ", me.place, sizeof me.place);

    const char *fault = caller_enrol();
    return !fault || refuse(fault);
}

static bool identify(void)
{
    if (!ask_line("\nYour name, or NEW: ", name, sizeof name))
        return false;

    bool is_new = same_text(name, "new");
    if (is_new && !ask_line("The name that you want: ", name, sizeof name))
        return false;
    if (!caller_find(name, &me))
        return name_is_usable() && (is_new || agree("That name is new here. Sign up?")) &&
               sign_up();
    if (is_new)
        return refuse("That name is taken.");
    return password_check("Password: ", slot_of(me.id));
}

/* The name is published before the others are looked at, so two calls cannot both get in. */
static void take_node(void)
{
    static struct node other;

    notices_open(true);
    strcpy(node.name, me.name);
    node.id = me.id;
    node_publish("Logging in");
    for (uint16_t number = 0; (number = node_after(number, &other)) != 0;) {
        if (number != node_number && other.id == me.id && !is_sysop())
            node_end("You are on another node already. If that line died, it clears in 2 minutes.");
    }
}

void apply_display(void)
{
    node.ansi = me.display == DISPLAY_AUTOMATIC ? screen_guess_ansi() : me.display == DISPLAY_ANSI;
}

/* A terminal takes a moment to say what it is, and some never do. */
static void await_terminal(void)
{
    for (uint8_t left = TERMINAL_TICKS; left && !screen_guess_ansi(); left--) {
        if (cpm_call(C_CONSOLE_STATUS, 0))
            return;
        turbodos(T_DELAY, 1);
    }
}

void log_in(void)
{
    await_terminal();
    apply_display();
    if (!show_screen("WELCOME"))
        heading(settings.name);
    for (uint8_t tries = 1; !identify(); tries++) {
        if (tries == TRIES)
            node_end("Please call again.");
    }
    take_node();
    apply_display();
}
