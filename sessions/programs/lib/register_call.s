; uint8_t cpm_call_with(uint8_t function, struct registers *registers), and turbodos_call likewise:
; A and DE in, A out.

	.module	register_call

C_ENTRY	= 0x0005
T_ENTRY	= 0x0050

	.area	_CODE
_cpm_call_with::
	ld	iy, #C_ENTRY
	jr	exchange

_turbodos_call::
	ld	iy, #T_ENTRY
exchange:
	push	ix
	push	de
	push	de
	pop	ix
	ld	c, a
	ld	b, 1 (ix)
	ld	e, 2 (ix)
	ld	d, 3 (ix)
	ld	l, 4 (ix)
	ld	h, 5 (ix)
	call	enter
	pop	ix
	ld	0 (ix), c
	ld	1 (ix), b
	ld	2 (ix), e
	ld	3 (ix), d
	ld	4 (ix), l
	ld	5 (ix), h
	pop	ix
	ret

enter:	jp	(iy)
