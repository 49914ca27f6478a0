/*
 * ALICE at an xterm, under TRSDOS-II, with drive B (1) as her current one. Her program SVCS makes
 * real calls for the test: it loads the registers, does RST 8, and stores those that come back.
 * What she prints goes to her console.
 */
#ifndef TESTS_KERNEL_TRSDOS_MODEL2_H
#define TESTS_KERNEL_TRSDOS_MODEL2_H

#include "tests/kernel/guest_files.h"
#include "tests/sessions/display.h"

/* From appendix D. */
/* clang-format off */
enum svc_number {
    INITIO, KBINIT, SETUSR, SETBRK, KBCHAR, KBLINE, DELAY, VDINIT, VDCHAR, VDLINE, VDGRAF, VDREAD,
    VIDKEY, DISKID = 15, PRINIT = 17, PRCHAR, PRLINE, RANDOM, BINDEC, STCMP, MPYDIV, BINHEX, TIMER,
    CURSOR, SCROLL, LOOKUP, HLDKEY, KBPUT, RDDIR = 32, LOCATE, READNX, DIRRD, JP2DOS, DOSCMD,
    RETCMD, ERROR, OPEN, KILL, CLOSE, WRITNX, DIRWR, DATE, PARSER, RENAME, REWIND, STSCAN,
    WILD = 51, ERRMSG, RAMDIR, RS232C = 55, SORT, CLRXIT, FILPTR, DIRSET, SOUND, VIDRAM = 94,
    PRCTRL, ARCV, ATX, BRCV, BTX, ACTRL, BCTRL,
};
/* clang-format on */

#define READY "TRSDOS-II Ready"
#define RST_8 0xcf

enum {
    CARRY = 0x01,
    ZERO = 0x40,
    /* Memory that is the test's to use. */
    CODE = 0x3400,
    MARK = 0x3500,
    AREA = 0x4000,
    RECORD = 0x5000,
    SECTOR = 0x5100,
};

struct model2 {
    struct line_ops ops;
    const struct line_ops *inner;
    struct rig *rig;
    struct caller *caller;
    VTerm *display;
    uint16_t placed;
};

/* The first leaves her at the Ready prompt, and the second in SVCS, with the screen cleared. */
int ready_setup(void **state);
int model2_setup(void **state);
int model2_teardown(void **state);

#define READY_TEST(test) cmocka_unit_test_setup_teardown(test, ready_setup, model2_teardown)
#define SVC_TEST(test) cmocka_unit_test_setup_teardown(test, model2_setup, model2_teardown)

/* Stores code of up to 253 bytes as a program file that starts at `address`. */
void put_program(struct rig *rig, const char *path, uint16_t address, const uint8_t *code,
                 size_t size);

void svc_begin(struct model2 *model, struct registers registers);
bool svc_waits(struct model2 *model);
struct registers svc_finish(struct model2 *model);
struct registers svc_call(struct model2 *model, struct registers registers);

/* The error number, after checking that the Z flag agrees with it. */
unsigned error_in(struct registers registers);

/* Each takes the SVC's number, then registers by name. OK() must succeed. */
#define BEGIN(model, ...) svc_begin(model, (struct registers){.a = __VA_ARGS__})
#define SVC(model, ...) svc_call(model, (struct registers){.a = __VA_ARGS__})
#define FAILS(error, ...) assert_int_equal(error_in(SVC(__VA_ARGS__)), error)
#define OK(...) FAILS(0, __VA_ARGS__)
#define IN_B(value) PAIR(value, 0)

/* Has the program call the code in place of RST 8. */
void run_code(struct model2 *model, const uint8_t *code, size_t size);

uint8_t *at(const struct model2 *model, unsigned address);
uint16_t lay(struct model2 *model, const void *bytes, size_t size);
uint16_t lay_text(struct model2 *model, const char *text);
#define assert_text_at(model, address, text)                                                       \
    assert_memory_equal(at(model, address), text, strlen(text))

/* These send the text by VDLINE and by RETCMD. The second returns the error. */
void show(struct model2 *model, const char *text);
unsigned command(struct model2 *model, const char *text);

/* The screen as display_text() gives it: all of it, or a part that may be yet to come. */
void assert_display(struct model2 *model, const char *text);
void await_display(struct model2 *model, const char *part);

#endif
