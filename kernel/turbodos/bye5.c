#include "kernel/turbodos/bye5.h"

#include "kernel/clock.h"
#include "kernel/comm.h"
#include "kernel/slave_state.h"
#include "kernel/state.h"
#include "kernel/turbodos/z80_memory.h"
#include "storage/base/alloc.h"

#include <string.h>
#include <time.h>

#define MINUTE (60 * SECOND)
#define WATCH_INTERVAL (10 * SECOND)
#define MARK_TEXT "BYE"

enum {
    USER_NUMBER = 32,
    ARE_YOU_THERE = 241, /* As its argument. */
    HERE = 77,
    ON = 0xff,
    RETURN_OPCODE = 0xc9,
    CALL_OPCODE = 0xcd,
    MINUTES_PER_DAY = 24 * 60,
    SECONDS_PER_DAY = MINUTES_PER_DAY * 60,
};

/* Bytes of the base page through which a board's programs talk to each other. */
enum {
    SHARED_BYTES = 0x3b,
    MODEM_SPEED = 0x3c,
    SHARED_SIZE = 5,
};

/* Programs also reach these by the cold start's jump, so up to CLOCK the order is BYE5's. */
enum variable {
    COLD_START = BYE5_AREA,
    PRINT_LOG = BYE5_AREA + 3,
    HIGHEST_USER = BYE5_AREA + 6,
    HIGHEST_DRIVE,
    IDLE_LIMIT,
    NULLS,
    UPPER_CASE,
    NO_LINE_FEEDS,
    WRITE_LOCK,
    HARD_LOG,
    MODEM_OFF,
    OUTPUT_VECTOR,
    MARK = OUTPUT_VECTOR + 2,
    BELL = MARK + 3,
    CALLER_STATUS,
    LAST_CALLER_POINTER,
    TIME_LIMIT = LAST_CALLER_POINTER + 2,
    CLOCK_POINTER,
    CLOCK = CLOCK_POINTER + 2, /* Hour, minute, second, century, year, month and day, in BCD. */
    TIME_ON = CLOCK + 7,
    HOUR = TIME_ON + 2,
    MINUTE_OF_HOUR,
    LOGIN_HOUR,
    LOGIN_MINUTE,
    SHARED_COPY,
    LAST_CALLER = SHARED_COPY + SHARED_SIZE,
    LAST_CALLER_SIZE = 80,
};

_Static_assert(LAST_CALLER + LAST_CALLER_SIZE <= BIOS_TABLE, "BYE5's area is too small");

static uint8_t *memory_of(const struct call *call)
{
    return call->process->slave->memory;
}

static void read_clock(const struct process *process)
{
    uint8_t *memory = process->slave->memory;
    struct guest_time now = clock_get(process);
    struct tm date;

    gmtime_r(&(time_t){(time_t)now.day * SECONDS_PER_DAY}, &date);
    const int fields[] = {now.hour,           now.minute,      now.second,  19 + date.tm_year / 100,
                          date.tm_year % 100, date.tm_mon + 1, date.tm_mday};
    for (size_t i = 0; i < COUNT_OF(fields); i++)
        memory[CLOCK + i] = to_bcd(fields[i]);
    memory[HOUR] = now.hour;
    memory[MINUTE_OF_HOUR] = now.minute;
}

/* In minutes, as many as a byte holds. */
static uint8_t time_on(const struct process *process)
{
    uint8_t *memory = process->slave->memory;

    read_clock(process);
    int since =
        (memory[HOUR] - memory[LOGIN_HOUR]) * 60 + memory[MINUTE_OF_HOUR] - memory[LOGIN_MINUTE];
    unsigned minutes = (since % MINUTES_PER_DAY + MINUTES_PER_DAY) % MINUTES_PER_DAY;
    put16(memory + TIME_ON, minutes);
    return minutes < UINT8_MAX ? minutes : UINT8_MAX;
}

static void drop(struct slave *slave, const char *words, const char *reason)
{
    if (slave->console.transparency == TRANSLATED)
        console_interject(&slave->console, words);
    slave_hang_up(slave, reason);
}

