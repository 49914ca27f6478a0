/* Writing posts and mail. Nothing reaches the disk until the caller saves. */
#include <string.h>

#include "sessions/programs/bbs/base.h"
#include "sessions/programs/bbs/editor.h"
#include "sessions/programs/bbs/keys.h"
#include "sessions/programs/bbs/nodes.h"
#include "sessions/programs/bbs/notices.h"
#include "sessions/programs/bbs/parts.h"
#include "sessions/programs/bbs/screen.h"
#include "sessions/programs/bbs/words.h"
#include "sessions/programs/lib/format.h"

#define draft message.envelope
#define REPLY_MARK "Re: "

static bool compose(bool replying)
{
    char subject[SUBJECT_SIZE];

    if (!is_sysop() && (me.writing_day == today() ? me.written : 0) >= settings.messages_per_day)
        return refuse("You have written your %u messages for today.", settings.messages_per_day);
    node_publish("Writing a message");
    if (replying) {
        format_text(subject, sizeof subject, "%s%s",
                    strncmp(draft.subject, REPLY_MARK, strlen(REPLY_MARK)) ? REPLY_MARK : "",
                    draft.subject);
        strcpy(draft.subject, subject);
        strcpy(draft.to, draft.from);
        if (!agree("Quote it?"))
            draft.line_count = 0;
        editor_quote();
    } else {
        memset(&draft, 0, sizeof draft);
        strcpy(draft.to, "All");
        if (!ask_line("Subject: ", draft.subject, SUBJECT_SIZE))
            return false;
    }
    return editor_run();
}

/* It is counted first, so that hanging up at the right moment does not get round the limit. */
static void sign(void)
{
    strcpy(draft.from, me.name);
    draft.from_id = me.id;
    draft.edited = false;
    stamp_now(&draft.written);
    me_begin();
    if (me.writing_day != draft.written.day)
        me.written = 0;
    me.writing_day = draft.written.day;
    me.written++;
    me.messages++;
    me_commit();
}

void write_post(uint8_t board, bool replying)
{
    if (me.level <
        (same_text(settings.boards[board].detail, "sysop") ? LEVEL_SYSOP : LEVEL_MEMBER)) {
        refuse(me.level < LEVEL_MEMBER ? "You may post once the sysop has made you a member."
                                       : "Only the sysop posts here.");
        return;
    }
    if (!compose(replying))
        return;
    draft.reply_to = draft.number;
    sign();
    base_open(board, 0);
    base_add(0);
    me_begin();
    if (me.last_read[board] + 1 == draft.number)
        me.last_read[board]++;
    me_commit();
    confirm("Posted as #%lu.", draft.number);
}

static bool refuse_full(const struct profile *to)
{
    return refuse("%s has too much unread mail, or too much from you.", to->name);
}

void write_mail(struct profile *to, bool replying)
{
    if (me.level < LEVEL_MEMBER && to->level != LEVEL_SYSOP) {
        refuse("Until you are a member, you may write only to the sysop.");
        return;
    }
    base_open(MAILBOX, to->id);
    if (!(base_has_room(to->last_read[MAILBOX]) || refuse_full(to)) || !compose(replying))
        return;
    draft.reply_to = 0;
    draft.to_id = to->id;
    strcpy(draft.to, to->name);
    sign();
    while (!base_add(to->last_read[MAILBOX])) {
        refuse_full(to);
        if (!agree("Try again?") || !caller_begin(to))
            return;
        caller_commit(to);
    }
    notice_compose(GOOD "\aYou have new mail from %s.", me.name);
    notice_send_to(to->name);
    confirm("Sent to %s.", to->name);
}
