#include "relay.h"

#include "arguments.h"
#include "core/fmsg.h"
#include "core/msg_translator.h"
#include "core/route.h"
#include "fields.h"
#include "lumps.h"

/* What the script has asked for. A second wish is joined with the first, so their order is free. */
typedef struct wish
{
	/* A cause of 0 is none, and a NULL policy that of an earlier wish. */
	cc_choice_t choice;
	uint32_t flags;
	int drops;
} wish_t;

/* It is hidden in the message, with the text of its two sets of lines behind it. */
typedef struct record
{
	wish_t wish;
	str given, made;
} record_t;

static record_t read_record(str bytes)
{
	record_t record = {0};

	if(bytes.len > 0) {
		memcpy(&record, bytes.s, sizeof record);
		record.given.s = bytes.s + sizeof record;
		record.made.s = record.given.s + record.given.len;
	}
	return record;
}

/* In pkg memory. */
static str write_record(const record_t *record)
{
	const str *given = &record->given, *made = &record->made;
	str bytes = {NULL, sizeof *record + given->len + made->len};
	char *end;

	bytes.s = pkg_malloc(bytes.len);
	if(bytes.s == NULL) {
		PKG_MEM_ERROR;
		return bytes;
	}
	memcpy(bytes.s, record, sizeof *record);
	end = cc_copy(bytes.s + sizeof *record, given->s, given->s + given->len);
	cc_copy(end, made->s, made->s + made->len);
	return bytes;
}

/* tm makes its own CANCEL from the received Reason lines, and looks at no lump. */
static int is_relayed_cancel(const sip_msg_t *msg)
{
	return cc_is_request(msg, METHOD_CANCEL) && !is_route_type(LOCAL_ROUTE | BRANCH_ROUTE);
}

/* Why a change would not be sent, or NULL. */
static const char *obstacle(sip_msg_t *msg)
{
	int routes = msg->first_line.type == SIP_REQUEST ? REQUEST_ROUTE | BRANCH_ROUTE | LOCAL_ROUTE
													 : ONREPLY_ROUTE;
	str fields = cc_fields((str){msg->buf, msg->len});

	if(faked_msg_match(msg) || (!is_route_type(routes) && cc_occasion(msg) != CC_OCCASION_RESUMED))
		return "Reason cannot be changed in this route";
	if(fields.len == 0 || fields.s[fields.len - 1] != '\n')
		return "the message ends within a header";
	if(!is_relayed_cancel(msg))
		return NULL;
	/* 6.0 shows tm:local-request the very buffer that it sends, as if it had been received. */
	if(msg->rcv.bind_address == NULL)
		return "for a CANCEL that tm makes, use clearcause_set_cancel";
	if(get_route_type() != REQUEST_ROUTE || (msg->msg_flags & FL_RR_ADDED))
		return "change a CANCEL before record_route and t_suspend";
	return NULL;
}

/* Gives the lines to work on: those of the earlier wish, unless the script has changed its result. */
static str join(const sip_msg_t *msg, str lines, wish_t *wish)
{
	record_t earlier = read_record(cc_lumps_hidden(msg));

	if(earlier.made.s == NULL)
		return lines;
	wish->flags |= earlier.wish.flags & CLEARCAUSE_RELAY_STRIP_TEXT;
	if(wish->drops || !STR_EQ(earlier.made, lines))
		return lines;
	if(wish->choice.policy == NULL)
		wish->drops = earlier.wish.drops;
	if(wish->choice.policy == NULL || (wish->choice.cause == 0 && earlier.wish.choice.cause != 0))
		wish->choice = earlier.wish.choice;
	wish->flags |= earlier.wish.flags;
	return earlier.given;
}

/* The message as it came, but with these Reason lines, in pkg memory. */
static str with_lines(const sip_msg_t *msg, str lines)
{
	str fields = cc_fields((str){msg->buf, msg->len});
	char *text = pkg_malloc(msg->len + lines.len), *end;

	if(text == NULL) {
		PKG_MEM_ERROR;
		return (str)STR_NULL;
	}
	end = cc_copy(text, msg->buf, fields.s);
	end = cc_copy(end, lines.s, lines.s + lines.len);
	for(str rest = fields, field; cc_field_next(&rest, &field);) {
		if(!cc_is_reason(field))
			end = cc_copy(end, field.s, field.s + field.len);
	}
	end = cc_copy(end, fields.s + fields.len, msg->buf + msg->len);
	return (str){text, end - text};
}

