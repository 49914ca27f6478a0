#include "sessions/programs/bbs/nodes.h"

#include <string.h>

#include "sessions/programs/bbs/screen.h"
#include "sessions/programs/bbs/settings.h"
#include "sessions/programs/bbs/store.h"
#include "sessions/programs/bbs/words.h"
#include "sessions/programs/lib/format.h"
#include "sessions/programs/lib/scan.h"
#include "sessions/programs/lib/service.h"
#include "sessions/programs/lib/system.h"

enum {
    MINUTE = 60,
    LOG_IN_MINUTES = 5,
    LOG_IN_IDLE_MINUTES = 2,
    WARNING_MINUTES = 2,
};

struct node node;
uint16_t node_number;

static struct file file;
static struct caller slave;
static char fallback[RECORD_SIZE];

static bool find_slave_after(uint16_t number)
{
    return service_call(SERVICE_NEXT_CALLER, &slave, &number) == SERVICE_DONE;
}

bool node_begin(void)
{
    uint32_t ticket = number_in(skip_spaces(base_page.tail));

    service_call(SERVICE_SET_FALLBACK, fallback, NULL);
    node_number = slave_number();
    store_open(&file, NODES_FILE);
    shared_read(&file, node_number, &node, 1);

    bool is_back = ticket && ticket == node.ticket;
    if (!is_back)
        memset(&node, 0, sizeof node);
    node.ticket = 0;
    node_publish("");
    return is_back;
}

void node_publish(const char *doing)
{
    copy_text(node.doing, sizeof node.doing, doing);
    store_write(&file, node_number, &node, 1);
}

uint16_t node_after(uint16_t number, struct node *found)
{
    uint8_t user = current_user();

    while (find_slave_after(number)) {
        number = slave.slave;
        if (slave.user == user && shared_read(&file, number, found, 1) && *found->name)
            return number;
    }
    return 0;
}

uint16_t node_minutes_left(void)
{
    uint16_t limit = *node.name ? settings.call_minutes : LOG_IN_MINUTES;

    find_slave_after(node_number - 1);
    if (node.level == LEVEL_SYSOP)
        return limit;

    uint16_t used = slave.seconds_on > UINT16_MAX ? limit : (uint16_t)slave.seconds_on / MINUTE;
    return used < limit ? limit - used : 0;
}

void node_check_time(void)
{
    static bool warned;
    uint16_t left = node_minutes_left();
    uint16_t idle_limit = (*node.name ? settings.idle_minutes : LOG_IN_IDLE_MINUTES) * MINUTE;

    if (!left)
        node_end("Your time for this call is up.");
    if (slave.seconds_idle >= idle_limit)
        node_end("You seem to have gone. Call again soon!");
    if (left <= WARNING_MINUTES && *node.name && !warned) {
        warned = true;
        refuse("\a\nThis call ends within %u minutes.", WARNING_MINUTES);
    }
}

_Noreturn void node_run(const char *command, const char *doing, uint8_t menu)
{
    static char line[UINT8_MAX];
    struct registers clock = {0, 0, 0};

    turbodos_call(T_GET_CLOCK, &clock);
    node.ticket = clock.bc | 1;
    node.menu = menu;
    node.minutes_left = node_minutes_left();
    node_publish(doing);
    /* With its prefix, the name means the stock program whatever a door has left lying about. */
    format_text(fallback, sizeof fallback, "\\A:\\0A:BBS %u", node.ticket);
    service_call(SERVICE_SET_FALLBACK, fallback, NULL);
    format_text(line, sizeof line, "\\%s%s", command, fallback);
    send_command_line(line);
    screen_end();
    program_exit(0);
}

_Noreturn void node_end(const char *farewell)
{
    *node.name = '\0';
    node_publish("");
    say(PLAIN "\n%s\n", farewell);
    screen_end();
    program_exit(0);
}
