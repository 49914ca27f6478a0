/* The system calls, by number. The other headers wrap them in C types. */
#ifndef PROGRAMS_LIB_CALLS_H
#define PROGRAMS_LIB_CALLS_H

#include "sessions/programs/lib/program.h"

enum c_function {
    C_SYSTEM_RESET = 0,
    C_CONSOLE_INPUT = 1,
    C_CONSOLE_OUTPUT = 2,
    C_RAW_INPUT = 3,
    C_RAW_OUTPUT = 4,
    C_LIST_OUTPUT = 5,
    C_DIRECT_CONSOLE = 6,
    C_GET_IO_BYTE = 7,
    C_SET_IO_BYTE = 8,
    C_PRINT_STRING = 9,
    C_READ_BUFFER = 10,
    C_CONSOLE_STATUS = 11,
    C_VERSION = 12,
    C_RESET_DISKS = 13,
    C_SELECT_DISK = 14,
    C_OPEN = 15,
    C_CLOSE = 16,
    C_SEARCH_FIRST = 17,
    C_SEARCH_NEXT = 18,
    C_DELETE = 19,
    C_READ = 20,
    C_WRITE = 21,
    C_MAKE = 22,
    C_RENAME = 23,
    C_LOGIN_VECTOR = 24,
    C_CURRENT_DISK = 25,
    C_SET_DMA = 26,
    C_ALV_ADDRESS = 27,
    C_WRITE_PROTECT = 28,
    C_READ_ONLY_VECTOR = 29,
    C_SET_ATTRIBUTES = 30,
    C_DPB_ADDRESS = 31,
    C_USER = 32,
    C_READ_RANDOM = 33,
    C_WRITE_RANDOM = 34,
    C_FILE_SIZE = 35,
    C_SET_RANDOM_RECORD = 36,
    C_RESET_DRIVE = 37,
    C_WRITE_ZERO_FILL = 40,
    C_LOCK_RECORD = 42,
    C_UNLOCK_RECORD = 43,
    C_MULTI_SECTOR = 44,
    C_FREE_SPACE = 46,
    C_CHAIN = 47,
    C_SET_CLOCK = 104,
    C_GET_CLOCK = 105,
    C_SERIAL_NUMBER = 107,
    C_RETURN_CODE = 108,
    C_DELIMITER = 110,
    C_PRINT_BLOCK = 111,
    C_LIST_BLOCK = 112,
    C_MAKE_QUEUE = 134,
    C_OPEN_QUEUE = 135,
    C_DELETE_QUEUE = 136,
    C_READ_QUEUE = 137,
    C_TRY_READ_QUEUE = 138,
    C_WRITE_QUEUE = 139,
    C_TRY_WRITE_QUEUE = 140,
    C_DELAY = 141,
    C_DISPATCH = 142,
    C_TERMINATE = 143,
    C_PARSE_FILENAME = 152,
    C_CONSOLE_NUMBER = 153,
    C_GET_CLOCK_SECONDS = 155,
    C_SET_LIST = 160,
    C_ATTACH_LIST = 161,
};

enum t_function {
    T_RESET = 0,
    T_CREATE_PROCESS = 1,
    T_DELAY = 2,
    T_ALLOCATE = 3,
    T_DEALLOCATE = 4,
    T_SEND_MESSAGE = 5,
    T_RECEIVE_MESSAGE = 6,
    T_ERROR_ADDRESS = 7,
    T_ABORT_ADDRESS = 8,
    T_SET_CLOCK = 9,
    T_GET_CLOCK = 10,
    T_REBUILD_MAP = 11,
    T_SERIAL_NUMBER = 12,
    T_COMPATIBILITY = 13,
    T_LOG_ON = 14,
    T_LOAD_FILE = 15,
    T_DO_FILE = 16,
    T_AUTOLOAD = 17,
    T_COMMAND_LINE = 18,
    T_ALLOCATION_INFO = 19,
    T_PHYSICAL_INFO = 20,
    T_DRIVE_STATUS = 21,
    T_PHYSICAL_ACCESS = 22,
    T_SET_BUFFERS = 23,
    T_GET_BUFFERS = 24,
    T_LOCK_DRIVE = 25,
    T_FLUSH_BUFFERS = 26,
    T_PRINT_MODE = 27,
    T_END_PRINT = 28,
    T_DESPOOL_MODE = 29,
    T_QUEUE_FILE = 30,
    T_FLUSH_LIST = 31,
    T_NETWORK_LIST = 32,
    T_REMOTE_CONSOLE = 33,
    T_COMM_STATUS = 34,
    T_COMM_INPUT = 35,
    T_COMM_OUTPUT = 36,
    T_SET_BAUD_RATE = 37,
    T_GET_BAUD_RATE = 38,
    T_MODEM_CONTROLS = 39,
    T_MODEM_STATUS = 40,
    T_SERVICE = 41,
    T_REORGANIZE = 42,
    T_BANK = 43,
};

enum {
    CALL_FAILED = 0xff, /* The result of most calls that fail. */
    CALL_QUERY = 0xff,  /* The argument that makes a get/set call get. */
};

#define PAIR(high, low) ((uint16_t)(high) << 8 | (uint8_t)(low))
#define HIGH(pair) ((uint8_t)((pair) >> 8))
#define LOW(pair) ((uint8_t)(pair))

/* Loaded before a call, but for C, and stored after it. */
struct registers {
    uintptr_t bc, de, hl;
};

/* Calls a C-function with the argument in DE, and returns HL. */
uint16_t cpm_call(uint8_t function, uintptr_t argument);

/* Calls a T-function with the argument in DE, and returns A. */
uint8_t turbodos(uint8_t function, uintptr_t argument);

/* For the calls that take or give other registers. Both return A. */
uint8_t cpm_call_with(uint8_t function, struct registers *registers);
uint8_t turbodos_call(uint8_t function, struct registers *registers);

#define set_dma(buffer) cpm_call(C_SET_DMA, (uintptr_t)(buffer))

#endif
