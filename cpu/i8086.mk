libturbod_a_SOURCES += \
	cpu/i8086.c cpu/i8086.h \
	cpu/i8086/alu.h cpu/i8086/control.h cpu/i8086/core.h cpu/i8086/flags.h \
	cpu/i8086/moves.h cpu/i8086/multiply.h cpu/i8086/operand.h cpu/i8086/shift.h \
	cpu/i8086/strings.h cpu/i8086/opcodes.def
