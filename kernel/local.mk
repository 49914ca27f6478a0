libturbod_a_SOURCES += \
	kernel/attempt.c kernel/attempt.h \
	kernel/attention.c kernel/attention.h \
	kernel/batch.c kernel/batch.h \
	kernel/bytes.h \
	kernel/clock.c kernel/clock.h \
	kernel/comm.c kernel/comm.h \
	kernel/comm_device.h \
	kernel/commands.c kernel/commands.h \
	kernel/console.c kernel/console.h \
	kernel/coroutine.c kernel/coroutine.h \
	kernel/deadlock.c kernel/deadlock.h \
	kernel/despooler.c kernel/despooler.h \
	kernel/directory.c kernel/directory.h \
	kernel/do_file.c kernel/do_file.h \
	kernel/drive.c kernel/drive.h \
	kernel/fifo.c kernel/fifo.h \
	kernel/file_io.c kernel/file_io.h \
	kernel/file_ref.c kernel/file_ref.h \
	kernel/file_spec.c kernel/file_spec.h \
	kernel/guest_system.c kernel/guest_system.h \
	kernel/input.c kernel/input.h \
	kernel/kernel.c kernel/kernel.h \
	kernel/line.h \
	kernel/lock_status.c kernel/lock_status.h \
	kernel/logon.c kernel/logon.h \
	kernel/master.c kernel/master.h \
	kernel/open_file.c kernel/open_file.h \
	kernel/pace.c kernel/pace.h \
	kernel/polling.c kernel/polling.h \
	kernel/print.c kernel/print.h \
	kernel/print_queue.c kernel/print_queue.h \
	kernel/printer_device.h \
	kernel/process.c kernel/process.h \
	kernel/program.c kernel/program.h \
	kernel/queue.c kernel/queue.h \
	kernel/quota.c kernel/quota.h \
	kernel/raw_disk.c kernel/raw_disk.h \
	kernel/record_lock.c kernel/record_lock.h \
	kernel/rights.c kernel/rights.h \
	kernel/scheduler.c kernel/scheduler.h \
	kernel/search.c kernel/search.h \
	kernel/shell.c kernel/shell.h \
	kernel/slave.c kernel/slave.h \
	kernel/slave_state.h \
	kernel/spooler.c kernel/spooler.h \
	kernel/state.h \
	kernel/syslog_file.c kernel/syslog_file.h \
	kernel/statistics.c kernel/statistics.h \
	kernel/task.c kernel/task.h \
	kernel/timer.c kernel/timer.h

libturbod_a_SOURCES += \
	kernel/turbodos/bios.c kernel/turbodos/bios.h \
	kernel/turbodos/bye5.c kernel/turbodos/bye5.h \
	kernel/turbodos/call.c kernel/turbodos/call.h \
	kernel/turbodos/children.c kernel/turbodos/children.h \
	kernel/turbodos/comm_calls.c \
	kernel/turbodos/console_calls.c \
	kernel/turbodos/directory_calls.c \
	kernel/turbodos/disk_calls.c \
	kernel/turbodos/drive_calls.c kernel/turbodos/drive_calls.h \
	kernel/turbodos/fcb.c kernel/turbodos/fcb.h \
	kernel/turbodos/functions.h \
	kernel/turbodos/heap.c kernel/turbodos/heap.h \
	kernel/turbodos/line_services.c \
	kernel/turbodos/message_calls.c \
	kernel/turbodos/print_calls.c \
	kernel/turbodos/program_calls.c \
	kernel/turbodos/queue_calls.c \
	kernel/turbodos/record_calls.c \
	kernel/turbodos/services.c kernel/turbodos/services.h \
	kernel/turbodos/tables.c \
	kernel/turbodos/time_calls.c \
	kernel/turbodos/trace.c kernel/turbodos/trace.h \
	kernel/turbodos/z80_calls.c \
	kernel/turbodos/z80_machine.c kernel/turbodos/z80_machine.h \
	kernel/turbodos/z80_memory.c kernel/turbodos/z80_memory.h

libturbod_a_SOURCES += \
	kernel/accounts.c kernel/accounts.h \
	kernel/password.c kernel/password.h \
	kernel/text.c kernel/text.h \
	kernel/userid.c kernel/userid.h
