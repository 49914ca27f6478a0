/* The C- and T-functions, named as in the guide, by the file that holds them. */
#ifndef KERNEL_TURBODOS_FUNCTIONS_H
#define KERNEL_TURBODOS_FUNCTIONS_H

#include "kernel/turbodos/call.h"

extern const struct function_table c_functions, t_functions;

typedef void handler(struct call *call);

/* What Print Block and List Block write, wherever the processor's control block puts it. */
struct character_block {
    const uint8_t *segment;
    uint16_t address, length;
};

void print_block(struct call *call, struct character_block block);
void list_block(struct call *call, struct character_block block);

/* From a Z80's control block, at DE. */
static inline struct character_block near_block(const struct call *call)
{
    return (struct character_block){call->segment, segment_word(call->segment, call->in.de),
                                    segment_word(call->segment, call->in.de + 2)};
}

/* console_calls.c */
handler c_console_input, c_console_output, c_raw_console_input, c_raw_console_output;
handler c_direct_console_io, c_print_string, c_read_console_buffer, c_get_console_status;
handler c_get_set_delimiter, c_print_block, t_remote_console_io;

/* directory_calls.c */
handler c_open_file, c_close_file, c_make_file, c_delete_file, c_rename_file;
handler c_search_for_first, c_search_for_next, c_set_file_attributes, c_compute_file_size;
handler c_parse_filename;

/* record_calls.c */
handler c_read_sequential, c_write_sequential, c_read_random, c_write_random, c_set_random_record;
handler c_lock_record, c_unlock_record, c_set_dma_address, c_set_multi_sector_count;
handler c_reset_disk_system, t_load_file;

/* drive_calls.c */
handler c_select_disk, c_return_login_vector, c_return_current_disk, c_write_protect_disk;
handler c_get_read_only_vector, c_reset_drive, c_get_disk_free_space, c_get_dpb_address;
handler t_return_allocation_info, t_return_physical_info, t_get_set_drive_status;
handler t_lock_unlock_drive, t_flush_free_buffers;

/* program_calls.c */
handler c_system_reset, c_return_version, c_get_set_user_number, c_chain_to_program;
handler c_return_serial_number, c_get_set_return_code, c_get_console_number;
handler t_reset_operating_system, t_set_error_address, t_set_abort_address;
handler t_return_serial_number, t_set_compatibility_flags, t_log_on_log_off;
handler t_activate_do_file, t_disable_enable_autoload, t_send_command_line;

/* time_calls.c */
handler c_set_date_and_time, c_get_date_and_time, c_get_date_and_time_with_seconds;
handler c_delay, c_dispatch, t_set_date_and_time, t_get_date_and_time;

/* queue_calls.c */
handler c_make_queue, c_open_queue, c_delete_queue, c_read_queue, c_conditional_read_queue;
handler c_write_queue, c_conditional_write_queue;

/* print_calls.c */
handler c_list_output, c_list_block, c_set_list, c_conditional_attach_list, t_get_set_print_mode;
handler t_signal_end_of_print, t_flush_list_buffer, t_get_set_despool_mode, t_queue_print_file;

/* comm_calls.c */
handler t_get_comm_channel_status, t_comm_channel_input, t_comm_channel_output;
handler t_set_comm_baud_rate, t_get_comm_baud_rate, t_set_modem_controls, t_get_modem_status;

/* disk_calls.c */
handler t_physical_disk_access, t_rebuild_disk_map, t_reorganize_disk_directory;
handler t_set_buffer_parameters, t_get_buffer_parameters;

/* services.c */
handler t_user_defined_function;

/* message_calls.c */
handler t_allocate_memory, t_deallocate_memory, t_send_message, t_receive_message;

/* z80_calls.c: these know the Z80's memory, and serve no other processor. */
handler c_get_io_byte, c_set_io_byte, t_create_process, t_select_memory_bank;

#endif
