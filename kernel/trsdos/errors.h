/* TRSDOS-II's error numbers. */
#ifndef KERNEL_TRSDOS_ERRORS_H
#define KERNEL_TRSDOS_ERRORS_H

#include "kernel/file_ref.h"

enum trs_error {
    TRS_OK = 0,
    TRS_BAD_FUNCTION = 1,
    TRS_NO_CHARACTER = 2,
    TRS_BAD_PARAMETER = 3,
    TRS_CRC_ERROR = 4,
    TRS_NOT_READY = 8,
    TRS_INVALID_DATA = 9,
    TRS_TOO_MANY_FILES = 10,
    TRS_EXISTS = 11,
    TRS_READ_ONLY = 13,
    TRS_WRITE_FAULT = 14,
    TRS_WRITE_PROTECTED = 15,
    TRS_BAD_DCB = 16,
    TRS_BAD_FILESPEC = 19,
    TRS_NOT_FOUND = 24,
    TRS_DENIED = 25,
    TRS_DIRECTORY_FULL = 26,
    TRS_DISK_FULL = 27,
    TRS_END_OF_FILE = 28,
    TRS_OUTSIDE_FILE = 29,
    TRS_NO_PROGRAM = 31,
    TRS_BAD_DRIVE = 32,
    TRS_NOT_A_PROGRAM = 34,
    TRS_LOAD_FAULT = 35,
    TRS_BAD_OPEN = 36,
    TRS_ALREADY_OPEN = 37,
    TRS_NOT_OPEN = 38,
    TRS_ILLEGAL_IO = 39,
    TRS_NO_PRINTER = 45,
    TRS_NOT_FOR_VLR = 46,
    TRS_MISSING_ARGUMENT = 47,
    TRS_BAD_ARGUMENT = 48,

    /* Two more ways for an SVC to end. No program sees them. */
    TRS_AS_SET = 0x100, /* A and the flags stay as the SVC left them. */
    TRS_INTERRUPTED,    /* It is to be made again, once the interrupt has been handled. */
};

const char *trs_error_text(unsigned number);
enum trs_error trs_error_of(enum file_status status);

#endif
