libturbod_a_SOURCES += \
	cpu/z80.c cpu/z80.h \
	cpu/z80/alu.h cpu/z80/block.h cpu/z80/core.h cpu/z80/moves.h cpu/z80/rows.h \
	cpu/z80/cb.def cpu/z80/ed.def cpu/z80/hl.def cpu/z80/indexed_cb.def \
	cpu/z80/main.def cpu/z80/pages.def

libturbod_a_SOURCES += \
	cpu/i8086.c cpu/i8086.h \
	cpu/i8086/alu.h cpu/i8086/control.h cpu/i8086/core.h cpu/i8086/flags.h \
	cpu/i8086/moves.h cpu/i8086/multiply.h cpu/i8086/operand.h cpu/i8086/shift.h \
	cpu/i8086/strings.h cpu/i8086/opcodes.def
