/*
 * A File Control Block. Programs move, copy and scribble on them, so the file is found by its name
 * and the place by S2, EX and CR, afresh in each call.
 */
#ifndef KERNEL_TURBODOS_FCB_H
#define KERNEL_TURBODOS_FCB_H

#include "kernel/file_spec.h"
#include "kernel/turbodos/call.h"

enum fcb_field {
    FCB_DRIVE = 0,
    FCB_NAME = 1,
    FCB_EXTENT = 12,
    FCB_S1 = 13,
    FCB_S2 = 14,
    FCB_RECORD_COUNT = 15,
    FCB_MAP = 16,
    FCB_NEW_NAME = 17,
    FCB_CURRENT_RECORD = 32,
    FCB_RANDOM_RECORD = 33,
    FCB_SIZE = 36,
};

enum interface_attribute {
    INTERFACE_F5 = 1 << 4,
    INTERFACE_F6 = 1 << 5,
};

/* A copy. Each function that changes it also changes the program's, in just those bytes. */
struct fcb {
    uint8_t *segment;
    uint16_t address;
    uint8_t bytes[FCB_SIZE];
    struct file_ref ref;
    unsigned attributes;
};

/* From the address in DE. */
void fcb_fetch(struct fcb *fcb, const struct call *call);
void fcb_fetch_at(struct fcb *fcb, const struct process *process, uint8_t *segment,
                  uint16_t address);

struct file_name fcb_name_at(const struct fcb *fcb, enum fcb_field field);
uint32_t fcb_extent(const struct fcb *fcb);
uint32_t fcb_position(const struct fcb *fcb);
uint32_t fcb_random_record(const struct fcb *fcb);

void fcb_set(struct fcb *fcb, enum fcb_field field, uint8_t value);
void fcb_set_random_record(struct fcb *fcb, uint32_t record);

/* Fills in what an open does. */
void fcb_describe(struct fcb *fcb, const struct file_name *name, const struct file_info *info);

/* Puts it at record `current` of `extent`, where `current` may be 128, and sets RC. */
void fcb_place(struct fcb *fcb, uint32_t extent, unsigned current, uint32_t file_records);

/* The size that the program asks for by having lowered RC in the last extent; else the same. */
uint32_t fcb_size_asked(const struct fcb *fcb, uint32_t file_records);

/* Writes the 16 bytes that Parse Filename does. */
void fcb_from_spec(uint8_t *segment, uint16_t address, const struct file_spec *spec);

#endif
