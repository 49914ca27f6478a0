/* The supervisor calls, by the file that has them, and what those files share. */
#ifndef KERNEL_TRSDOS_SVC_H
#define KERNEL_TRSDOS_SVC_H

#include "kernel/trsdos/machine.h"

enum {
    CALENDAR_SIZE = sizeof "FriOct01198227413.20.42104"
};

typedef enum trs_error svc_function(struct trsdos *machine);

struct svc {
    const char *name;
    svc_function *run;
};

/* Any number has one, if only to refuse. */
const struct svc *svc_numbered(uint8_t number);

/* Copies the text of a filespec or a mask out of the program's memory, and returns `text`. */
char *svc_text(const struct trsdos *machine, uint16_t address, char text[FILESPEC_SIZE]);

/* Goes to the routine that SETUSR has given the number in A. */
svc_function svc_user_defined;

/* control_calls.c */
svc_function svc_initio, svc_setusr, svc_setbrk, svc_delay, svc_timer, svc_jp2dos, svc_doscmd,
    svc_retcmd, svc_error, svc_errmsg, svc_clrxit, svc_sound;

/* calendar.c */
svc_function svc_date;

/* What DATE gives, as a string. */
void calendar_text(const struct process *process, char text[CALENDAR_SIZE]);

/* From MM/DD/YYYY and HH.MM.SS. */
enum trs_error calendar_set_date(struct process *process, const char *text);
enum trs_error calendar_set_time(struct process *process, const char *text);

/* key_calls.c */
svc_function svc_kbinit, svc_kbchar, svc_kbline, svc_vidkey, svc_hldkey, svc_kbput;

/* KBLINE's work. `count` includes the CR, if the line ended with one. */
enum trs_error read_trs_line(struct trsdos *machine, uint16_t buffer, uint8_t size, uint8_t *count);

/* Pauses if HOLD has been pressed. False if that is interrupted. */
bool obey_hold(struct trsdos *machine);

/* video_calls.c */
svc_function svc_vdinit, svc_vdchar, svc_vdline, svc_vdgraf, svc_vdread, svc_cursor, svc_scroll,
    svc_vidram;

/* Scroll mode output, which dual routing prints too. */
void display_code(struct trsdos *machine, uint8_t code);
void display_format(struct trsdos *machine, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* On an error, B and C say where it stopped. */
enum trs_error display_memory(struct trsdos *machine, uint16_t address, uint8_t count);

/* print_calls.c */
svc_function svc_prinit, svc_prchar, svc_prline, svc_prctrl;

void trs_printer_reset(struct trs_printer *printer);
enum trs_error trs_printer_set_form(struct trs_printer *printer, unsigned page_length,
                                    unsigned printed_length, unsigned width);
void trs_printer_put(struct trsdos *machine, uint8_t code);

/* serial_calls.c */
svc_function svc_rs232c;
svc_function svc_receive, svc_transmit, svc_control; /* For the channel that A implies. */

/* compute_calls.c */
svc_function svc_random, svc_bindec, svc_stcmp, svc_mpydiv, svc_binhex, svc_lookup, svc_stscan,
    svc_wild, svc_sort;

/* parser.c */
svc_function svc_parser;

/* file_calls.c */
svc_function svc_locate, svc_readnx, svc_dirrd, svc_open, svc_close, svc_writnx, svc_dirwr,
    svc_rewind;

/* The open file of the DCB at DE. */
enum trs_error dcb_find(struct trsdos *machine, struct trs_dcb **dcb);

/* As catalogue_find(), but TRS_ALREADY_OPEN for a file that a DCB has. */
enum trs_error find_closed_file(struct trsdos *machine, const struct filespec *spec,
                                enum protection wanted, struct trs_file *file);

/* Whether a DCB has the file, so that nothing else may open or change it. */
bool dcb_holds(struct trsdos *machine, const struct filespec *spec);

void dcb_close_all(struct trsdos *machine);

/* directory_calls.c */
svc_function svc_diskid, svc_rddir, svc_kill, svc_rename, svc_ramdir, svc_filptr, svc_dirset;

enum trs_error kill_file(struct trsdos *machine, const struct filespec *spec);
enum trs_error rename_trs_file(struct trsdos *machine, const struct filespec *from,
                               const struct filespec *to);

#endif