/* A limit of 0 is none. Neither cuts into a board's writing, or into a file transfer. */
static void enforce_limits(const struct process *process)
{
    struct slave *slave = process->slave;
    const uint8_t *memory = slave->memory;
    int64_t idle = time_now() - slave->console.last_input;

    if (memory[WRITE_LOCK] || process->ending)
        return;
    if (memory[IDLE_LIMIT] && idle >= memory[IDLE_LIMIT] * MINUTE)
        drop(slave, "\r\nNothing was typed for too long. Goodbye.\r\n", "idle");
    else if (memory[TIME_LIMIT] && slave->console.transparency == TRANSLATED &&
             time_on(process) >= memory[TIME_LIMIT])
        drop(slave, "\r\nYour time is up. Goodbye.\r\n", "time is up");
}

static void say_here(struct call *call)
{
    call_return(call, HERE);
}

static void modem_input_status(struct call *call)
{
    call_return(call, comm_poll(call->process, OWN_LINE) ? ON : 0);
}

/* Output waits by itself if it must. */
static void modem_output_status(struct call *call)
{
    call_return(call, ON);
}

static void modem_output(struct call *call)
{
    comm_write(call->process, OWN_LINE, low_byte(call->in.de));
}

static void modem_input(struct call *call)
{
    call_return(call, (uint8_t)comm_read(call->process, OWN_LINE));
}

static void carrier_status(struct call *call)
{
    call_return(call, comm_status(call->process, OWN_LINE) & MODEM_DCD ? ON : 0);
}

/* Nobody sits at the sysop's keyboard. */
static void no_local_key(struct call *call)
{
    call->process->polling.found_nothing = call->process->polling.watches_more = true;
}

static void get_or_set(struct call *call, uint8_t value)
{
    static const uint16_t variables[] = {
        [69] = HIGHEST_DRIVE, [70] = HIGHEST_USER,  [71] = IDLE_LIMIT, [72] = NULLS,
        [73] = UPPER_CASE,    [74] = NO_LINE_FEEDS, [75] = WRITE_LOCK, [76] = HARD_LOG,
        [77] = MODEM_OFF,     [78] = BELL,          [81] = TIME_LIMIT, [85] = CALLER_STATUS,
    };
    uint8_t *variable = memory_of(call) + variables[low_byte(call->in.bc)];

    if (low_byte(call->in.de) != INTERROGATE)
        *variable = value;
    call_return(call, *variable);
}

static void number(struct call *call)
{
    get_or_set(call, low_byte(call->in.de));
}

static void flag(struct call *call)
{
    get_or_set(call, low_byte(call->in.de) ? ON : 0);
}

static void caller_status(struct call *call)
{
    get_or_set(call, high_byte(call->in.de));
}

static void get_clock(struct call *call)
{
    enforce_limits(call->process);
    call->out.a = time_on(call->process);
    call->out.hl = CLOCK;
}

static void get_last_caller(struct call *call)
{
    call_return(call, LAST_CALLER);
}

static void set_login_time(struct call *call)
{
    memory_of(call)[LOGIN_HOUR] = high_byte(call->in.de);
    memory_of(call)[LOGIN_MINUTE] = low_byte(call->in.de);
}

static void print_time(struct call *call)
{
    unsigned limit = memory_of(call)[TIME_LIMIT];
    unsigned minutes = time_on(call->process);

    if (limit)
        console_print(call->process, "\nMinutes left: %u\n", limit > minutes ? limit - minutes : 0);
    else
        console_print(call->process, "\nMinutes on line: %u\n", minutes);
    enforce_limits(call->process);
}

static void hang_up(struct call *call)
{
    slave_hang_up(call->process->slave, NULL);
}

