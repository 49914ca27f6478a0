/*
 * AGENT.COM makes real calls for a test: it loads the registers that the test has put in its
 * memory, calls the address that it is given, and stores the registers that come back. Between
 * calls it is held by a congested line, so it costs nothing and leaves the keyboard alone.
 */
#ifndef TESTS_KERNEL_AGENT_H
#define TESTS_KERNEL_AGENT_H

#include "tests/kernel/caller.h"
#include "tests/kernel/z80_code.h"

/* Guest memory that is the test's to use. */
enum {
    ROUTINE = 0x400,
    OTHER_ROUTINE = 0x600,
    VARIABLE = 0x800,
    SCRATCH = 0x900,
    BUFFER = 0x4000, /* To B000H. */
};

struct registers {
    uint8_t f, a;
    uint16_t bc, de, hl, ix, iy;
    uint16_t af_alt, bc_alt, de_alt, hl_alt;
};

/* Stores AGENT.COM's code under another name. */
void put_agent(struct rig *rig, const char *path, unsigned attributes);

/* Logs on and starts the agent. */
struct caller *agent(struct rig *rig, const char *id);

/* Types a command line that leads to the agent, and waits until it has started. */
void start_agent(struct caller *caller, const char *command);
void await_agent(struct caller *caller);

/* Makes a call that ends the program. */
void leave_by(struct caller *caller, uint16_t entry, struct registers registers);

/* Ends the agent with C-function 0, leaving what follows on the screen. */
void leave(struct caller *caller);

/* Ends it and starts it afresh. */
void restart_agent(struct caller *caller);

/* Whether the agent has met its line's congestion, and has nothing to do. */
bool agent_is_idle(const struct caller *caller);

void call_begin(struct caller *caller, uint16_t entry, struct registers registers);
void c_begin(struct caller *caller, unsigned function, unsigned de);
void t_begin(struct caller *caller, unsigned function, unsigned de);

/* Lets everybody run as far as they can, and says whether the call has yet to return. */
bool is_waiting(struct caller *caller);
struct registers call_finish(struct caller *caller);

struct registers call(struct caller *caller, uint16_t entry, struct registers registers);
struct registers c_results(struct caller *caller, unsigned function, unsigned de);
struct registers t_results(struct caller *caller, unsigned function, unsigned de, unsigned hl);

/* These return register A. */
unsigned c_call(struct caller *caller, unsigned function, unsigned de);
unsigned t_call(struct caller *caller, unsigned function, unsigned de);

uint16_t bios_address(const struct caller *caller, enum bios_entry entry);
struct registers bios_call(struct caller *caller, enum bios_entry entry, unsigned bc);

uint8_t *memory_at(const struct caller *caller, unsigned address);
unsigned word_at(const struct caller *caller, unsigned address);
bool memory_holds(const struct caller *caller, const char *text);

/* Copies to a place of its own in guest memory, which lasts for some hundreds of copies. */
uint16_t place(struct caller *caller, const void *bytes, size_t size);
uint16_t place_text(struct caller *caller, const char *text);

/* T-function 18. */
void send_command_line(struct caller *caller, const char *text);

#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})
#define POKE(caller, address, ...) memcpy(memory_at(caller, address), BYTES(__VA_ARGS__))
#define PAIR(high, low) ((unsigned)(high) << 8 | (unsigned)(low))
#define NO_REGISTERS ((struct registers){0})

#endif
