; The start and the end of every program. It is linked first, and so fixes the order of the areas:
; what is in the file, then the statics, then free memory up to the stack.

	.module	start

WARM_START	= 0x0000
C_ENTRY		= 0x0005
TPA_TOP		= 0x0006
C_RETURN_CODE	= 108
FAILURE		= 0xff00
PATCH_ROOM	= 5

_base_page	== 0
_address_space	== 0

	.area	_CODE
_program_start::
	jp	start
	.ds	PATCH_ROOM

start:	ld	sp, (TPA_TOP)
	call	clear_statics
	call	copy_initial_values
	call	run_initialisers
	call	_main
	ex	de, hl

_program_exit::
	ld	a, h
	or	a, l
	ld	c, #C_RETURN_CODE
	ld	de, #FAILURE
	call	nz, C_ENTRY
	jp	WARM_START

clear_statics:
	ld	hl, #s__DATA
	ld	de, #s__DATA + 1
	ld	bc, #l__DATA		; One byte too many, which is set next or free.
	ld	(hl), #0
	jr	copy

copy_initial_values:
	ld	hl, #s__INITIALIZER
	ld	de, #s__INITIALIZED
	ld	bc, #l__INITIALIZER
copy:	ld	a, b
	or	a, c
	ret	z
	ldir
	ret

	.area	_HOME
	.area	_INITIALIZER
	.area	_GSINIT
run_initialisers:
	.area	_GSFINAL
	ret

	.area	_DATA
	.area	_INITIALIZED
	.area	_HEAP
_free_memory::
