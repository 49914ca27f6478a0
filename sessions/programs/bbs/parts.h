/* The parts of the board that its menus lead to. */
#ifndef PROGRAMS_BBS_PARTS_H
#define PROGRAMS_BBS_PARTS_H

#include "sessions/programs/bbs/callers.h"

/* Where the board goes on after another program has run. Above MENU_FILES is an area's number. */
enum {
    MENU_MAIN,
    MENU_FILES
};

/* Returns once `me` is a caller who has logged in or signed up. */
void log_in(void);
void apply_display(void);

/* Reads on from a message; 0 means the new ones. False if the caller stopped before the end. */
bool read_messages(uint8_t board, uint32_t first);
void list_messages(uint8_t board);
uint16_t count_new(uint8_t board);

/* With `replying`, these answer `message`. */
void write_post(uint8_t board, bool replying);
void write_mail(struct profile *to, bool replying);

void boards_menu(void);
void read_all_new(void);
void mail_menu(void);
void mail_sysop(void);

void chat(void);
void page_caller(void);
void list_nodes(void);
void list_callers(void);
void record_call(void);
void list_last_calls(void);
void account_menu(void);

void files_menu(void);
void files_resume(uint8_t number);

/* Keeps or drops what this caller began to upload, in this call or one that was cut off. */
void files_settle(void);

void sysop_menu(void);
uint16_t count_waiting_files(void);

#endif
