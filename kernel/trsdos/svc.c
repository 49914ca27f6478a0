#include "kernel/trsdos/svc.h"

/* Not in the manual. Scripsit calls it around its use of video memory, which needs no guard here.
 */
static enum trs_error svc_video_guard(struct trsdos *machine)
{
    (void)machine;
    return TRS_OK;
}

static const struct svc svcs[] = {
    [0] = {"INITIO", svc_initio},
    [1] = {"KBINIT", svc_kbinit},
    [2] = {"SETUSR", svc_setusr},
    [3] = {"SETBRK", svc_setbrk},
    [4] = {"KBCHAR", svc_kbchar},
    [5] = {"KBLINE", svc_kbline},
    [6] = {"DELAY", svc_delay},
    [7] = {"VDINIT", svc_vdinit},
    [8] = {"VDCHAR", svc_vdchar},
    [9] = {"VDLINE", svc_vdline},
    [10] = {"VDGRAF", svc_vdgraf},
    [11] = {"VDREAD", svc_vdread},
    [12] = {"VIDKEY", svc_vidkey},
    [15] = {"DISKID", svc_diskid},
    [17] = {"PRINIT", svc_prinit},
    [18] = {"PRCHAR", svc_prchar},
    [19] = {"PRLINE", svc_prline},
    [20] = {"RANDOM", svc_random},
    [21] = {"BINDEC", svc_bindec},
    [22] = {"STCMP", svc_stcmp},
    [23] = {"MPYDIV", svc_mpydiv},
    [24] = {"BINHEX", svc_binhex},
    [25] = {"TIMER", svc_timer},
    [26] = {"CURSOR", svc_cursor},
    [27] = {"SCROLL", svc_scroll},
    [28] = {"LOOKUP", svc_lookup},
    [29] = {"HLDKEY", svc_hldkey},
    [30] = {"KBPUT", svc_kbput},
    [31] = {"(video guard)", svc_video_guard},
    [32] = {"RDDIR", svc_rddir},
    [33] = {"LOCATE", svc_locate},
    [34] = {"READNX", svc_readnx},
    [35] = {"DIRRD", svc_dirrd},
    [36] = {"JP2DOS", svc_jp2dos},
    [37] = {"DOSCMD", svc_doscmd},
    [38] = {"RETCMD", svc_retcmd},
    [39] = {"ERROR", svc_error},
    [40] = {"OPEN", svc_open},
    [41] = {"KILL", svc_kill},
    [42] = {"CLOSE", svc_close},
    [43] = {"WRITNX", svc_writnx},
    [44] = {"DIRWR", svc_dirwr},
    [45] = {"DATE", svc_date},
    [46] = {"PARSER", svc_parser},
    [47] = {"RENAME", svc_rename},
    [48] = {"REWIND", svc_rewind},
    [49] = {"STSCAN", svc_stscan},
    [51] = {"WILD", svc_wild},
    [52] = {"ERRMSG", svc_errmsg},
    [53] = {"RAMDIR", svc_ramdir},
    [55] = {"RS232C", svc_rs232c},
    [56] = {"SORT", svc_sort},
    [57] = {"CLRXIT", svc_clrxit},
    [58] = {"FILPTR", svc_filptr},
    [59] = {"DIRSET", svc_dirset},
    [60] = {"SOUND", svc_sound},
    [94] = {"VIDRAM", svc_vidram},
    [95] = {"PRCTRL", svc_prctrl},
    [96] = {"ARCV", svc_receive},
    [97] = {"ATX", svc_transmit},
    [98] = {"BRCV", svc_receive},
    [99] = {"BTX", svc_transmit},
    [100] = {"ACTRL", svc_control},
    [101] = {"BCTRL", svc_control},
};

const struct svc *svc_numbered(uint8_t number)
{
    static const struct svc other = {"(not the system's)", svc_user_defined};

    return number < COUNT_OF(svcs) && svcs[number].run ? &svcs[number] : &other;
}

char *svc_text(const struct trsdos *machine, uint16_t address, char text[FILESPEC_SIZE])
{
    segment_read(machine->cpu.memory, address, text, FILESPEC_SIZE - 1);
    text[FILESPEC_SIZE - 1] = '\0';
    return text;
}

enum trs_error svc_user_defined(struct trsdos *machine)
{
    unsigned index = machine->cpu.a - FIRST_USER_SVC;

    if (index >= COUNT_OF(machine->user_svcs) || !machine->user_svcs[index])
        return TRS_BAD_FUNCTION;
    machine->cpu.pc = machine->user_svcs[index];
    return TRS_AS_SET;
}