static int make_lines(sip_msg_t *msg, const wish_t *wish, str given, clearcause_buffer *made)
{
	const cc_choice_t *choice = &wish->choice;
	uint32_t flags = wish->flags | CLEARCAUSE_RELAY_LINES;
	const clearcause_policy *policy;
	clearcause_result result;
	cc_context_t context;
	str text;

	if(wish->drops)
		return 0;
	if(cc_context_of_message(msg, &context) < 0 || (text = with_lines(msg, given)).s == NULL)
		return -1;
	context.message = cc_raw(text);
	policy = cc_policy_in_force(choice->policy != NULL ? choice->policy : cc_policy(NULL));
	if(choice->cause == 0)
		result = clearcause_reason_relay(policy, &context.call, &context.message, flags, made);
	else
		result = clearcause_reason_relay_cause(policy, &context.call, &context.message,
				choice->cause, choice->location, flags, made);
	pkg_free(text.s);
	return cc_is_ok(result) ? 0 : -1;
}

/* tm keeps no lump of a resumed route or a branch route, but a BYE's record is yet to be written. */
static int keep_record(sip_msg_t *msg, str record)
{
	tm_cell_t *t = cc_transaction();

	if(t != NULL && cc_is_request(msg, METHOD_BYE) && is_route_type(FAILURE_ROUTE | BRANCH_ROUTE)
			&& cc_note_add(msg, t, (cc_note_t){CC_NOTE_CHANGE, 0, CC_ALL_BRANCHES, record}) < 0)
		return -1;
	return cc_lumps_hide(msg, record);
}

static int replace(sip_msg_t *msg, const record_t *record)
{
	str bytes = write_record(record);
	int result;

	if(bytes.s == NULL)
		return -1;
	if(cc_lumps_write(msg, record->made) < 0)
		result = -1;
	else if(is_relayed_cancel(msg))
		result = sip_msg_apply_changes(msg);
	else
		result = 1;
	if(result > 0 && keep_record(msg, bytes) < 0)
		result = -1;
	pkg_free(bytes.s);
	return result;
}

static int rewrite(sip_msg_t *msg, wish_t wish)
{
	clearcause_buffer made = cc_room();
	const char *why_not = obstacle(msg);
	str lines, given;
	int result = -1;

	if(why_not != NULL) {
		LM_ERR("%s\n", why_not);
		return -1;
	}
	cc_lumps_settle(msg);
	lines = cc_lumps_read(msg);
	if(lines.s == NULL)
		return -1;
	given = join(msg, lines, &wish);
	if(wish.drops)
		given.len = 0;
	if(make_lines(msg, &wish, given, &made) == 0)
		result = replace(msg, &(record_t){wish, given, {made.data, made.length}});
	pkg_free(lines.s);
	return result;
}

int cc_mend(sip_msg_t *msg, str *policy_name)
{
	wish_t wish = {.choice.policy = cc_policy(policy_name), .flags = CLEARCAUSE_RELAY_MEND};

	return wish.choice.policy != NULL ? rewrite(msg, wish) : -1;
}

int cc_set(sip_msg_t *msg, int cause, str *policy_name, str *location_token)
{
	wish_t wish = {0};

	return cc_choose(cause, policy_name, location_token, &wish.choice) < 0 ? -1 : rewrite(msg, wish);
}

int cc_strip_text(sip_msg_t *msg)
{
	return rewrite(msg, (wish_t){.flags = CLEARCAUSE_RELAY_STRIP_TEXT});
}

int cc_drop(sip_msg_t *msg)
{
	return rewrite(msg, (wish_t){.drops = 1});
}

cc_change_t cc_change(const cc_context_t *context)
{
	record_t record = read_record(context->change);

	return (cc_change_t){record.wish.choice.policy, record.made};
}
