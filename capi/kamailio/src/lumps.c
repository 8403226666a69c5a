#include "lumps.h"

#include "core/data_lump.h"
#include "core/mem/mem.h"
#include "fields.h"

#define OURS HDR_REASON_T

/* A stretch of the message to be sent: the text of a lump, or without one, received text. */
typedef struct piece
{
	struct lump *lump;
	str text;
} piece_t;

/* The message up to the end of its headers, as pieces and as their joined text. */
typedef struct draft
{
	piece_t *pieces;
	int count;
	str text;
} draft_t;

static void add_piece(draft_t *draft, struct lump *lump, char *text, int length)
{
	if(length <= 0)
		return;
	if(draft->pieces != NULL) {
		draft->pieces[draft->count] = (piece_t){lump, {text, length}};
		memcpy(draft->text.s + draft->text.len, text, length);
	}
	draft->count++;
	draft->text.len += length;
}

static int is_hiding(const struct lump *lump)
{
	return lump != NULL && lump->op == LUMP_ADD_OPT && lump->u.cond == COND_FALSE;
}

static void add_text(draft_t *draft, struct lump *lump)
{
	if(lump->op == LUMP_ADD)
		add_piece(draft, lump, lump->u.value, lump->len);
}

static int has_offset(const struct lump *lump)
{
	return lump->op == LUMP_NOP || lump->op == LUMP_DEL;
}

static int end_of(const struct lump *lump)
{
	return lump->u.offset + (lump->op == LUMP_DEL ? lump->len : 0);
}

static str received_fields(const sip_msg_t *msg)
{
	return cc_fields((str){msg->buf, msg->len});
}

static int end_of_fields(const sip_msg_t *msg)
{
	str fields = received_fields(msg);

	return fields.s + fields.len - msg->buf;
}

/* In the order of the core's process_lumps. The addresses that it fills in are no part of Reason. */
static void add_pieces(const sip_msg_t *msg, draft_t *draft)
{
	int done = 0;

	for(struct lump *root = msg->add_rm, *lump; root != NULL; root = root->next) {
		if(has_offset(root)) {
			add_piece(draft, NULL, msg->buf + done, root->u.offset - done);
			done = MAX(done, end_of(root));
		}
		for(lump = root->before; lump != NULL && !is_hiding(lump); lump = lump->before)
			add_text(draft, lump);
		add_text(draft, root);
		for(lump = root->after; lump != NULL && !is_hiding(lump); lump = lump->after)
			add_text(draft, lump);
	}
	add_piece(draft, NULL, msg->buf + done, end_of_fields(msg) - done);
}

/* Freeing the text frees the pieces, which lie behind it. */
static int make_draft(const sip_msg_t *msg, draft_t *draft)
{
	draft_t sizes = {0};
	size_t text_room;
	char *room;

	add_pieces(msg, &sizes);
	text_room = (sizes.text.len / sizeof(piece_t) + 1) * sizeof(piece_t);
	room = pkg_malloc(text_room + sizes.count * sizeof(piece_t));
	if(room == NULL) {
		PKG_MEM_ERROR;
		return -1;
	}
	*draft = (draft_t){(void *)(room + text_room), 0, {room, 0}};
	add_pieces(msg, draft);
	return 0;
}

str cc_lumps_read(const sip_msg_t *msg)
{
	draft_t draft;
	char *end;

	if(make_draft(msg, &draft) < 0)
		return (str)STR_NULL;
	end = draft.text.s;
	for(str fields = cc_fields(draft.text), field; cc_reason_next(&fields, &field);)
		end = cc_copy(end, field.s, field.s + field.len);
	return (str){draft.text.s, end - draft.text.s};
}

static char *pkg_copy(str text)
{
	char *copy = pkg_malloc(text.len);

	if(copy == NULL) {
		PKG_MEM_ERROR;
		return NULL;
	}
	return memcpy(copy, text.s, text.len);
}

