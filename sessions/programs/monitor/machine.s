; See machine.h. A first argument comes in A, or in HL if it is a word; a second byte in L.

	.module	machine

	.area	_CODE
_call_address::
	push	ix
	call	jump
	pop	ix
	ret
jump:	jp	(hl)

_port_read::
	ld	c, a
	in	a, (c)
	ret

_port_write::
	ld	c, a
	out	(c), l
	ret
