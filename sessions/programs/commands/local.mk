# The stock commands. Each has a page in docs/commands.md, from which HELP takes its text.

STOCK_COMMANDS += sessions/programs/commands/am80init.com
STOCK_COMMANDS += sessions/programs/commands/autoload.com
STOCK_COMMANDS += sessions/programs/commands/backup.com
STOCK_COMMANDS += sessions/programs/commands/bank.com
STOCK_COMMANDS += sessions/programs/commands/batch.com
STOCK_COMMANDS += sessions/programs/commands/boot.com
STOCK_COMMANDS += sessions/programs/commands/buffers.com
STOCK_COMMANDS += sessions/programs/commands/bye.com
STOCK_COMMANDS += sessions/programs/commands/change.com
STOCK_COMMANDS += sessions/programs/commands/copy.com
STOCK_COMMANDS += sessions/programs/commands/date.com
STOCK_COMMANDS += sessions/programs/commands/delete.com
STOCK_COMMANDS += sessions/programs/commands/dir.com
STOCK_COMMANDS += sessions/programs/commands/do.com
STOCK_COMMANDS += sessions/programs/commands/drive.com
STOCK_COMMANDS += sessions/programs/commands/dump.com
STOCK_COMMANDS += sessions/programs/commands/erasedir.com
STOCK_COMMANDS += sessions/programs/commands/fifo.com
STOCK_COMMANDS += sessions/programs/commands/fixdir.com
STOCK_COMMANDS += sessions/programs/commands/fixmap.com
STOCK_COMMANDS += sessions/programs/commands/format.com
STOCK_COMMANDS += sessions/programs/commands/help.com
STOCK_COMMANDS += sessions/programs/commands/label.com
STOCK_COMMANDS += sessions/programs/commands/logoff.com
STOCK_COMMANDS += sessions/programs/commands/logon.com
STOCK_COMMANDS += sessions/programs/commands/master.com
STOCK_COMMANDS += sessions/programs/commands/monitor.com
STOCK_COMMANDS += sessions/programs/commands/password.com
STOCK_COMMANDS += sessions/programs/commands/print.com
STOCK_COMMANDS += sessions/programs/commands/printer.com
STOCK_COMMANDS += sessions/programs/commands/prltocom.com
STOCK_COMMANDS += sessions/programs/commands/queue.com
STOCK_COMMANDS += sessions/programs/commands/receive.com
STOCK_COMMANDS += sessions/programs/commands/rename.com
STOCK_COMMANDS += sessions/programs/commands/send.com
STOCK_COMMANDS += sessions/programs/commands/set.com
STOCK_COMMANDS += sessions/programs/commands/show.com
STOCK_COMMANDS += sessions/programs/commands/term.com
STOCK_COMMANDS += sessions/programs/commands/type.com
STOCK_COMMANDS += sessions/programs/commands/user.com
STOCK_COMMANDS += sessions/programs/commands/verify.com
STOCK_COMMANDS += sessions/programs/commands/who.com

sessions/programs/commands/copy.com: sessions/programs/commands/copy_disks.rel
sessions/programs/commands/copy.com: sessions/programs/commands/copy_records.rel
sessions/programs/commands/verify.com: sessions/programs/commands/bad_blocks.rel

help_text = sessions/programs/commands/help_text

$(help_text).c: $(help_text).awk $(HELP_PAGES)
	@$(MKDIR_P) $(@D)
	$(AM_V_GEN)$(AWK) -f $^ >$@.tmp && mv $@.tmp $@

sessions/programs/commands/help.com: $(help_text).rel

EXTRA_DIST += $(help_text).awk
CLEANFILES += $(help_text).c