/* Takes out what stands from `from` up to `to`, counted back from the end, which earlier cuts keep. */
static int cut(sip_msg_t *msg, const piece_t *piece, int from, int to)
{
	struct lump *lump = piece->lump;
	char *end = piece->text.s + piece->text.len;

	if(lump == NULL)
		return del_lump(msg, end - from - msg->buf, from - to, OURS) != NULL ? 0 : -1;
	/* In a branch route the text is shared with the other branches. */
	if(to > 0 && (lump->flags & LUMPFLAG_DUPED)) {
		char *own = pkg_copy((str){lump->u.value, lump->len});

		if(own == NULL)
			return -1;
		lump->u.value = own;
		lump->flags &= ~LUMPFLAG_DUPED;
	}
	end = lump->u.value + lump->len;
	lump->len = cc_copy(end - from, end - to, end) - lump->u.value;
	return 0;
}

static int cut_field(sip_msg_t *msg, const draft_t *draft, str field)
{
	int first = field.s - draft->text.s, last = first + field.len;

	for(int i = 0, start = 0, end; i < draft->count; i++, start = end) {
		end = start + draft->pieces[i].text.len;
		if(start < last && first < end
				&& cut(msg, &draft->pieces[i], end - MAX(start, first), end - MIN(end, last)) < 0)
			return -1;
	}
	return 0;
}

static int cut_reasons(sip_msg_t *msg)
{
	draft_t draft;
	int result = 0;

	if(make_draft(msg, &draft) < 0)
		return -1;
	for(str fields = cc_fields(draft.text), field; result == 0 && cc_reason_next(&fields, &field);)
		result = cut_field(msg, &draft, field);
	pkg_free(draft.text.s);
	return result;
}

static int add_after(struct lump *lump, str text)
{
	char *copy = lump != NULL ? pkg_copy(text) : NULL;

	if(copy == NULL)
		return -1;
	if(insert_new_lump_after(lump, copy, text.len, OURS) == NULL) {
		pkg_free(copy);
		return -1;
	}
	return 0;
}

static struct lump *new_anchor(sip_msg_t *msg)
{
	return anchor_lump(msg, end_of_fields(msg), 0, OURS);
}

static int is_our_cut(const struct lump *lump)
{
	return lump->op == LUMP_DEL && lump->type == OURS;
}

static int overlaps(const sip_msg_t *msg, const struct lump *lump, str field)
{
	int start = field.s - msg->buf;

	return has_offset(lump) && lump->u.offset < start + field.len && start < end_of(lump);
}

/* A received field that our lines stand for: a Reason, or one that the script had renamed so. */
static int is_replaced(const sip_msg_t *msg, str field)
{
	if(cc_is_reason(field))
		return 1;
	for(const struct lump *lump = msg->add_rm; lump != NULL; lump = lump->next) {
		if(is_our_cut(lump) && overlaps(msg, lump, field))
			return 1;
	}
	return 0;
}

/*
 * Whether it adds the start of the field's first line, or a folded line behind its last. rr builds
 * its line from several lumps, so one that has more text behind it at the same place does not count.
 */
static int extends(const sip_msg_t *msg, const struct lump *lump, str field)
{
	const struct lump *added = lump->after != NULL ? lump->after : lump->before, *next = lump->next;

	if(lump->op != LUMP_NOP || added == NULL || added->op != LUMP_ADD || added->len == 0)
		return 0;
	if(msg->buf + lump->u.offset == field.s + field.len)
		return cc_is_space(added->u.value[0]);
	return msg->buf + lump->u.offset == field.s && added->u.value[added->len - 1] != '\n'
		   && added->before == NULL && added->after == NULL
		   && (next == NULL || !has_offset(next) || next->u.offset != lump->u.offset);
}

/* Whether the script has made it in such a field, and we have not yet dealt with it. */
static int is_new_edit(const sip_msg_t *msg, const struct lump *lump)
{
	if(lump->type == OURS)
		return 0;
	for(str fields = received_fields(msg), field; cc_field_next(&fields, &field);) {
		if((overlaps(msg, lump, field) || extends(msg, lump, field)) && is_replaced(msg, field))
			return 1;
	}
	return 0;
}

