/* Read Console Buffer, with CP/M's editing keys. */
#ifndef KERNEL_CPM22_EDITOR_H
#define KERNEL_CPM22_EDITOR_H

#include "kernel/turbodos/call.h"

enum edit_style {
    EDIT_ON_SCREEN,
    EDIT_ON_PAPER, /* DEL echoes what it takes, # marks a line given up, and CTRL-P prints. */
};

void editor_read_buffer(struct call *call, enum edit_style style);

#endif