const struct function_table bye5_functions = {
    .prefix = "BYE",
    .functions =
        {
            [USER_NUMBER] = {"Existence Test", say_here, TAKES_E},
            [61] = {"Modem Input Status", modem_input_status, TAKES_NOTHING},
            [62] = {"Modem Output Status", modem_output_status, TAKES_NOTHING},
            [63] = {"Modem Output", modem_output, TAKES_E},
            [64] = {"Modem Input", modem_input, TAKES_NOTHING},
            [65] = {"Carrier Status", carrier_status, TAKES_NOTHING},
            [66] = {"Local Console Status", no_local_key, TAKES_NOTHING},
            [67] = {"Local Console Input", no_local_key, TAKES_NOTHING},
            [68] = {"Local Console Output", NULL, TAKES_E},
            [69] = {"Get/Set Highest Drive", number, TAKES_E},
            [70] = {"Get/Set Highest User", number, TAKES_E},
            [71] = {"Get/Set Time-Out", number, TAKES_E},
            [72] = {"Get/Set Nulls", number, TAKES_E},
            [73] = {"Get/Set Upper Case", number, TAKES_E},
            [74] = {"Get/Set Line Feed Mask", flag, TAKES_E},
            [75] = {"Get/Set Write Lock", flag, TAKES_E},
            [76] = {"Get/Set Hard Log", flag, TAKES_E},
            [77] = {"Get/Set Modem Off", flag, TAKES_E},
            [78] = {"Get/Set Bell", flag, TAKES_E},
            [79] = {"Get Clock", get_clock, TAKES_NOTHING},
            [80] = {"Get Last-Caller Buffer", get_last_caller, TAKES_NOTHING},
            [81] = {"Get/Set Time Allowed", number, TAKES_E},
            [82] = {"Set Log-In Time", set_login_time, TAKES_DE},
            [83] = {"Print Time On Line", print_time, TAKES_NOTHING},
            [84] = {"Sysop's Routine", NULL, TAKES_NOTHING},
            [85] = {"Get/Set Caller Status", caller_status, TAKES_DE},
            [86] = {"Get/Set Log Status", NULL, TAKES_E},
            [87] = {"Write To Log", NULL, TAKES_DE},
            [88] = {"Hang Up", hang_up, TAKES_NOTHING},
        },
};

bool bye5_takes(const struct slave *slave, uint8_t function, uint8_t argument)
{
    return slave->bye5 && bye5_functions.functions[function].name &&
           (function != USER_NUMBER || argument == ARE_YOU_THERE);
}

static uint8_t speed_code(unsigned baud)
{
    static const unsigned speeds[] = {110, 300, 450, 600, 710, 1200, 2400, 4800, 9600};
    uint8_t code = 0;

    while (code < COUNT_OF(speeds) && (!baud || speeds[code] < baud))
        code++;
    return code;
}

static void install(const struct process *process)
{
    uint8_t *memory = process->slave->memory;

    memset(memory + BYE5_AREA, 0, BIOS_TABLE - BYE5_AREA);
    memcpy(memory + MARK, MARK_TEXT, strlen(MARK_TEXT));
    memcpy(memory + COLD_START, memory + BIOS_TABLE, PRINT_LOG - COLD_START);
    memory[PRINT_LOG] = RETURN_OPCODE;
    memory[HIGHEST_USER] = USER_COUNT - 1;
    memory[HIGHEST_DRIVE] = DRIVE_COUNT - 1;
    put16(memory + OUTPUT_VECTOR, PRINT_LOG);
    put16(memory + LAST_CALLER_POINTER, LAST_CALLER);
    put16(memory + CLOCK_POINTER, CLOCK);
    read_clock(process);
    memory[LOGIN_HOUR] = memory[HOUR];
    memory[LOGIN_MINUTE] = memory[MINUTE_OF_HOUR];
    memory[SHARED_COPY + MODEM_SPEED - SHARED_BYTES] =
        speed_code(process->slave->console.line->baud);
    memory[LAST_CALLER] = ' ';
}

static void watch(struct timer *timer)
{
    const struct process *process = CONTAINER_OF(timer, struct bye5, timer)->process;

    timer_set(&process->kernel->scheduler.timers, timer, time_now() + WATCH_INTERVAL);
    enforce_limits(process);
}

void bye5_begin(struct bye5 *bye5, struct process *process)
{
    uint8_t *memory = process->slave->memory;

    *bye5 = (struct bye5){.process = process, .timer = {.fire = watch}};
    if (!process->slave->bye5)
        return;
    if (memcmp(memory + MARK, MARK_TEXT, strlen(MARK_TEXT)) != 0)
        install(process);
    put16(memory + BIOS_TABLE + 1, COLD_START);
    memcpy(memory + SHARED_BYTES, memory + SHARED_COPY, SHARED_SIZE);
    watch(&bye5->timer);
}

void bye5_end(struct bye5 *bye5)
{
    struct slave *slave = bye5->process->slave;

    if (!slave->bye5)
        return;
    timer_cancel(&slave->kernel->scheduler.timers, &bye5->timer);
    memcpy(slave->memory + SHARED_COPY, slave->memory + SHARED_BYTES, SHARED_SIZE);
    /* The older way to say goodbye is to turn the warm start's jump into a call. */
    if (slave->memory[0] == CALL_OPCODE)
        slave_hang_up(slave, NULL);
}