/* What has been dealt with becomes ours, which tells it from the edits that come later. */
static void adopt_edits(const sip_msg_t *msg)
{
	for(struct lump *lump = msg->add_rm; lump != NULL; lump = lump->next) {
		if(is_new_edit(msg, lump))
			lump->type = OURS;
	}
}

int cc_lumps_write(sip_msg_t *msg, str lines)
{
	if(cut_reasons(msg) < 0)
		return -1;
	adopt_edits(msg);
	return lines.len > 0 ? add_after(new_anchor(msg), lines) : 0;
}

int cc_lumps_hide(sip_msg_t *msg, str bytes)
{
	struct lump *anchor = new_anchor(msg);

	return anchor != NULL ? add_after(insert_cond_lump_after(anchor, COND_FALSE, OURS), bytes) : -1;
}

/* Our newest text that is hidden, or is not. */
static struct lump *newest(const sip_msg_t *msg, int is_hidden)
{
	struct lump *found = NULL;

	for(struct lump *root = msg->add_rm; root != NULL; root = root->next) {
		if(root->type == OURS && root->after != NULL && root->after->type == OURS
				&& is_hiding(root->after) == is_hidden)
			found = is_hidden ? root->after->after : root->after;
	}
	return found;
}

str cc_lumps_hidden(const sip_msg_t *msg)
{
	const struct lump *lump = newest(msg, 1);

	return lump != NULL ? (str){lump->u.value, lump->len} : (str)STR_NULL;
}

static int has_our_cut(const sip_msg_t *msg)
{
	const struct lump *lump = msg->add_rm;

	while(lump != NULL && !is_our_cut(lump))
		lump = lump->next;
	return lump != NULL;
}

static int removes_lines(const sip_msg_t *msg, const struct lump *lump)
{
	return lump->op == LUMP_DEL && lump->before == NULL && lump->after == NULL && lump->u.offset > 0
		   && msg->buf[lump->u.offset - 1] == '\n' && msg->buf[end_of(lump) - 1] == '\n';
}

static int is_newly_removed(const sip_msg_t *msg, str field)
{
	for(const struct lump *lump = msg->add_rm; lump != NULL; lump = lump->next) {
		if(lump->type != OURS && overlaps(msg, lump, field) && removes_lines(msg, lump))
			return 1;
	}
	return 0;
}

static int are_all_removed(const sip_msg_t *msg)
{
	for(str fields = received_fields(msg), field; cc_field_next(&fields, &field);) {
		if(is_replaced(msg, field) && !is_newly_removed(msg, field))
			return 0;
	}
	return 1;
}

/*
 * Building the message moves a lump at a field's start to the end of our first cut in that field. It then
 * stands before one of ours with the same offset, where no lump that is made later can.
 */
static int was_moved(const struct lump *lump)
{
	const struct lump *next = lump->next;

	while(next != NULL && !(has_offset(next) && next->type == OURS))
		next = next->next;
	return next != NULL && next->u.offset == lump->u.offset;
}

static void undo(struct lump *root)
{
	root->len = 0;
	for(struct lump *lump = root->before; lump != NULL; lump = lump->before)
		lump->len = 0;
	for(struct lump *lump = root->after; lump != NULL; lump = lump->after)
		lump->len = 0;
}

void cc_lumps_settle(sip_msg_t *msg)
{
	struct lump *written;
	int is_removed;

	if(!has_our_cut(msg))
		return;
	is_removed = are_all_removed(msg);
	if(is_removed && (written = newest(msg, 0)) != NULL)
		written->len = 0;
	for(struct lump *lump = msg->add_rm; lump != NULL; lump = lump->next) {
		if(is_new_edit(msg, lump) && !was_moved(lump) && !(is_removed && removes_lines(msg, lump))) {
			LM_ERR("an edit of Reason after clearcause's is left out: make it before\n");
			undo(lump);
		}
	}
	adopt_edits(msg);
}
